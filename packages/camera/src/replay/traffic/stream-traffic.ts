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
  /** By sender and destination. Null for a camera that is not wanted. */
  private readonly streams = new Map<string, SeenStream | null>();
  /** The one that began a block longest ago comes first. */
  private readonly active = new Set<SeenStream>();
  private readonly finder = new StreamFinder();

  constructor(
    private readonly control: ControlTraffic,
    private readonly playback: Playback,
  ) {}

  /** Most datagrams need no waiting, and then there is no promise. */
  take(datagram: Datagram): Promise<void> | undefined {
    // Some cameras resend from another port, so the sender's is no part of the key.
    const key = `${datagram.source}>${datagram.destination}:${datagram.destinationPort}`;
    const stream = this.streams.get(key);
    if (stream === undefined) return this.consider(key, datagram);
    if (stream?.isStaleFor(datagram)) return this.pushAll(stream, [datagram]);
    if (stream) this.push(stream, datagram);
    return undefined;
  }

  /** Delivers what one stream has left. False when no stream has anything. */
  endOne(): boolean {
    const [stream] = this.active;
    if (stream) this.rest(stream);
    return stream !== undefined;
  }

  private consider(key: string, datagram: Datagram): Promise<void> | undefined {
    const { source, destinationPort, payload } = datagram;
    const senders = [...this.control.cameras.values()].filter(({ address }) => address === source);
    const announcer = senders.findLast((camera) => camera.channelTo(destinationPort) !== undefined);
    // Test packets have block id 0, and begin no stream.
    const isAnnounced = announcer && decodeHeader(payload)?.blockId;
    const datagrams = isAnnounced ? [...this.finder.release(key), datagram] : this.finder.add(key, datagram);
    if (!datagrams) return undefined;
    if (this.streams.size >= MOST_STREAMS) {
      return void this.playback.warnings.add(`Only the first ${MOST_STREAMS} streams were read.`);
    }
    const camera = announcer ?? (senders.length === 1 ? senders[0] : this.control.camera(source));
    const stream = camera && isWanted(camera.entry, this.playback.options) ? this.open(camera, datagram) : null;
    this.streams.set(key, stream);
    return stream ? this.pushAll(stream, datagrams) : undefined;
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
