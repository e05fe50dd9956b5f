import { isFramewireError, type FramewireError } from '@framewire/base';
import type { Parcel } from './spool-file.js';
import type { Spool } from './spool.js';

/** Beyond either of these, the server counts as behind, and frames go to disk. */
const MAX_HELD_FRAMES = 64;
const MAX_HELD_BYTES = 32 * 2 ** 20;

/** Keeps a parcel's bytes valid from each `hold` to its `release`. */
export interface Holder {
  hold(): unknown;
  release(): void;
}

/** Publishes a parcel, and gives where it went. `FRAME_TOO_LARGE` and `RESULT_TOO_LARGE` are final; the rest pass. */
export type Send = (parcel: Parcel) => Promise<{ location: string; bytes: number }>;

export interface OutboxReports {
  delivered(parcel: Parcel, location: string, bytes: number): void;
  lost(error: FramewireError): void;
}

/**
 * One sink's parcels, in order. While the server keeps up they pass through memory alone; otherwise they wait in the
 * spool. Adding never waits for the network, and each parcel is reported once.
 */
export class Outbox {
  private readonly held: { parcel: Parcel; holder: Holder }[] = [];
  private isFlowing = false;

  constructor(
    private readonly spool: Spool,
    private readonly reports: OutboxReports,
  ) {}

  get isEmpty(): boolean {
    return this.held.length === 0 && this.spool.isEmpty;
  }

  async add(parcel: Parcel, holder: Holder): Promise<void> {
    const heldBytes = this.held.reduce((sum, entry) => sum + (entry.parcel.data?.length ?? 0), 0);
    const hasRoom = this.held.length < MAX_HELD_FRAMES && heldBytes < MAX_HELD_BYTES;
    holder.hold();
    this.held.push({ parcel, holder });
    if (!this.isFlowing || !this.spool.isEmpty || !hasRoom) await this.spill();
  }

  /** The server is there, so new parcels need not go to disk. */
  resume(): void {
    this.isFlowing = true;
  }

  /** Moves all to disk, where new parcels go too until `resume`. */
  suspend(): Promise<void> {
    this.isFlowing = false;
    return this.spill();
  }

  /** If it throws, the parcel stays first in line. One call at a time. */
  async sendOldest(send: Send): Promise<void> {
    if (!this.spool.isEmpty) return this.spool.takeOldest(async (parcel) => (await this.attempt(send, parcel))());
    const [entry] = this.held;
    if (!entry) return;
    entry.holder.hold();
    const report = await this.attempt(send, entry.parcel).finally(() => entry.holder.release());
    // One that was spilled meanwhile is sent again from the spool. The server knows its id, and keeps one copy.
    if (this.held[0] !== entry) return;
    this.held.shift();
    entry.holder.release();
    report();
  }

  private async attempt(send: Send, parcel: Parcel): Promise<() => void> {
    try {
      const { location, bytes } = await send(parcel);
      return () => this.reports.delivered(parcel, location, bytes);
    } catch (error) {
      if (isFramewireError(error, 'FRAME_TOO_LARGE', 'RESULT_TOO_LARGE')) return () => this.reports.lost(error);
      throw error;
    }
  }

  private spill(): Promise<void> {
    for (const { parcel, holder } of this.held.splice(0)) void this.spool.add(parcel).then(() => holder.release());
    return this.spool.settled();
  }
}
