// Starting, stopping, and the forms of stream that a host can ask for.
import { Bootstrap, GvspCapability, StreamOption, streamRegister } from '@framewire/gvcp';
import { PacketFormat, partPrefix, PayloadType } from '@framewire/gvsp/wire/index.js';
import type { Bench } from '../bench/bench.js';
import type { Block } from '../bench/block.js';
import type { Features } from '../bench/features.js';
import { needsStreamChannel } from '../bench/registers.js';
import { plainSample, Stream, takeSample, useExtendedIds, wholeBlocks } from '../bench/stream.js';
import { check, counted, everyOf, skip, verdict, type Check, type Verdict } from '../check.js';

async function endsAfter(bench: Bench, end: (stream: Stream) => Promise<void>): Promise<Verdict> {
  const { period } = await plainSample(bench);
  const stream = await Stream.start(bench);
  await stream.receive(1);
  await end(stream);
  const isSilent = await stream.fallsSilent(period);
  return verdict(isSilent, isSilent ? 'packets cease' : 'packets keep coming');
}

async function headersAre(bench: Bench, isExtended: boolean): Promise<Verdict> {
  await plainSample(bench);
  const stream = await Stream.start(bench, () => useExtendedIds(bench, isExtended));
  const [{ packets }] = await stream.receive(1);
  return everyOf(packets, ({ extended }) => verdict(extended === isExtended, `${extended ? 64 : 16}-bit block ids`));
}

function judgeParts(block: Block): Verdict {
  const { payloadType, parts } = block.leader ?? {};
  if (payloadType !== PayloadType.MULTI_PART || !parts) return verdict(false, 'no multi-part leader');
  const packets = block.dataPackets;
  const other = packets.find(({ format, body }) => format !== PacketFormat.MULTI_PART || body.length < partPrefix.size);
  if (other) return verdict(false, `a data packet of format ${other.format} with ${other.body.length} bytes`);
  return everyOf([...parts.entries()], ([index, { length }]) => {
    const own = packets.filter(({ body }) => partPrefix.decode(body).part === index);
    const received = own.reduce((sum, { body }) => sum + body.length - partPrefix.size, 0);
    const trailed = block.trailer?.parts?.[index]?.length ?? length;
    const fits = received >= trailed && received <= length + 3;
    return verdict(fits, `part ${index} has ${received} bytes, for ${length} in the leader, ${trailed} in the trailer`);
  });
}

export const STREAM_CONTROL_CHECKS: readonly Check[] = [
  check('stream.start', 'frames come after AcquisitionStart', async (bench) =>
    verdict(true, counted((await plainSample(bench)).blocks.length, 'block')),
  ),
  check('stream.stop', 'packets cease after AcquisitionStop', (bench) => endsAfter(bench, (stream) => stream.stop())),
  check('stream.close', 'packets cease once the port is set to 0', (bench) =>
    endsAfter(bench, () => bench.changeBits(streamRegister(0, 'PORT'), 0xffff, false)),
  ),
  check('stream.single-frame', 'in SingleFrame mode one frame comes', async (bench) => {
    const { period } = await plainSample(bench);
    const stream = await Stream.start(bench, async (features: Features) => {
      if (!(await features.entries('AcquisitionMode')).includes('SingleFrame')) skip('the device has no such mode');
      await features.change('AcquisitionMode', 'SingleFrame');
    });
    await stream.receive(1);
    await bench.lull(3 * period);
    return verdict(stream.blocks.length === 1, counted(stream.blocks.length, 'block'));
  }),
  check('stream.standard-ids', 'with extended ids off, packets have the 8-byte header', async (bench) => {
    const isClaimed = (await bench.readOrZero(Bootstrap.GVSP_CAPABILITY)) & GvspCapability.LEGACY_IDS;
    return isClaimed ? headersAre(bench, false) : skip('the device does not claim a choice of 16-bit block ids');
  }),
  check('stream.extended-ids', 'with extended ids on, packets have the 20-byte header', (bench) =>
    headersAre(bench, true),
  ),
  check('stream.multi-part', 'the packets of each part hold the bytes announced for it', async (bench) => {
    await needsStreamChannel(bench);
    const offered = await bench.readOrZero(streamRegister(0, 'CAPABILITY'));
    if (!(offered & StreamOption.MULTI_PART)) skip('the device does not claim multi-part payloads');
    await plainSample(bench);
    const sample = await takeSample(bench, async () => {
      await useExtendedIds(bench, true);
      await bench.changeBits(streamRegister(0, 'CONFIGURATION'), StreamOption.MULTI_PART, true);
    });
    return everyOf(wholeBlocks(sample), judgeParts);
  }),
];
