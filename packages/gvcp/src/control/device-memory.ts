import { FramewireError } from '@framewire/base';
import { asBuffer, toHex } from '@framewire/layout';
import { Capability, Command, decodeWords, encodeWords, Limit, readMemoryPayload } from '../wire/index.js';
import type { Request } from './command-queue.js';
import type { CommandSocket } from './command-socket.js';

export type RegisterWrite = readonly [address: number, value: number];

const ADDRESS_SPACE = 2 ** 32;
const LARGEST_BLOCK = 2 ** 28;
/** Some devices refuse blocks of the full 536 bytes, and all take this many. */
const MEMORY_STEP = 512;

function* slices<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

function checkRange(address: number, length: number): void {
  if (!Number.isInteger(address) || !Number.isInteger(length) || address < 0 || length < 0) {
    throw new FramewireError(
      'INVALID_ARGUMENT',
      `Address ${address} and length ${length} must be whole numbers from 0.`,
    );
  }
  if (address + length > ADDRESS_SPACE) {
    throw new FramewireError('INVALID_ARGUMENT', `${length} bytes at ${toHex(address)} do not fit 32-bit addresses.`);
  }
  if (length > LARGEST_BLOCK) {
    throw new FramewireError('LIMIT_EXCEEDED', `${length} bytes are more than the 256 MiB that one call may move.`);
  }
}

function checkRegister(address: number, value = 0): void {
  checkRange(address, 4);
  if (address % 4 !== 0) {
    throw new FramewireError('INVALID_ARGUMENT', `Register address ${toHex(address)} is not a multiple of 4.`);
  }
  if (!Number.isInteger(value) || value < -(2 ** 31) || value >= 2 ** 32) {
    throw new FramewireError('INVALID_ARGUMENT', `${value} does not fit the 32 bits of register ${toHex(address)}.`);
  }
}

function describeRegisters(addresses: readonly number[]): string {
  const first = `register ${toHex(addresses[0])}`;
  return addresses.length > 1 ? `${first} and ${addresses.length - 1} more` : first;
}

/** The whole words that cover a range. */
function widen(address: number, length: number): { start: number; end: number } {
  return { start: Math.floor(address / 4) * 4, end: Math.ceil((address + length) / 4) * 4 };
}

/** A device's registers and memory, at any address and in any amount, through the commands that it supports. */
export class DeviceMemory {
  /** The GVCP capability register, once it has been read. */
  capabilities = 0;

  constructor(private readonly socket: Pick<CommandSocket, 'request'>) {}

  async readRegister(address: number, how?: Partial<Request>): Promise<number> {
    return (await this.readRegisters([address], how))[0];
  }

  async readRegisters(addresses: readonly number[], how?: Partial<Request>): Promise<number[]> {
    addresses.forEach((address) => checkRegister(address));
    const values: number[] = [];
    for (const part of slices(addresses, this.atOnce(Limit.READREG_ADDRESSES))) {
      const accepts = (answer: Buffer) => answer.length >= part.length * 4;
      const request = { ...how, command: Command.READREG, payload: encodeWords(part), accepts };
      const answer = await this.socket.request(request, `read ${describeRegisters(part)}`);
      values.push(...decodeWords(answer).slice(0, part.length));
    }
    return values;
  }

  async writeRegisters(writes: readonly RegisterWrite[], how?: Partial<Request>): Promise<void> {
    writes.forEach(([address, value]) => checkRegister(address, value));
    for (const part of slices(writes, this.atOnce(Limit.WRITEREG_PAIRS))) {
      const request = { ...how, command: Command.WRITEREG, payload: encodeWords(part.flat()) };
      await this.socket.request(request, `write ${describeRegisters(part.map(([address]) => address))}`);
    }
  }

  async readMemory(address: number, length: number): Promise<Uint8Array> {
    checkRange(address, length);
    if (length === 0) return new Uint8Array();
    const { start, end } = widen(address, length);
    const words = new Uint8Array(end - start);
    for (let at = start; at < end; at += MEMORY_STEP) {
      const count = Math.min(MEMORY_STEP, end - at);
      const payload = readMemoryPayload.encode({ address: at, count });
      const accepts = (answer: Buffer) => answer.length >= 4 + count;
      const attempt = `read ${count} bytes at ${toHex(at)}`;
      const answer = await this.socket.request({ command: Command.READMEM, payload, accepts }, attempt);
      words.set(answer.subarray(4, 4 + count), at - start);
    }
    return words.subarray(address - start, address - start + length);
  }

  /** Bytes that share a word with the range are read first, and so keep their values. */
  async writeMemory(address: number, data: Uint8Array): Promise<void> {
    checkRange(address, data.length);
    if (data.length === 0) return;
    const { start, end } = widen(address, data.length);
    const words = new Uint8Array(end - start);
    if (address > start) words.set(await this.readMemory(start, 4));
    if (address + data.length < end) words.set(await this.readMemory(end - 4, 4), words.length - 4);
    words.set(data, address - start);

    if (!(this.capabilities & Capability.WRITEMEM)) {
      return this.writeRegisters(decodeWords(asBuffer(words)).map((value, i) => [start + 4 * i, value]));
    }
    for (let at = start; at < end; at += MEMORY_STEP) {
      const part = words.subarray(at - start, at - start + MEMORY_STEP);
      const payload = Buffer.concat([encodeWords([at]), part]);
      await this.socket.request({ command: Command.WRITEMEM, payload }, `write ${part.length} bytes at ${toHex(at)}`);
    }
  }

  private atOnce(limit: number): number {
    return this.capabilities & Capability.CONCATENATION ? limit : 1;
  }
}
