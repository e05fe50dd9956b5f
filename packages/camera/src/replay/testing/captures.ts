// Capture files for tests, written byte by byte from the formats' descriptions.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { words } from '@framewire/gvsp/testing/blocks.js';

export type Endpoint = readonly [lastAddressByte: number, port: number];

export function halves(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]));
}

function ip(from: Endpoint, to: Endpoint, body: Buffer, id = 0, fragmentField = 0): Buffer {
  const addresses = Buffer.from([192, 0, 2, from[0], 192, 0, 2, to[0]]);
  return Buffer.concat([halves(0x4500, 20 + body.length, id, fragmentField, 0x4011, 0), addresses, body]);
}

const udpBody = (from: Endpoint, to: Endpoint, payload: Buffer): Buffer =>
  Buffer.concat([halves(from[1], to[1], 8 + payload.length, 0), payload]);

/** An IP packet between two hosts of 192.0.2.0/24. */
export function udp(from: Endpoint, to: Endpoint, payload: Buffer): Buffer {
  return ip(from, to, udpBody(from, to, payload));
}

export function fragmented(from: Endpoint, to: Endpoint, payload: Buffer, id: number, size = 48): Buffer[] {
  const body = udpBody(from, to, payload);
  return Array.from({ length: Math.ceil(body.length / size) }, (_, index) => {
    const more = (index + 1) * size < body.length ? 0x2000 : 0;
    return ip(from, to, body.subarray(index * size, (index + 1) * size), id, more | ((index * size) / 8));
  });
}

let requestId = 0;

/** A GVCP command and its answer. */
export function exchange(camera: Endpoint, command: number, request: Buffer, answer: Buffer, status = 0): Buffer[] {
  const host: Endpoint = [1, 40_000];
  const id = ++requestId;
  return [
    udp(host, camera, Buffer.concat([halves(0x4201, command, request.length, id), request])),
    udp(camera, host, Buffer.concat([halves(status, command + 1, answer.length, id), answer])),
  ];
}

export const writeRegister = (camera: Endpoint, address: number, value: number, status = 0): Buffer[] =>
  exchange(camera, 0x82, words(address, value), words(status ? 0 : 1), status);

export const readRegister = (camera: Endpoint, address: number, value: number): Buffer[] =>
  exchange(camera, 0x80, words(address), words(value));

export function readMemory(camera: Endpoint, address: number, bytes: Buffer): Buffer[] {
  const padded = Buffer.concat([bytes], 512 * Math.ceil(bytes.length / 512));
  return Array.from({ length: padded.length / 512 }, (_, index) => {
    const [at, piece] = [address + 512 * index, padded.subarray(512 * index, 512 * (index + 1))];
    return exchange(camera, 0x84, words(at, 512), Buffer.concat([words(at), piece]));
  }).flat();
}

/** Packet `n` is taken `n` seconds and a quarter after this. */
export const START_SECONDS = 1_700_000_000;
export const RAW_IP = 101;

export function pcap(
  packets: Buffer[],
  { linkType = RAW_IP, little = true, nanoseconds = false, snap = 0xffff } = {},
): Buffer {
  const ordered = (bytes: Buffer): Buffer => (little ? bytes.swap32() : bytes);
  const version = little ? halves(2, 4).swap16() : halves(2, 4);
  const records = packets.flatMap((packet, index) => [
    ordered(words(START_SECONDS + index, nanoseconds ? 25e7 : 25e4, Math.min(snap, packet.length), packet.length)),
    packet.subarray(0, snap),
  ]);
  const magic = ordered(words(nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4));
  return Buffer.concat([magic, version, ordered(words(0, 0, snap, linkType)), ...records]);
}

/** Blocks of big-endian pcapng. */
export const pcapng = {
  block(type: number, ...pieces: Buffer[]): Buffer {
    const bytes = Buffer.concat(pieces);
    const body = Buffer.concat([bytes], 4 * Math.ceil(bytes.length / 4));
    return Buffer.concat([words(type, body.length + 12), body, words(body.length + 12)]);
  },
  section: (version = 1): Buffer =>
    pcapng.block(0x0a0d0d0a, words(0x1a2b3c4d), halves(version, 0), words(0xffffffff, 0xffffffff)),
  interface: (linkType: number, ...options: Buffer[]): Buffer =>
    pcapng.block(1, halves(linkType, 0), words(0), ...options),
  packet: (source: number, ticks: number, bytes: Buffer): Buffer =>
    pcapng.block(6, words(source, 0, ticks, bytes.length, bytes.length), bytes),
};

export function saved(bytes: Uint8Array): string {
  const path = join(scratchDirectory(), 'capture');
  writeFileSync(path, bytes);
  return path;
}
