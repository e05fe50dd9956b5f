import { decodeHeader } from '@framewire/gvsp';
import { numberToIp } from '@framewire/layout';
import type { Frame } from '../../frame/frame.js';
import type { Datagram } from '../packets/datagrams.js';
import { isWanted, type Playback } from '../playback.js';
import type { ControlTraffic } from './control-traffic.js';
import type { SeenCamera } from './seen-camera.js';
import { SeenStream } from './seen-stream.js';
import { StreamFinder } from './stream-finder.js';

/** What the frames that wait for late packets may hold, over all streams. */
const MOST_HELD_BYTES = 2 ** 28;
/** However large the frames, a stream may keep this many open. */
const LEAST_OPEN_BLOCKS = 3;
const MOST_STREAMS = 4096;
const MOST_ACTIVE_STREAMS = 64;

/** Sorts datagrams into streams, and keeps the memory of them all within bounds. */
export class StreamTraffic {
  /** Frames for the reader to take. */
  readonly ready: Frame[] = [];
  /** By sender and destination. */
  private readonly streams = new Map<string, SeenStream>();
  /** The streams of cameras that are not wanted. A camera may yet turn out to be, when it tells its name. */
  private readonly unwanted = new Map<string, SeenCamera>();
  private latest?: { datagram: Datagram; key: string };
  /** The one that began a block longest ago comes first. */
  private readonly active = new Set<SeenStream>();
  private readonly finder = new StreamFinder();

  constructor(
    private readonly control: ControlTraffic,
    private readonly playback: Playback,
  ) {}

  /** Most datagrams need no waiting, and then there is no promise. */
  take(datagram: Datagram): Promise<void> | undefined {
    const key = this.keyOf(datagram);
    const stream = this.streams.get(key);
    if (!stream) return this.consider(key, datagram);
    if (stream.isStaleFor(datagram)) return this.pushAll(stream, [datagram]);
    this.push(stream, datagram);
    return undefined;
  }

  /** Delivers what one stream has left. False when no stream has anything. */
  endOne(): boolean {
    const [stream] = this.active;
    if (stream) this.rest(stream);
    return stream !== undefined;
  }

  /** Some cameras resend from another port, so the sender's is left out. Packets come in runs, which share the text. */
  private keyOf(datagram: Datagram): string {
    const { source, destination, destinationPort } = datagram;
    if (this.latest) {
      const { datagram: last, key } = this.latest;
      if (last.source === source && last.destination === destination && last.destinationPort === destinationPort)
        return key;
    }
    this.latest = { datagram, key: `${source}>${destination}:${destinationPort}` };
    return this.latest.key;
  }

  private consider(key: string, datagram: Datagram): Promise<void> | undefined {
    const known = this.unwanted.get(key);
    if (known && !isWanted(known.entry, this.playback.options)) return undefined;
    const { source, destinationPort, payload } = datagram;
    const senders = [...this.control.cameras.values()].filter(({ address }) => address === source);
    const announcer = senders.findLast((camera) => camera.channelTo(destinationPort) !== undefined);
    // Test packets have block id 0, and begin no stream.
    const isAnnounced = announcer && decodeHeader(payload)?.blockId;
    const datagrams = isAnnounced ? [...this.finder.release(key), datagram] : this.finder.add(key, datagram);
    if (!datagrams) return undefined;
    if (this.streams.size + this.unwanted.size >= MOST_STREAMS) {
      return void this.playback.warnings.add(`Only the first ${MOST_STREAMS} streams were read.`);
    }
    const camera = announcer ?? (senders.length === 1 ? senders[0] : this.control.camera(source));
    if (!camera) return undefined;
    if (!isWanted(camera.entry, this.playback.options)) return void this.unwanted.set(key, camera);
    const stream = this.open(camera, datagram);
    this.streams.set(key, stream);
    return this.pushAll(stream, datagrams);
  }

  private open(camera: SeenCamera, { destination, destinationPort }: Datagram): SeenStream {
    const channel = camera.channelTo(destinationPort);
    // A channel sends to one place at a time, so its earlier stream is over.
    for (const earlier of channel === undefined ? [] : this.active) {
      if (earlier.place.camera === camera && earlier.place.channel === channel) this.rest(earlier);
    }
    const place = { camera, channel, destination: `${numberToIp(destination)}:${destinationPort}` };
    const stream = new SeenStream(place, this.playback, (frame) => this.ready.push(frame));
    this.playback.streams.push(stream.entry);
    return stream;
  }

  private async pushAll(stream: SeenStream, datagrams: readonly Datagram[]): Promise<void> {
    await stream.refresh();
    for (const datagram of datagrams) this.push(stream, datagram);
  }

  private push(stream: SeenStream, datagram: Datagram): void {
    const { frameTimeout = Infinity } = this.playback.options;
    if (frameTimeout < Infinity) stream.assembly?.giveUpBefore(datagram.time - frameTimeout);
    if (!stream.push(datagram)) return;
    this.active.delete(stream);
    this.active.add(stream);
    if (this.active.size > MOST_ACTIVE_STREAMS) this.endOne();
    this.limitMemory();
  }

  private rest(stream: SeenStream): void {
    this.active.delete(stream);
    stream.rest();
  }

  /** Gives up the oldest gaps until the rest fits. */
  private limitMemory(): void {
    const assemblies = [...this.active].flatMap(({ assembly }) => assembly ?? []);
    while (assemblies.reduce((sum, { heldBytes }) => sum + heldBytes, 0) > MOST_HELD_BYTES) {
      const [oldest] = assemblies
        .filter(({ openBlocks, oldestGap }) => openBlocks > LEAST_OPEN_BLOCKS && oldestGap < Infinity)
        .sort((a, b) => a.oldestGap - b.oldestGap);
      if (!oldest) return;
      oldest.giveUpBefore(oldest.oldestGap);
    }
  }
}
