// What the packets of a few plain frames must look like.
import { Bootstrap, GvspCapability, isErrorStatus, statusName } from '@framewire/gvcp';
import { advanceBlockId, imageSize, IP_UDP_OVERHEAD, PacketFormat, PayloadType } from '@framewire/gvsp/wire/index.js';
import { CHUNKS_FOLLOW, leaderSize, trailerSize, type ImageLayout } from '@framewire/gvsp/wire/index.js';
import { toHex } from '@framewire/layout';
import { findPixelFormat } from '@framewire/pfnc';
import type { Block } from '../bench/block.js';
import { plainSample, wholeBlocks, type Sample } from '../bench/stream.js';
import { check, counted, everyOf, noneOf, skip, verdict, type Check, type Verdict } from '../check.js';

const FIRST_VENDOR_TYPE = 0x8000;

/** These carry a file name, parts or the vendor's data after the fixed fields. */
const isOpenEnded = (type: number): boolean =>
  type === PayloadType.FILE || type === PayloadType.MULTI_PART || type >= FIRST_VENDOR_TYPE;

const sampleCheck = (id: string, expected: string, judge: (sample: Sample) => Verdict): Check =>
  check(id, expected, async (bench) => judge(await plainSample(bench)));

/** Without a whole block, `stream.packet-ids` fails and the checks of a block's content are skipped. */
const blockCheck = (id: string, expected: string, judge: (block: Block, sample: Sample) => Verdict): Check =>
  sampleCheck(id, expected, (sample) => {
    if (!sample.blocks.some((block) => block.isWhole)) skip('no block came whole');
    return everyOf(wholeBlocks(sample), (block) => judge(block, sample));
  });

const imageOf = ({ leader }: Block): ImageLayout => leader?.image ?? skip('the leader describes no image');

function pairs<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, i) => [items[i], item]);
}

function judgeLeader({ leaderPacket }: Block): Verdict {
  if (!leaderPacket || leaderPacket.body.length < 4) return verdict(false, 'no leader with a payload type');
  const { packetId, body } = leaderPacket;
  const type = body.readUInt16BE(2) & ~CHUNKS_FOLLOW;
  const fits = isOpenEnded(type) ? body.length >= leaderSize(type) : body.length === leaderSize(type);
  return verdict(packetId === 0 && fits, `packet ${packetId}, type ${toHex(type)}, ${body.length} bytes`);
}

function judgeTrailer({ leader, trailer, trailerPacket }: Block): Verdict {
  if (!leader) skip('the leader cannot be read');
  const length = trailerPacket?.body.length ?? 0;
  const isRight = trailer?.payloadType === leader.payloadType && length >= trailerSize(leader.payloadType, false);
  const types = `type ${toHex(trailer?.payloadType ?? 0)} after a leader of type ${toHex(leader.payloadType)}`;
  return verdict(isRight, `${length} bytes, ${types}`);
}

function judgeIds({ packets, dataPackets, leaderPacket, trailerPacket, isWhole }: Block): string {
  if (isWhole) return `packets 0 to ${trailerPacket?.packetId}`;
  const range = `${dataPackets[0]?.packetId} to ${dataPackets.at(-1)?.packetId}`;
  const data = dataPackets.length > 0 ? `${counted(dataPackets.length, 'data packet')} from ${range}` : 'no data';
  const trailer = trailerPacket ? `trailer ${trailerPacket.packetId}` : 'no trailer';
  return `${counted(packets.length, 'packet')}: ${leaderPacket ? 'a' : 'no'} leader, ${data}, ${trailer}`;
}

export function fitsPayloadSize({ data }: Block, { values }: Sample): Verdict {
  const size = values.PayloadSize ?? skip('the device does not offer PayloadSize');
  return verdict(data.length <= 4 * Math.ceil(size / 4), `${data.length} bytes with a PayloadSize of ${size}`);
}

export const STREAM_LAYOUT_CHECKS: readonly Check[] = [
  sampleCheck('stream.packet-ids', 'packet ids run from the leader to the trailer without a gap', ({ blocks }) => {
    // The network may have cost some blocks a packet.
    const block = blocks.find(({ isWhole }) => isWhole) ?? blocks[0];
    return verdict(block.isWhole, judgeIds(block));
  }),
  blockCheck('stream.leader', 'the leader is packet 0, and has the size of its payload type', judgeLeader),
  blockCheck('stream.trailer', "the trailer repeats the leader's payload type, and has its fields", judgeTrailer),
  sampleCheck('stream.first-block-id', 'block ids start at 1 when the channel opens', ({ blocks: [{ id }] }) =>
    verdict(id === 1n, `block ${id} came first`),
  ),
  sampleCheck('stream.block-ids', 'block ids count up by 1, and skip 0', ({ blocks }) =>
    verdict(
      pairs(blocks).every(([a, b]) => a.id !== 0n && b.id === advanceBlockId(a.id, 1, b.extended)),
      blocks.map(({ id }) => id).join(', '),
    ),
  ),
  sampleCheck('stream.status', 'no packet has an error status', ({ blocks }) => {
    const failed = blocks.flatMap(({ packets }) => packets).filter(({ status }) => isErrorStatus(status));
    return noneOf(
      failed.map(({ status }) => statusName(status)),
      'no error',
    );
  }),
  blockCheck('stream.packet-size', 'data packets but the last fill the packet size', (block, { packetSize }) => {
    const packets = block.dataPackets.filter(({ format }) => format === PacketFormat.DATA);
    if (packets.length < 2) skip('a block has fewer than two plain data packets');
    return everyOf(packets, (packet) => {
      const size = packet.bytes.length + IP_UDP_OVERHEAD;
      // Data comes in whole words.
      const isFull = size > packetSize - 4 || packet === packets.at(-1);
      return verdict(size <= packetSize && isFull, `${size} bytes with a packet size of ${packetSize}`);
    });
  }),
  blockCheck('stream.geometry', 'the leader tells the region that the features do', (block, { values }) => {
    const { width: Width, height: Height, offsetX: OffsetX, offsetY: OffsetY } = imageOf(block);
    const problems = Object.entries({ Width, Height, OffsetX, OffsetY }).flatMap(([name, told]) => {
      const set = values[name as keyof typeof values] ?? told;
      return set === told ? [] : `${name} is ${set}, in the leader ${told}`;
    });
    return noneOf(problems, `${Width}×${Height} at ${OffsetX}, ${OffsetY}`);
  }),
  blockCheck(
    'stream.pixel-format',
    "the leader's pixel format is PixelFormat's",
    (block, { features, pixelFormat }) => {
      const { description } = features;
      const entries = description.has('PixelFormat') ? description.definition('PixelFormat').nested('EnumEntry') : [];
      const entry = entries.find(({ name }) => name === pixelFormat) ?? skip('PixelFormat cannot be read');
      const codes = [Number(BigInt.asUintN(32, entry.integer('Value') ?? 0n)), findPixelFormat(entry.name)?.code];
      const told = imageOf(block).pixelFormat;
      return verdict(codes.includes(told), `${toHex(told, 8)} for ${pixelFormat}`);
    },
  ),
  blockCheck('stream.trailer-height', "the trailer's height is at most the leader's", (block) => {
    const { height } = imageOf(block);
    const lines = block.trailer?.height ?? skip('the trailer gives no height');
    return verdict(lines > 0 && lines <= height, `${lines} lines of ${height}`);
  }),
  blockCheck('stream.image-size', 'the data holds every line that was announced', (block) => {
    const image = imageOf(block);
    const needed = imageSize(image, Math.min(block.trailer?.height || image.height, image.height));
    return verdict(block.data.length >= needed, `${block.data.length} bytes for an image of ${needed}`);
  }),
  blockCheck('stream.payload-size', 'the data is no longer than PayloadSize', fitsPayloadSize),
  sampleCheck('stream.timestamps', 'each frame is stamped later than the one before', ({ blocks }) => {
    const stamps = blocks.flatMap(({ leader }) => leader?.timestamp ?? []);
    if (stamps.length < 2 || stamps.every((stamp) => stamp === 0n)) skip('the leaders have no timestamps');
    return verdict(
      pairs(stamps).every(([a, b]) => b > a),
      stamps.join(', '),
    );
  }),
  check('stream.source-port', 'packets come from the port that the source port register gives', async (bench) => {
    const isClaimed = (await bench.readOrZero(Bootstrap.GVSP_CAPABILITY)) & GvspCapability.SOURCE_PORT;
    if (!isClaimed) skip('the device does not claim that register');
    const { blocks, sourcePort } = await plainSample(bench);
    const { port } = blocks[0].packets[0].from;
    return verdict(port === sourcePort, `port ${port}, with ${sourcePort} in the register`);
  }),
];
