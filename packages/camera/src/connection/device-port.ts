import type { AddressRange, Description, Port } from '@framewire/genicam';
import { Bootstrap, Capability, encodeWords, isRefusal, unlessRefused, type ControlChannel } from '@framewire/gvcp';
import { asBuffer } from '@framewire/layout';

/**
 * Which commands carry features of four bytes. `register` (READREG, WRITEREG) moves a number, and `memory` (READMEM,
 * WRITEMEM) moves bytes in the device's order. They differ only on little-endian devices, and on devices that refuse one.
 */
export type RegisterAccess = 'register' | 'memory';

const BIG_ENDIAN_DEVICE = 0x80000000;
const MOST_JOINED_BYTES = 512;

function occurrences(xml: Buffer, text: string): number {
  let count = 0;
  for (let at = xml.indexOf(text); at >= 0; at = xml.indexOf(text, at + 1)) count++;
  return count;
}

/**
 * Register commands are right for all but one kind of device: a little-endian one whose description, from schema 1.1
 * on, says so. Many little-endian devices declare big-endian registers instead, whichever schema they claim.
 */
export async function chooseRegisterAccess(
  channel: ControlChannel,
  description: Description,
  xml: Uint8Array,
): Promise<RegisterAccess> {
  if (description.schemaVersion.minor < 1) return 'register';
  const mode = await unlessRefused(channel.readRegister(Bootstrap.DEVICE_MODE));
  if (mode === undefined || mode & BIG_ENDIAN_DEVICE) return 'register';
  const text = asBuffer(xml);
  // A register that does not state its byte order is little-endian.
  const registers = ['<IntReg', '<MaskedIntReg', '<StructReg', '<FloatReg'].map((tag) => occurrences(text, tag));
  return 2 * occurrences(text, '>BigEndian<') >= registers.reduce((sum, count) => sum + count) ? 'register' : 'memory';
}

/** Descriptions that began on FireWire keep its 48-bit addresses. The device knows the low 32 bits, as GVCP carries them. */
const onWire = (address: number): number => address >>> 0;

/** A node map's way to the device. */
export class DevicePort implements Port {
  constructor(
    private readonly connection: { readonly channel: ControlChannel },
    private readonly access: RegisterAccess,
  ) {}

  async read(address: number, length: number): Promise<Uint8Array> {
    const { channel } = this.connection;
    if (!this.isRegister({ address, length })) return channel.readMemory(onWire(address), length);
    return encodeWords(await channel.readRegisters([onWire(address)]));
  }

  write(address: number, data: Uint8Array): Promise<void> {
    const { channel } = this.connection;
    if (!this.isRegister({ address, length: data.length })) return channel.writeMemory(onWire(address), data);
    return channel.writeRegister(onWire(address), asBuffer(data).readUInt32BE());
  }

  async readMany(ranges: readonly AddressRange[]): Promise<(Uint8Array | Error)[]> {
    const { channel } = this.connection;
    const results = new Map<AddressRange, Uint8Array | Error>();
    const registers = ranges.filter((range) => this.isRegister(range));
    if (channel.capabilities & Capability.CONCATENATION) {
      const values =
        registers.length > 0 ? await channel.readRegisters(registers.map(({ address }) => onWire(address))) : [];
      registers.forEach((range, index) => results.set(range, encodeWords([values[index]])));
    } else {
      for (const range of registers) results.set(range, await this.readAlone(range));
    }
    for (const run of touchingRuns(ranges.filter((range) => !results.has(range)))) {
      const start = run[0].address;
      const end = Math.max(...run.map(({ address, length }) => address + length));
      const bytes = run.length > 1 ? await unlessRefused(channel.readMemory(onWire(start), end - start)) : undefined;
      for (const range of run) {
        const offset = range.address - start;
        results.set(range, bytes?.subarray(offset, offset + range.length) ?? (await this.readAlone(range)));
      }
    }
    return ranges.map((range) => results.get(range) as Uint8Array | Error);
  }

  private readAlone({ address, length }: AddressRange): Promise<Uint8Array | Error> {
    return this.read(address, length).catch((error) => {
      if (isRefusal(error)) return error;
      throw error;
    });
  }

  private isRegister({ address, length }: AddressRange): boolean {
    return this.access === 'register' && length === 4 && address % 4 === 0;
  }
}

/** Groups ranges, ordered by address, that have no gap between them: devices refuse addresses that they do not use. */
function touchingRuns(ranges: readonly AddressRange[]): AddressRange[][] {
  const runs: AddressRange[][] = [];
  for (const range of ranges) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    const touches = last && range.address >= last.address && range.address <= last.address + last.length;
    if (run && touches && range.address + range.length - run[0].address <= MOST_JOINED_BYTES) run.push(range);
    else runs.push([range]);
  }
  return runs;
}
