// One stream channel's set-up. It goes through the bootstrap registers, since descriptions lack or misplace the nodes.
import { FramewireError, type Logger } from '@framewire/base';
import {
  Bootstrap,
  GvspConfiguration,
  isRefusal,
  PacketSizeField,
  StreamOption,
  streamRegister,
} from '@framewire/gvcp';
import { unlessRefused, type ControlChannel } from '@framewire/gvcp';
import { ipToNumber, isMulticast, numberToIp } from '@framewire/layout';
import { readTickFrequency } from '../tick-frequency.js';
import { LEAST_PACKET_SIZE, type StreamOptions } from './options.js';
import { findPacketSize, SAFE_PACKET_SIZE, STANDARD_PACKET_SIZE, type ProbeResult } from './packet-size.js';
import type { StreamThread } from './stream-thread.js';

/** How a channel was set up. */
export interface ChannelSetup {
  /** Where the camera sends to. */
  destination: string;
  port: number;
  packetSize: number;
  socketBufferSize: number;
  bigEndian: boolean;
}

const SOCKET_BUFFER_SIZE = 2 ** 25;
const TEST_PACKET_WAIT = 40;
const TEST_PACKET_TRIES = 2;

export class StreamChannel {
  private readonly index: number;

  constructor(
    private readonly control: ControlChannel,
    private readonly thread: StreamThread,
    private readonly options: StreamOptions,
    private readonly logger: Logger,
  ) {
    this.index = options.channel ?? 0;
  }

  /** `keepPacketSize`: the user has set it through the features. */
  async open(keepPacketSize: boolean): Promise<ChannelSetup> {
    const { control, options } = this;
    await this.checkIndex();
    const multicast = control.access === 'read-only' ? await this.findGroup() : options.multicast;
    const wantedPort = control.access === 'read-only' ? (await this.read('PORT')) & 0xffff : (options.port ?? 0);
    const { localAddress } = control;
    const settings = {
      localAddress,
      port: wantedPort,
      multicast,
      bufferSize: options.socketBufferSize ?? SOCKET_BUFFER_SIZE,
    };
    const socket = await this.thread.link.call('openSocket', [settings]);
    const destination = multicast ?? options.announcedAddress ?? localAddress;
    const port = options.announcedPort ?? socket.port;

    if (control.access !== 'read-only') {
      await this.setPayloadOptions();
      await this.write('DESTINATION', ipToNumber(destination));
      await this.write('PORT', port);
      const sourcePort = ((await unlessRefused(this.read('SOURCE_PORT'))) ?? 0) & 0xffff;
      if (sourcePort && !multicast)
        this.thread.link.send('punchFirewall', [{ address: control.info.address, port: sourcePort }]);
      await this.setPacketSize(keepPacketSize);
      await this.setPacketDelay();
    }
    const register = await this.read('PACKET_SIZE');
    return {
      destination,
      port,
      packetSize: register & PacketSizeField.SIZE,
      socketBufferSize: socket.bufferSize,
      bigEndian: (register & PacketSizeField.BIG_ENDIAN_PIXELS) !== 0,
    };
  }

  /** A camera whose port stays set may go on counting its block ids. */
  async close(): Promise<void> {
    if (this.control.access !== 'read-only') await this.write('PORT', 0);
  }

  private read(name: Parameters<typeof streamRegister>[1]): Promise<number> {
    return this.control.readRegister(streamRegister(this.index, name));
  }

  private write(name: Parameters<typeof streamRegister>[1], value: number): Promise<void> {
    return this.control.writeRegister(streamRegister(this.index, name), value >>> 0);
  }

  private async checkIndex(): Promise<void> {
    if (this.index === 0) return;
    const count = await this.control.readRegister(Bootstrap.STREAM_CHANNEL_COUNT);
    if (this.index < count) return;
    throw new FramewireError(
      'NOT_SUPPORTED',
      `The camera has no stream channel ${this.index}: it has ${count}, numbered from 0.`,
    );
  }

  private async findGroup(): Promise<string> {
    const destination = numberToIp(await this.read('DESTINATION'));
    if (isMulticast(destination) && (await this.read('PORT')) & 0xffff) return destination;
    throw new FramewireError(
      'READ_ONLY',
      'A camera that is open read-only can only be listened to, and this one is not sending to a multicast group. ' +
        'Start the stream in the controlling program first, with the multicast option.',
    );
  }

  private async setPayloadOptions(): Promise<void> {
    const { multiPart, extendedIds = multiPart || undefined } = this.options;
    if (multiPart && !(((await unlessRefused(this.read('CAPABILITY'))) ?? 0) & StreamOption.MULTI_PART)) {
      throw new FramewireError('NOT_SUPPORTED', 'The camera does not offer multi-part frames on this channel.');
    }
    // A camera that has only extended ids may refuse the switch; multi-part needs them, and they are there.
    const switching = this.setBit(Bootstrap.GVSP_CONFIGURATION, GvspConfiguration.EXTENDED_IDS, extendedIds);
    await (this.options.extendedIds === undefined ? unlessRefused(switching) : switching);
    await this.setBit(streamRegister(this.index, 'CONFIGURATION'), StreamOption.MULTI_PART, multiPart);
  }

  private async setBit(address: number, bit: number, on: boolean | undefined): Promise<void> {
    if (on === undefined) return;
    const before = (await unlessRefused(this.control.readRegister(address))) ?? 0;
    const after = (on ? before | bit : before & ~bit) >>> 0;
    if (after !== before) await this.control.writeRegister(address, after);
  }

  private async setPacketSize(keep: boolean): Promise<void> {
    const { options, thread, logger } = this;
    const before = await this.read('PACKET_SIZE');
    const current = before & PacketSizeField.SIZE;
    if (keep && options.packetSize === undefined) return;
    if (options.packetSize === undefined)
      thread.provenPacketSize ??= (await findPacketSize((size) => this.probe(size), current)) ?? 0;
    const fallback = current >= LEAST_PACKET_SIZE ? Math.min(current, STANDARD_PACKET_SIZE) : STANDARD_PACKET_SIZE;
    const size = options.packetSize ?? (thread.provenPacketSize || fallback);
    const flags = before & (PacketSizeField.BIG_ENDIAN_PIXELS | PacketSizeField.DO_NOT_FRAGMENT);
    try {
      await this.write('PACKET_SIZE', flags | size);
    } catch (error) {
      if (!isRefusal(error)) throw error;
      const message = `The camera does not take a packet size of ${size} bytes. ${error.message}`;
      if (options.packetSize !== undefined) throw new FramewireError(error.code, message, { cause: error });
      logger.debug({ size }, message);
    }
  }

  /** Whether a test packet of a size that every path carries gets here. */
  async testPacketArrives(): Promise<boolean> {
    const before = await this.read('PACKET_SIZE');
    const result = await this.probe(SAFE_PACKET_SIZE);
    if (result) await this.write('PACKET_SIZE', before & ~PacketSizeField.FIRE_TEST_PACKET);
    return result?.arrived ?? false;
  }

  private async probe(wanted: number): Promise<ProbeResult | undefined> {
    const { FIRE_TEST_PACKET, DO_NOT_FRAGMENT, SIZE } = PacketSizeField;
    let size = wanted;
    for (let tries = 0; tries < TEST_PACKET_TRIES; tries++) {
      const fired = this.write('PACKET_SIZE', FIRE_TEST_PACKET | DO_NOT_FRAGMENT | wanted).then(() => true);
      if (!(await unlessRefused(fired))) return undefined;
      size = (await this.read('PACKET_SIZE')) & SIZE;
      if (await this.thread.link.call('sawPacketOf', [size, TEST_PACKET_WAIT])) return { size, arrived: true };
    }
    return { size, arrived: false };
  }

  private async setPacketDelay(): Promise<void> {
    const { packetDelayMicroseconds } = this.options;
    if (packetDelayMicroseconds === undefined) return;
    // A camera without a clock counts the delay in nanoseconds, if at all.
    const ticksPerSecond = (await readTickFrequency(this.control)) ?? 1e9;
    await this.write(
      'PACKET_DELAY',
      Math.min(0xffffffff, Math.round((packetDelayMicroseconds * ticksPerSecond) / 1e6)),
    );
  }
}
