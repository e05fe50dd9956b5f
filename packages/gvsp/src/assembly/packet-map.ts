const ABSENT = 0;
const ASKED = 1;
const PRESENT = 2;

/** Which packets of a block are there, and which have been asked for again. */
export class PacketMap {
  /** The highest id that has come; -1 before any. */
  highest = -1;
  count = 0;
  private states: Uint8Array;

  constructor(expectedPackets: number) {
    this.states = new Uint8Array(expectedPackets);
  }

  has(id: number): boolean {
    return this.states[id] === PRESENT;
  }

  wasAskedFor(id: number): boolean {
    return this.states[id] === ASKED;
  }

  /** Marks `count` packets from `first`, none of which was there. */
  add(first: number, count = 1): void {
    this.reach(first + count);
    if (count === 1) this.states[first] = PRESENT;
    else this.states.fill(PRESENT, first, first + count);
    this.count += count;
    this.highest = Math.max(this.highest, first + count - 1);
  }

  remove(id: number): void {
    if (this.has(id)) this.count--;
    this.states[id] = ABSENT;
  }

  /** Forgets the packets from `end` on. */
  cutAt(end: number): void {
    for (let id = end; id <= this.highest; id++) this.remove(id);
    this.highest = Math.min(this.highest, end - 1);
  }

  /** Marks a range of absent packets. */
  markAsked(first: number, last: number): void {
    this.reach(last + 1);
    this.states.fill(ASKED, first, last + 1);
  }

  /** The runs of ids from `first` to `last` that are not there. */
  *absentRuns(first: number, last: number): Generator<[first: number, last: number]> {
    for (let id = first; id <= last; id++) {
      if (this.has(id)) continue;
      const start = id;
      while (id < last && !this.has(id + 1)) id++;
      yield [start, id];
    }
  }

  private reach(length: number): void {
    if (length <= this.states.length) return;
    const grown = new Uint8Array(Math.max(length, this.states.length * 2));
    grown.set(this.states);
    this.states = grown;
  }
}
