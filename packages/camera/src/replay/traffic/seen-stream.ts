import { decodeHeader, newCounters, PacketFlag, PacketFormat, PacketStatus } from '@framewire/gvsp';
import type { AssembledBlock, ImageLayout, PacketHeader } from '@framewire/gvsp';
import { Frame, type FrameGap } from '../../frame/frame.js';
import type { PayloadContext } from '../../frame/payload.js';
import type { Datagram } from '../packets/datagrams.js';
import { addCounts, newStatistics, type Playback } from '../playback.js';
import type { ReplayedCamera, ReplayedStream, ReplayStatistics } from '../types.js';
import { PatientAssembly } from './patient-assembly.js';
import type { SeenCamera } from './seen-camera.js';

export interface StreamPlace {
  camera: SeenCamera;
  destination: string;
  channel?: number;
}

/** The packets that one camera sends to one place, made into frames. */
export class SeenStream {
  readonly entry: ReplayedStream;
  /** Undefined while the stream rests. */
  assembly?: PatientAssembly;
  /** The counts that are not those of the present assembly. */
  private readonly counters = newCounters();
  private context: PayloadContext = {};
  private contextVersion?: number;
  private generation?: number;
  private requestedBefore = 0;
  private latestLayout?: ImageLayout;
  private previous?: { sequence: number; receivedAt: number };

  constructor(
    readonly place: StreamPlace,
    private readonly playback: Playback,
    private readonly onFrame: (frame: Frame) => void,
  ) {
    const statistics = (): ReplayStatistics => this.statistics();
    const camera: ReplayedCamera = place.camera.entry;
    this.entry = {
      ...place,
      camera,
      get statistics() {
        return statistics();
      },
    };
  }

  /** Whether `refresh` must come before this packet: it begins a block, and the camera's registers have changed. */
  isStaleFor({ payload }: Datagram): boolean {
    if (this.contextVersion === this.place.camera.memory.version) return false;
    const header = decodeHeader(payload);
    return !!header?.blockId && !this.assembly?.isOpen(header.blockId);
  }

  async refresh(): Promise<void> {
    const { camera, channel } = this.place;
    this.contextVersion = camera.memory.version;
    this.context = await camera.context(channel);
  }

  /** True when the packet has opened a block. */
  push({ payload, time, isCut }: Datagram): boolean {
    const header = decodeHeader(payload);
    if (header?.blockId === 0n && header.packetId === 0) return false;
    if (isCut) {
      this.counters.packetsInvalid++;
      this.playback.warnings.add('The capture cut stream packets short. Capture again with no snapshot length (-s 0).');
      return false;
    }
    const assembly = this.assemblyFor(header);
    const { openBlocks } = assembly;
    const packet = header ? this.asResend(header, payload, assembly) : payload;
    if (packet) assembly.push(header, packet, time, this.context);
    else this.counters.packetsDuplicate++;
    return assembly.openBlocks > openBlocks;
  }

  /** Delivers the frames that wait, and lets go of their memory. A later packet begins a new run. */
  rest(): void {
    if (!this.assembly) return;
    this.assembly.flush();
    addCounts(this.counters, this.assembly.counters);
    this.counters.packetsRequested += this.requested() - this.requestedBefore;
    this.assembly = this.previous = undefined;
  }

  private statistics(): ReplayStatistics {
    const counters = { ...this.counters };
    if (this.assembly) {
      addCounts(counters, this.assembly.counters);
      counters.packetsRequested += this.requested() - this.requestedBefore;
    }
    return newStatistics(counters);
  }

  private requested(): number {
    return this.place.camera.resends.requested(this.place.channel ?? 0);
  }

  /** A channel that is set up anew may have other ids and another packet size from its next frame on. */
  private assemblyFor(header: PacketHeader | undefined): PatientAssembly {
    const { camera, channel } = this.place;
    const generation = channel === undefined ? undefined : camera.channels.get(channel)?.generation;
    const beginsFrame = header?.format === PacketFormat.LEADER || header?.format === PacketFormat.ALL_IN;
    if (beginsFrame && generation !== this.generation) this.rest();
    if (this.assembly) return this.assembly;
    this.generation = generation;
    this.requestedBefore = this.requested();
    const assembly: PatientAssembly = new PatientAssembly((block, context) => this.deliver(block, assembly, context));
    return (this.assembly = assembly);
  }

  /**
   * Many cameras do not mark a resend, and some put the wrong block id on it; the host's requests show both. Gives
   * the packet, marked if it is one, or undefined for one that was meant for another block.
   */
  private asResend(header: PacketHeader, payload: Buffer, assembly: PatientAssembly): Buffer | undefined {
    const isMarked = header.status === PacketStatus.RESENT || (header.flags & PacketFlag.RESENT) !== 0;
    if (!isMarked && (header.status !== PacketStatus.SUCCESS || !assembly.isLate(header))) return payload;
    const blocks = this.place.camera.resends.blocksAskedFor(this.place.channel ?? 0, header.packetId);
    if (!blocks.includes(header.blockId)) {
      return isMarked && blocks.length > 0 && !assembly.isLate(header) ? undefined : payload;
    }
    const marked = Buffer.from(payload);
    marked.writeUInt16BE(PacketStatus.RESENT);
    return marked;
  }

  private deliver(block: AssembledBlock, assembly: PatientAssembly, context = this.context): void {
    const { options, streamOf, warnings } = this.playback;
    this.latestLayout = block.leader?.image ?? this.latestLayout;
    if (!block.complete && !options.incompleteFrames) return assembly.recycle(block);
    // A frame that has lost its leader is most likely shaped like the one before.
    const layout = context.layout ?? (block.leader ? undefined : this.latestLayout);
    const onRelease = (): void => assembly.recycle(block);
    const frame = new Frame(block, { ...context, layout, gap: this.gapBefore(block), onRelease });
    if (frame.chunkData.size > 0 && !context.features) {
      warnings.add(
        `The chunks of ${this.entry.camera.address} have no names without its description. Pass its XML file.`,
      );
    }
    streamOf.set(frame, this.entry);
    this.onFrame(frame);
  }

  private gapBefore({ sequence, receivedAt }: AssembledBlock): FrameGap | undefined {
    const previous = this.previous ?? { sequence: -1, receivedAt };
    this.previous = { sequence, receivedAt };
    const frames = sequence - previous.sequence - 1;
    return frames > 0 ? { frames, milliseconds: receivedAt - previous.receivedAt, reconnected: false } : undefined;
  }
}
