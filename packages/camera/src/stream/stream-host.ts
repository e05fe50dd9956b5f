import type { Logger } from '@framewire/base';
import type { NodeMap } from '@framewire/genicam';
import type { Connection } from '../connection/connection.js';
import { Acquisition } from './acquisition.js';
import { StreamThread } from './stream-thread.js';

export const PACKET_SIZE_FEATURES: readonly string[] = ['GevSCPSPacketSize', 'DeviceStreamChannelPacketSize'];

/** What the streams of one camera share. */
export class StreamHost {
  readonly acquisition: Acquisition;
  /** Those that have started and not yet stopped. */
  readonly streams = new Set<{ stop(): Promise<void> }>();
  /** The user has set the packet size through the features, so it is not negotiated. */
  packetSizeIsChosen = false;
  private readonly threads = new Map<number, StreamThread>();

  constructor(
    readonly connection: Connection,
    readonly features: NodeMap,
    readonly logger: Logger,
  ) {
    this.acquisition = new Acquisition(features);
  }

  noteWrite(feature: string): void {
    this.packetSizeIsChosen ||= PACKET_SIZE_FEATURES.includes(feature);
  }

  thread(channel: number): StreamThread {
    const thread = this.threads.get(channel) ?? new StreamThread();
    this.threads.set(channel, thread);
    return thread;
  }

  /** For a camera that has come back, perhaps by another path. */
  async reset(): Promise<void> {
    for (const thread of this.threads.values()) thread.provenPacketSize = undefined;
    if (this.connection.hasControl) await this.acquisition.reset();
  }

  async close(): Promise<void> {
    await Promise.all([...this.streams].map((stream) => stream.stop()));
    await Promise.all([...this.threads.values()].map((thread) => thread.end()));
  }
}
