import { optionally } from '@framewire/camera/optional-features.js';
import { Bootstrap, GvspConfiguration, PacketSizeField, streamRegister } from '@framewire/gvcp';
import { decodeHeader } from '@framewire/gvsp/wire/index.js';
import { ipToNumber } from '@framewire/layout';
import { counted, fail, skip } from '../check.js';
import type { Bench } from './bench.js';
import { Block, toPacket } from './block.js';
import { allowedUpTo, Features } from './features.js';
import type { Datagram, Listener } from './listener.js';
import { needsStreamChannel, needsVersion2 } from './registers.js';

/** Small enough for a tunnel. */
export const PACKET_SIZE = 1400;
/** Such a frame fits any socket buffer, so this host loses none of it. */
const REGION = { Width: 256, Height: 64 };
const SAMPLE_BLOCKS = 4;
const QUIET_PERIODS = 3;
const QUIET_ATTEMPTS = 5;

export interface Channel {
  listener: Listener;
  /** As the device holds it. */
  packetSize: number;
  /** 0 where the device does not tell. */
  sourcePort: number;
}

/** Points the first stream channel at a new socket. */
export async function openChannel(bench: Bench): Promise<Channel> {
  await needsStreamChannel(bench);
  const listener = await bench.listen();
  const [size, port] = [streamRegister(0, 'PACKET_SIZE'), streamRegister(0, 'PORT')];
  const flags = (await bench.preserve(size)) & PacketSizeField.BIG_ENDIAN_PIXELS;
  const otherFields = (await bench.preserve(port)) & ~0xffff;
  await bench.write(size, flags | PACKET_SIZE);
  await bench.change(streamRegister(0, 'DESTINATION'), ipToNumber(bench.subject.localAddress));
  // The stream must have ended before the earlier destination is back.
  bench.onClose('the stream channel', () => bench.write(port, otherFields));
  await bench.write(port, otherFields | listener.port);
  const sourcePort = (await bench.readOrZero(streamRegister(0, 'SOURCE_PORT'))) & 0xffff;
  // A firewall lets the stream in once something has gone the other way.
  if (sourcePort) listener.send(Buffer.alloc(4), { address: bench.subject.endpoint.address, port: sourcePort });
  return { listener, sourcePort, packetSize: (await bench.read(size)) & PacketSizeField.SIZE };
}

/** Makes the device run free, with small frames and no chunks. */
async function simplify(bench: Bench, features: Features): Promise<void> {
  const options = streamRegister(0, 'CONFIGURATION');
  if (await bench.readOrZero(options)) await bench.change(options, 0);
  await features.prefer('ChunkModeActive', false);
  await features.prefer('AcquisitionMode', 'Continuous');
  await features.prefer('TriggerMode', 'Off');
  for (const TriggerSelector of await features.entries('TriggerSelector')) {
    await features.prefer('TriggerMode', 'Off', { TriggerSelector });
  }
  for (const [name, wanted] of Object.entries(REGION)) {
    const info = await features.find(name);
    if (info && Number(await features.get(name)) > wanted) await features.prefer(name, allowedUpTo(info, wanted));
  }
}

/** An acquisition on the first channel. It is stopped when the check ends. */
export class Stream {
  /** In the order of their first packets. */
  readonly blocks: Block[] = [];
  private readonly byId = new Map<bigint, Block>();
  private isRunning = false;

  private constructor(
    private readonly bench: Bench,
    readonly features: Features,
    readonly channel: Channel,
  ) {
    channel.listener.onDatagram = (datagram) => this.take(datagram);
  }

  /** `prepare` makes the settings that a check needs, before the channel opens. */
  static async start(bench: Bench, prepare?: (features: Features) => Promise<void>): Promise<Stream> {
    await needsStreamChannel(bench);
    const features = await Features.open(bench);
    // Its access tells nothing yet: some descriptions lock it until TLParamsLocked is set.
    if (!features.map.has('AcquisitionStart')) skip('the device does not offer AcquisitionStart');
    await simplify(bench, features);
    await prepare?.(features);
    const stream = new Stream(bench, features, await openChannel(bench));
    await features.prefer('TLParamsLocked', 1);
    // A device that has stopped by itself may refuse.
    bench.onClose('the acquisition', () => optionally(stream.stop()));
    stream.isRunning = true;
    await features.map.execute('AcquisitionStart');
    return stream;
  }

  /** The blocks that have a trailer or a successor. */
  get ended(): Block[] {
    return this.blocks.filter((block, i) => block.trailerPacket || i < this.blocks.length - 1);
  }

  async stop(): Promise<void> {
    if (this.isRunning) await this.features.map.execute('AcquisitionStop');
    this.isRunning = false;
  }

  /** Fails the check unless the first `count` blocks come. */
  async receive(count: number): Promise<Block[]> {
    const { frameTimeout } = this.bench.settings;
    for (let wanted = this.ended.length + 1; wanted <= count; wanted++) {
      if (await this.bench.expect(() => this.ended.length >= wanted, frameTimeout)) continue;
      const packets = counted(this.channel.listener.count, 'packet');
      fail(`${counted(wanted - 1, 'block')} and ${packets}, then no block within ${frameTimeout} ms`);
    }
    return this.ended.slice(0, count);
  }

  /** Whether packets cease, with time allowed for the frames that are under way. */
  async fallsSilent(period: number): Promise<boolean> {
    const { listener } = this.channel;
    for (let attempt = 0; attempt < QUIET_ATTEMPTS; attempt++) {
      const before = listener.count;
      await this.bench.lull(QUIET_PERIODS * period);
      if (listener.count === before) return true;
    }
    return false;
  }

  private take(datagram: Datagram): void {
    const header = decodeHeader(datagram.bytes);
    if (!header) return;
    let block = this.byId.get(header.blockId);
    if (!block) {
      this.byId.set(header.blockId, (block = new Block(header.blockId, header.extended)));
      this.blocks.push(block);
    }
    block.add(toPacket(header, datagram));
  }
}

export async function useExtendedIds(bench: Bench, isOn: boolean): Promise<void> {
  await needsVersion2(bench);
  await bench.changeBits(Bootstrap.GVSP_CONFIGURATION, GvspConfiguration.EXTENDED_IDS, isOn);
}

/** A few blocks, and what the device said of them. */
export interface Sample extends Omit<Channel, 'listener'> {
  blocks: Block[];
  /** Milliseconds from one block to the next. */
  period: number;
  features: Features['map'];
  values: Partial<Record<'Width' | 'Height' | 'OffsetX' | 'OffsetY' | 'PayloadSize', number>>;
  pixelFormat?: string;
}

export async function takeSample(bench: Bench, prepare?: (features: Features) => Promise<void>): Promise<Sample> {
  const stream = await Stream.start(bench, prepare);
  const { features, channel } = stream;
  const blocks = await stream.receive(SAMPLE_BLOCKS);
  // This also lets in packets that the last trailer has overtaken.
  await optionally(stream.stop());
  const values: Sample['values'] = {};
  for (const name of ['Width', 'Height', 'OffsetX', 'OffsetY', 'PayloadSize'] as const) {
    values[name] = await optionally(features.number(name));
  }
  const pixelFormat = (await optionally(features.get('PixelFormat')))?.toString();
  await optionally(features.map.prepareViews());
  const period = (blocks[SAMPLE_BLOCKS - 1].packets[0].time - blocks[0].packets[0].time) / (SAMPLE_BLOCKS - 1);
  const { packetSize, sourcePort } = channel;
  return { blocks, period, packetSize, sourcePort, values, pixelFormat, features: features.map };
}

/** Plain frames. A check that makes a stream of its own asks for these first, to learn that the device streams. */
export function plainSample(bench: Bench): Promise<Sample> {
  return bench.subject.shared('a stream', bench.checkId, async () => {
    const sample = await takeSample(bench);
    await bench.restore();
    return sample;
  });
}

/** The blocks that lack no packet. */
export function wholeBlocks({ blocks }: Pick<Sample, 'blocks'>): Block[] {
  const whole = blocks.filter((block) => block.isWhole);
  return whole.length > 0 ? whole : fail(`none of ${counted(blocks.length, 'block')} came whole`);
}
