import type { MemoryBlock } from './model.js';

const PAGE_SIZE = 4096;

/** What a host may do with a byte. Each level includes those below it. */
export const Access = { NONE: 0, READ: 1, WRITE: 2 } as const;

interface Page {
  data: Buffer;
  access: Uint8Array;
}

/** The device's sparse register memory. Its own reads and writes always succeed; `accessOf` is for a host's. */
export class Memory {
  private readonly pages = new Map<number, Page>();

  map({ address, data, writable }: MemoryBlock): void {
    this.write(address, data);
    const level = writable ? Access.WRITE : Access.READ;
    this.visit(address, data.length, (page, start, end) => page.access.fill(level, start, end));
  }

  /** The least access to any byte of a range. */
  accessOf(address: number, length: number): number {
    let least: number = Access.WRITE;
    for (let at = address; at < address + length && least > Access.NONE; at++) {
      least = Math.min(least, this.pages.get(Math.floor(at / PAGE_SIZE))?.access[at % PAGE_SIZE] ?? Access.NONE);
    }
    return least;
  }

  read(address: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    this.visit(address, length, (page, start, end, done) => page.data.copy(bytes, done, start, end));
    return bytes;
  }

  write(address: number, data: Uint8Array): void {
    this.visit(address, data.length, (page, start, end, done) => {
      page.data.set(data.subarray(done, done + end - start), start);
    });
  }

  /** The big-endian word at an address that is a multiple of 4. */
  word(address: number): number {
    return this.pages.get(Math.floor(address / PAGE_SIZE))?.data.readUInt32BE(address % PAGE_SIZE) ?? 0;
  }

  setWord(address: number, value: number): void {
    this.write(address, wordBytes(value));
  }

  hasBits(address: number, mask: number): boolean {
    return (this.word(address) & mask) !== 0;
  }

  private visit(address: number, length: number, work: (page: Page, start: number, end: number, done: number) => void) {
    for (let done = 0; done < length;) {
      const index = Math.floor((address + done) / PAGE_SIZE);
      const start = (address + done) % PAGE_SIZE;
      const end = Math.min(PAGE_SIZE, start + length - done);
      let page = this.pages.get(index);
      if (!page) this.pages.set(index, (page = { data: Buffer.alloc(PAGE_SIZE), access: new Uint8Array(PAGE_SIZE) }));
      work(page, start, end, done);
      done += end - start;
    }
  }
}

/** GVCP has 32-bit addresses. A description that was also written for another interface may give longer ones. */
export function onWire(address: number): number {
  return address >>> 0;
}

export function wordBytes(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value >>> 0);
  return bytes;
}
