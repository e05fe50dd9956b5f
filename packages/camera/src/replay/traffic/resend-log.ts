import type { ResendRequest } from '@framewire/gvcp';

const REMEMBERED_REQUESTS = 1024;
/** A host that lacks a frame's end may ask up to the highest id there is. */
const LONGEST_COUNTED_RANGE = 2 ** 16;

/** What hosts have asked one camera to send again. */
export class ResendLog {
  private readonly recent: ResendRequest[] = [];
  private readonly counts = new Map<number, number>();

  add(request: ResendRequest): void {
    const { channel, first, last } = request;
    if (last < first) return;
    if (this.recent.push(request) > REMEMBERED_REQUESTS) this.recent.shift();
    this.counts.set(channel, this.requested(channel) + Math.min(last - first + 1, LONGEST_COUNTED_RANGE));
  }

  /** Packets asked for on a channel, each time counted. */
  requested(channel: number): number {
    return this.counts.get(channel) ?? 0;
  }

  /** The blocks in which a packet of this id was lately asked for. */
  blocksAskedFor(channel: number, packetId: number): bigint[] {
    return this.recent
      .filter((request) => request.channel === channel && request.first <= packetId && packetId <= request.last)
      .map(({ blockId }) => blockId);
  }
}
