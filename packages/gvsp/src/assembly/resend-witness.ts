import type { StreamPacket } from './stream-packet.js';

const REMEMBERED = 8;

/**
 * Notices a device that, while it resends, puts one packet's data under another's id. The right copy comes first, so
 * this does harm only when that copy is lost too. Once it has been seen, resent packets are checked for twins.
 */
export class ResendWitness {
  hasSeenConflict = false;
  private readonly latest: Pick<StreamPacket, 'blockId' | 'packetId' | 'body'>[] = [];

  noteResent({ blockId, packetId, body }: StreamPacket): void {
    if (this.hasSeenConflict) return;
    if (this.latest.push({ blockId, packetId, body: Buffer.from(body) }) > REMEMBERED) this.latest.shift();
  }

  noteDuplicate({ blockId, packetId, body }: StreamPacket): void {
    this.hasSeenConflict ||= this.latest.some(
      (first) =>
        first.blockId === blockId &&
        first.packetId === packetId &&
        first.body.length === body.length &&
        !first.body.equals(body),
    );
  }
}
