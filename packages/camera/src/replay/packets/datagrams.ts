import type { Warnings } from '../warnings.js';
import type { CapturedPacket } from './captured-packet.js';
import { Fragments, UDP_HEADER_SIZE, UDP_PROTOCOL } from './fragments.js';
import { ipOffset, isKnownLink } from './link-layer.js';

/** A UDP datagram. Addresses are IPv4, as numbers. */
export interface Datagram {
  time: number;
  source: number;
  sourcePort: number;
  destination: number;
  destinationPort: number;
  payload: Buffer;
  /** The capture kept only its beginning. */
  isCut: boolean;
}

const IP_HEADER_SIZE = 20;
const MORE_FRAGMENTS = 0x2000;
const FRAGMENT_OFFSET = 0x1fff;

function decodeUdp(udp: Buffer, source: number, destination: number, time: number): Datagram | undefined {
  const length = udp.length >= UDP_HEADER_SIZE ? udp.readUInt16BE(4) : 0;
  if (length < UDP_HEADER_SIZE) return undefined;
  const [sourcePort, destinationPort] = [udp.readUInt16BE(0), udp.readUInt16BE(2)];
  const payload = udp.subarray(UDP_HEADER_SIZE, length);
  return { time, source, sourcePort, destination, destinationPort, payload, isCut: udp.length < length };
}

/** Finds the UDP in captured packets. Checksums are not checked: a capture often sees a packet before it has one. */
export class Datagrams {
  private readonly fragments = new Fragments();

  constructor(private readonly warnings: Warnings) {}

  decode({ linkType, time, bytes }: CapturedPacket): Datagram | undefined {
    if (!isKnownLink(linkType)) {
      this.warnings.add(`Packets of link type ${linkType} were skipped. Capture on an Ethernet interface.`);
      return undefined;
    }
    const at = ipOffset(linkType, bytes);
    if (at === undefined || bytes.length < at + IP_HEADER_SIZE) return undefined;
    const headerSize = 4 * (bytes[at] & 0x0f);
    if (bytes[at] >> 4 !== 4 || bytes[at + 9] !== UDP_PROTOCOL || headerSize < IP_HEADER_SIZE) return undefined;

    // Short Ethernet frames are padded, and a sender that leaves segmentation to its card may write no length.
    const end = at + (bytes.readUInt16BE(at + 2) || bytes.length - at);
    const body = bytes.subarray(at + headerSize, end);
    const [source, destination] = [bytes.readUInt32BE(at + 12), bytes.readUInt32BE(at + 16)];
    const fragmentField = bytes.readUInt16BE(at + 6);
    const offset = 8 * (fragmentField & FRAGMENT_OFFSET);
    const isLast = (fragmentField & MORE_FRAGMENTS) === 0;
    if (offset === 0 && (isLast || end > bytes.length)) return decodeUdp(body, source, destination, time);
    if (end > bytes.length) return undefined;

    const whole = this.fragments.add({
      source,
      destination,
      id: bytes.readUInt16BE(at + 4),
      offset,
      isLast,
      bytes: body,
    });
    return whole && decodeUdp(whole, source, destination, time);
  }
}
