import { NodeMap, type Description, type LoadedDescription } from '@framewire/genicam';
import { Bootstrap, decodeDeviceInfo, discoveryPayload, PacketSizeField, streamRegister } from '@framewire/gvcp';
import { numberToIp } from '@framewire/layout';
import { readLayout } from '../../frame/feature-layout.js';
import type { PayloadContext } from '../../frame/payload.js';
import { optionally } from '../../optional-features.js';
import { quirksOf } from '../../quirks.js';
import { notRecorded } from '../../recording/feature-state.js';
import type { CameraEntry } from '../playback.js';
import { ResendLog } from './resend-log.js';
import { SeenDescription } from './seen-description.js';
import { SeenMemory, type Allowance } from './seen-memory.js';

/** What a host has set on a stream channel. */
export interface SeenChannel {
  /** 0 when the channel is closed. */
  port?: number;
  packetSize?: number;
  /** Grows whenever the channel is set up anew. */
  generation: number;
}

const CHANNEL_SPAN = streamRegister(1, 'PORT') - streamRegister(0, 'PORT');
const MOST_CHANNELS = 512;
const FIELD_MASK = 0xffff;

/** A camera as its control traffic shows it. */
export class SeenCamera {
  readonly entry: CameraEntry;
  readonly channels = new Map<number, SeenChannel>();
  readonly resends = new ResendLog();
  readonly memory: SeenMemory;
  readonly download: SeenDescription;

  constructor(
    readonly address: number,
    private readonly port: number,
    allowance: Allowance,
    given?: LoadedDescription,
  ) {
    this.entry = { address: numberToIp(address), ...given };
    this.memory = new SeenMemory(allowance);
    this.download = new SeenDescription(this.memory);
  }

  /** Bytes that the camera has given, or has accepted. */
  note(address: number, data: Buffer): void {
    const { version } = this.memory;
    this.memory.write(address, data);
    if (this.memory.version === version) return;
    this.download.noteRead(address, data);
    if (address < discoveryPayload.size) this.identify();
    const channel = Math.floor((address - streamRegister(0, 'PORT')) / CHANNEL_SPAN);
    if (channel >= 0 && channel < MOST_CHANNELS) this.followChannel(channel);
  }

  /** The channel that sends to this port. */
  channelTo(port: number): number | undefined {
    for (const [index, channel] of this.channels) if (channel.port === port) return index;
    return undefined;
  }

  async recoverDescription(): Promise<void> {
    if (!this.entry.description) Object.assign(this.entry, await this.download.recover());
  }

  /** What a frame that begins now means. It stays true when the registers change later. */
  async context(channel = 0): Promise<PayloadContext> {
    await this.recoverDescription();
    const { info, description } = this.entry;
    const flags = this.memory.register(streamRegister(channel, 'PACKET_SIZE')) ?? 0;
    const bigEndian = (info && quirksOf(info).bigEndianPixels) ?? (flags & PacketSizeField.BIG_ENDIAN_PIXELS) !== 0;
    return { bigEndian, ...(description && (await this.evaluate(description))) };
  }

  private async evaluate(description: Description): Promise<PayloadContext> {
    const read = async (address: number, length: number) => this.memory.read(address, length) ?? notRecorded();
    const features = new NodeMap(description, { read, write: notRecorded });
    await optionally(features.prepareViews());
    return { features, layout: await readLayout(features) };
  }

  /** Hosts that skip discovery read some of these registers and not others. */
  private identify(): void {
    const { memory } = this;
    if (memory.register(Bootstrap.MODEL_NAME) === undefined) return;
    const registers = Buffer.alloc(discoveryPayload.size);
    for (let at = 0; at < registers.length; at += 4) registers.writeUInt32BE(memory.register(at) ?? 0, at);
    const info = decodeDeviceInfo(registers, this.port);
    const mac = info && memory.read(Bootstrap.MAC_HIGH, 8) ? info.mac : '';
    this.entry.info = info && { ...info, address: this.entry.address, mac };
  }

  private followChannel(index: number): void {
    const channel = this.channels.get(index) ?? { generation: 0 };
    this.channels.set(index, channel);
    for (const [field, name] of [
      ['port', 'PORT'],
      ['packetSize', 'PACKET_SIZE'],
    ] as const) {
      const word = this.memory.register(streamRegister(index, name));
      if (word === undefined) continue;
      const value = word & FIELD_MASK;
      // Frames may still come after the channel is closed.
      if (value !== 0 && channel[field] !== undefined && channel[field] !== value) channel.generation++;
      channel[field] = value;
    }
  }
}
