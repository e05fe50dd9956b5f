import { blockIdDistance } from '../wire/index.js';
import type { StreamPacket } from './stream-packet.js';

/** What a packet means whose block is not open. */
export type Placement =
  /** It belongs to a block that is finished. */
  | { kind: 'late' }
  /** It is too far from the stream to be believed alone, and is kept in case another agrees with it. */
  | { kind: 'doubtful' }
  /** It begins a block, after `skipped` ids of which nothing has come. `packets` are to be added, in order. */
  | { kind: 'new'; skipped: number; isRestart: boolean; packets: StreamPacket[] };

/** How many ids a leader may skip and still be believed alone. */
const NEAR = 64;
const HISTORY = 1024;
/** A step forward of more ids than this is a new count, not a loss. */
const LONGEST_LOSS = 2 ** 24;
const MOST_DOUBTFUL = 4;
/** Milliseconds after which a leader without a clock is no longer taken for a repeat of an earlier one. */
const REPEAT_WINDOW = 1000;

/**
 * Follows a stream's block ids through wraps, losses and restarts. One stray datagram must not move it: that would
 * count thousands of frames as lost, and make the real ones look old.
 */
export class BlockOrder {
  private newest?: bigint;
  private newestTimestamp = 0n;
  /** The latest blocks, and their leaders' timestamps where those came. */
  private readonly history = new Map<bigint, { timestamp?: bigint; openedAt: number }>();
  private doubtful: StreamPacket[] = [];

  /** `onDiscard` hears of doubtful packets that nothing confirmed. */
  constructor(private readonly onDiscard: (count: number) => void) {}

  noteOpened(id: bigint, now: number): void {
    this.newest = id;
    this.history.delete(id);
    this.history.set(id, { openedAt: now });
    if (this.history.size > HISTORY) this.history.delete(this.history.keys().next().value as bigint);
  }

  noteLeader(id: bigint, timestamp: bigint): void {
    const entry = this.history.get(id);
    if (entry) entry.timestamp = timestamp;
    if (id === this.newest) this.newestTimestamp = timestamp;
  }

  /** The stream goes on where it was, so what looked like a jump was none. */
  forgetDoubts(): void {
    if (this.doubtful.length === 0) return;
    this.onDiscard(this.doubtful.length);
    this.doubtful = [];
  }

  place(packet: StreamPacket, now: number): Placement {
    const { blockId, extended, leader } = packet;
    const step = this.newest === undefined ? undefined : blockIdDistance(this.newest, blockId, extended);
    if (step === 1 || (leader && (step === undefined || (step > 0 && step <= NEAR)))) return this.begin(packet, packet);

    const witness = this.doubtful.find((earlier) => {
      const apart = blockIdDistance(earlier.blockId, blockId, extended);
      return earlier.extended === extended && (apart === 1 || (apart === 0 && earlier.packetId !== packet.packetId));
    });
    if (witness) return this.begin(witness, packet);
    if (step !== undefined && step <= 0 && step > -HISTORY && !this.mayBeRestart(packet, now)) return { kind: 'late' };

    this.doubtful.push({ ...packet, body: Buffer.from(packet.body) });
    if (this.doubtful.length > MOST_DOUBTFUL) {
      this.doubtful.shift();
      this.onDiscard(1);
    }
    return { kind: 'doubtful' };
  }

  /** A leader under an old id is a new frame if its time is not that of the old one. */
  private mayBeRestart({ blockId, leader, isResent }: StreamPacket, now: number): boolean {
    if (!leader || isResent) return false;
    const old = this.history.get(blockId);
    if (old?.timestamp === undefined) return leader.timestamp > this.newestTimestamp;
    return leader.timestamp !== old.timestamp || (leader.timestamp === 0n && now - old.openedAt > REPEAT_WINDOW);
  }

  private begin(first: StreamPacket, latest: StreamPacket): Placement {
    const { blockId, extended } = first;
    const packets = [...this.doubtful.filter((earlier) => earlier.blockId === blockId), latest];
    this.doubtful = this.doubtful.filter((earlier) => earlier.blockId !== blockId);
    if (this.newest === undefined) return { kind: 'new', skipped: 0, isRestart: false, packets };

    const step = blockIdDistance(this.newest, blockId, extended);
    const isNearStart = blockId <= BigInt(NEAR);
    const isRestart = step <= 0 || step > LONGEST_LOSS || (isNearStart && step > HISTORY);
    if (!isRestart) return { kind: 'new', skipped: step - 1, isRestart, packets };
    this.history.clear();
    // A device that counts anew counts from 1.
    return { kind: 'new', skipped: isNearStart ? Number(blockId) - 1 : 0, isRestart, packets };
  }
}
