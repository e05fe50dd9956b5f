import { PacketSizeField, streamRegister } from '@framewire/gvcp';
import { readTickFrequency } from '../../tick-frequency.js';
import type { BootstrapSettings } from '../bootstrap-settings.js';
import { readLinkMegabits } from './addressing.js';

export const BYTES_PER_MEGABIT = 125_000;
/** Taken for a camera that does not tell its link's speed. */
export const USUAL_MEGABITS = 1000;
/** Ethernet's header, checksum, preamble and gap, which come on top of a packet's size. */
const FRAMING_BYTES = 38;

const DELAY = streamRegister(0, 'PACKET_DELAY');

/** The pause between the packets of stream channel 0, and the bandwidth that it leaves. */
export class PacketPacing {
  /** Bytes a second that the pause is meant to give. */
  private limit?: number;

  constructor(private readonly bootstrap: BootstrapSettings) {}

  /** In seconds. */
  async readDelay(): Promise<number> {
    return (await this.bootstrap.channel.readRegister(DELAY)) / (await this.ticksPerSecond());
  }

  async writeDelay(seconds: number): Promise<void> {
    await this.writeTicks(Math.round(seconds * (await this.ticksPerSecond())));
    this.limit = undefined;
  }

  async readLimit(): Promise<number> {
    const [delay, { bytes, seconds }] = [await this.readDelay(), await this.packet()];
    return delay > 0 ? Math.round(bytes / (seconds + delay)) : Infinity;
  }

  async writeLimit(bytesPerSecond: number): Promise<void> {
    const { bytes, seconds } = await this.packet();
    await this.writeTicks(Math.ceil(Math.max(bytes / bytesPerSecond - seconds, 0) * (await this.ticksPerSecond())));
    this.limit = bytesPerSecond;
  }

  /** A stream chooses its packet size as it starts, and larger packets need longer pauses. */
  async followPacketSize(): Promise<void> {
    if (this.limit !== undefined) await this.writeLimit(this.limit);
  }

  forget(): void {
    this.limit = undefined;
    this.bootstrap.forget(DELAY);
  }

  private writeTicks(ticks: number): Promise<void> {
    return this.bootstrap.keep(DELAY, Math.min(ticks, 0xffffffff));
  }

  /** One packet on the wire. */
  private async packet(): Promise<{ bytes: number; seconds: number }> {
    const { channel } = this.bootstrap;
    const bytes =
      ((await channel.readRegister(streamRegister(0, 'PACKET_SIZE'))) & PacketSizeField.SIZE) + FRAMING_BYTES;
    return { bytes, seconds: bytes / (((await readLinkMegabits(channel)) ?? USUAL_MEGABITS) * BYTES_PER_MEGABIT) };
  }

  /** A camera without a clock counts the delay in nanoseconds, if at all. */
  private async ticksPerSecond(): Promise<number> {
    return (await readTickFrequency(this.bootstrap.channel)) ?? 1e9;
  }
}
