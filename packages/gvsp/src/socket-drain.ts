import type { Run } from './assembly/block.js';
import type { Reassembler } from './assembly/reassembler.js';
import { fastestRead } from './descriptor.js';
import { encodePacket, headerSize, PacketFormat } from './wire/index.js';

const EMPTY = -1;
/** Larger than any UDP payload. */
const SCRATCH_SIZE = 0x10000;
/** A leader may be longer than a stream's small data packets. */
const LEAST_ROOM = 1024;
const LONG_RUN = 32;

/** Reads a non-blocking socket until it is empty, without the event loop and mostly without a copy. */
export class SocketDrain {
  private readonly scratch = Buffer.allocUnsafeSlow(SCRATCH_SIZE);
  private readonly readDescriptor = fastestRead();
  private taken = 0;

  constructor(
    private readonly descriptor: number,
    private readonly reassembler: Reassembler,
  ) {}

  /**
   * Gives the number of datagrams read. The socket may not be empty yet with `limit` or more, nor when a long run has
   * completed all that was open: the event loop finds an empty socket more cheaply than an exception does.
   */
  drain(limit: number, now: number): number {
    this.taken = 0;
    for (let more = true; more && this.taken < limit;) {
      const run = this.reassembler.nextRun();
      more = run ? this.readRun(run, now) : this.readOne(now);
      if (this.taken >= LONG_RUN && this.reassembler.isIdle) break;
    }
    return this.taken;
  }

  private read(target: Buffer, offset: number, length: number): number {
    try {
      return this.readDescriptor(this.descriptor, target, offset, length, -1);
    } catch {
      // EAGAIN, or an error that the network reported for a datagram that we sent.
      return EMPTY;
    }
  }

  private readOne(now: number): boolean {
    const length = this.read(this.scratch, 0, SCRATCH_SIZE);
    if (length === EMPTY) return false;
    this.taken++;
    this.reassembler.push(this.scratch.subarray(0, length), now);
    return true;
  }

  /**
   * Reads each datagram so that its data lands where the expected packet's belongs. Its header then covers the end of
   * the packet before, which is saved and put back. Nothing beyond has arrived yet, so a wrong guess spoils nothing.
   */
  private readRun({ memory, offset, stride, firstId, blockId, extended }: Run, now: number): boolean {
    const header = headerSize(extended);
    const full = header + stride;
    const room = Math.max(full + 1, LEAST_ROOM);
    if (offset < header || offset - header + room > memory.length) return this.readOne(now);

    const view = new DataView(memory.buffer, memory.byteOffset, memory.length);
    const expected = encodePacket({ format: PacketFormat.DATA, extended, blockId, packetId: firstId });
    // Either header is one word, then for the extended one three more, and then a word that ends in the packet id.
    const word = (index: number): number => (extended || index === 0 ? expected.readInt32BE(4 * index) : 0);
    const [word0, word1, word2, word3] = [word(0), word(1), word(2), word(3)];
    const idWord = expected.readInt32BE(header - 4);

    let count = 0;
    let stray: Buffer | undefined;
    let length = 0;
    let at = offset - header;
    for (; at + room <= memory.length; at += stride, count++) {
      const saved0 = view.getInt32(at);
      const saved1 = view.getInt32(at + 4);
      const saved2 = extended ? view.getInt32(at + 8) : 0;
      const saved3 = extended ? view.getInt32(at + 12) : 0;
      const saved4 = extended ? view.getInt32(at + 16) : 0;
      length = this.read(memory, at, Math.min(SCRATCH_SIZE, memory.length - at));
      if (length === EMPTY) break;
      const isExpected =
        length === full &&
        view.getInt32(at) === word0 &&
        view.getInt32(at + header - 4) === idWord + count &&
        (!extended ||
          (view.getInt32(at + 4) === word1 && view.getInt32(at + 8) === word2 && view.getInt32(at + 12) === word3));
      if (!isExpected) stray = this.scratch.subarray(0, memory.copy(this.scratch, 0, at, at + length));
      view.setInt32(at, saved0);
      view.setInt32(at + 4, saved1);
      if (extended) {
        view.setInt32(at + 8, saved2);
        view.setInt32(at + 12, saved3);
        view.setInt32(at + 16, saved4);
      }
      if (stray) break;
    }

    this.reassembler.addRun(count, now);
    this.taken += count + (stray ? 1 : 0);
    // A datagram that filled all the room was longer still, and is cut off.
    if (stray && at + length === memory.length) this.reassembler.countInvalid();
    else if (stray) this.reassembler.push(stray, now);
    return length !== EMPTY;
  }
}
