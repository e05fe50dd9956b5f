/** A piece of a UDP datagram. */
export interface Fragment {
  source: number;
  destination: number;
  id: number;
  offset: number;
  isLast: boolean;
  bytes: Buffer;
}

interface Unfinished {
  pieces: Map<number, Buffer>;
  received: number;
  size?: number;
  /** How many fragments had come when it began. */
  begunAt: number;
}

/** A datagram is given up after this many further fragments: long before its 16-bit id can come round again. */
const PATIENCE = 4096;
const MOST_UNFINISHED = 256;
const LARGEST_DATAGRAM = 0xffff;
export const UDP_PROTOCOL = 17;
export const UDP_HEADER_SIZE = 8;

/** It catches pieces of two datagrams that share an id. A sender that computes none leaves it 0. */
function passesChecksum(udp: Buffer, { source, destination }: Fragment): boolean {
  if (udp.length < UDP_HEADER_SIZE) return false;
  if (udp.readUInt16BE(6) === 0) return true;
  // A ones' complement sum is a sum modulo 0xffff, so the addresses need not be split into words.
  let sum = source + destination + UDP_PROTOCOL + udp.length;
  for (let at = 0; at < udp.length; at += 2) sum += (udp[at] << 8) + (udp[at + 1] ?? 0);
  return sum % 0xffff === 0;
}

/** Undefined when the pieces overlap or leave a hole. */
function join({ pieces, received }: Unfinished): Buffer | undefined {
  const ordered: Buffer[] = [];
  for (let at = 0, piece; (piece = pieces.get(at)); at += piece.length) ordered.push(piece);
  return ordered.length === pieces.size ? Buffer.concat(ordered, received) : undefined;
}

/** Joins IP fragments, in any order, within 16 MiB. */
export class Fragments {
  /** Oldest first. */
  private readonly unfinished = new Map<string, Unfinished>();
  private count = 0;

  /** The whole datagram with its UDP header, once this piece completes it. */
  add(fragment: Fragment): Buffer | undefined {
    const { source, destination, id, offset, isLast, bytes } = fragment;
    if (bytes.length === 0 || offset + bytes.length > LARGEST_DATAGRAM) return undefined;
    this.expire();
    const key = `${source}>${destination}#${id}`;
    const earlier = this.unfinished.get(key)?.pieces.get(offset);
    if (earlier?.equals(bytes)) return undefined;
    // Other bytes in the same place belong to a new datagram.
    if (earlier) this.unfinished.delete(key);

    const datagram: Unfinished = this.unfinished.get(key) ?? { pieces: new Map(), received: 0, begunAt: this.count };
    this.unfinished.set(key, datagram);
    datagram.pieces.set(offset, Buffer.from(bytes));
    datagram.received += bytes.length;
    if (isLast) datagram.size = offset + bytes.length;
    if (datagram.received < (datagram.size ?? LARGEST_DATAGRAM)) return undefined;

    this.unfinished.delete(key);
    const udp = datagram.received === datagram.size ? join(datagram) : undefined;
    return udp && passesChecksum(udp, fragment) ? udp : undefined;
  }

  private expire(): void {
    this.count++;
    for (const [key, { begunAt }] of this.unfinished) {
      if (this.unfinished.size < MOST_UNFINISHED && this.count - begunAt < PATIENCE) return;
      this.unfinished.delete(key);
    }
  }
}
