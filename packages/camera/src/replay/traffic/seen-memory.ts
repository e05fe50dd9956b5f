const PAGE_SIZE = 1024;

/** How many more bytes the memories of all cameras together may hold. */
export interface Allowance {
  bytes: number;
}

/** The bytes of a device that have crossed the wire, as they last were. */
export class SeenMemory {
  /** Grows with each change. */
  version = 0;
  /** How many bytes are known. */
  size = 0;
  private readonly pages = new Map<number, { bytes: Uint8Array; known: Uint8Array }>();

  constructor(private readonly allowance: Allowance) {}

  write(address: number, data: Uint8Array): void {
    for (let done = 0; done < data.length;) {
      const page = this.pageFor(address + done);
      if (!page) return;
      for (let at = (address + done) % PAGE_SIZE; at < PAGE_SIZE && done < data.length; at++, done++) {
        if (!page.known[at]) this.size++;
        if (!page.known[at] || page.bytes[at] !== data[done]) this.version++;
        page.bytes[at] = data[done];
        page.known[at] = 1;
      }
    }
  }

  /** The bytes from `address` up to the first that is not known, and no more than `limit`. */
  run(address: number, limit: number): Buffer {
    const pieces: Uint8Array[] = [];
    for (let length = 0; length < limit;) {
      const page = this.pages.get(Math.floor((address + length) / PAGE_SIZE));
      const start = (address + length) % PAGE_SIZE;
      if (!page?.known[start]) break;
      const unknown = page.known.indexOf(0, start);
      const piece = page.bytes.subarray(start, Math.min(unknown < 0 ? PAGE_SIZE : unknown, start + limit - length));
      pieces.push(piece);
      length += piece.length;
    }
    return Buffer.concat(pieces);
  }

  /** Undefined unless every byte is known. */
  read(address: number, length: number): Buffer | undefined {
    const bytes = this.run(address, length);
    return bytes.length === length ? bytes : undefined;
  }

  register(address: number): number | undefined {
    return this.read(address, 4)?.readUInt32BE();
  }

  private pageFor(address: number) {
    const index = Math.floor(address / PAGE_SIZE);
    if (!this.pages.has(index) && this.allowance.bytes >= PAGE_SIZE) {
      this.allowance.bytes -= PAGE_SIZE;
      this.pages.set(index, { bytes: new Uint8Array(PAGE_SIZE), known: new Uint8Array(PAGE_SIZE) });
    }
    return this.pages.get(index);
  }
}
