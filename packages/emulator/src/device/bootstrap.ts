// The bootstrap registers at power-on.
import {
  actionRegister,
  Bootstrap,
  Capability,
  discoveryPayload,
  GvspCapability,
  IpMode,
  MessageCapability,
  StreamOption,
  streamRegister,
  URL_SIZE,
  USER_NAME_SIZE,
} from '@framewire/gvcp/wire/index.js';
import { wordBytes } from './memory.js';
import type { CameraModel, MemoryBlock } from './model.js';

export const ACTION_SIGNALS = 2;
export const ACTION_QUEUE_SIZE = 8;
export const LINK_BYTES_PER_SECOND = 125_000_000;
export const TICKS_PER_MILLISECOND = 1_000_000;
export const MIN_HEARTBEAT_TIMEOUT = 500;
export const PACKET_SIZE_RANGE = { min: 220, max: 16_384, inc: 4 } as const;
export const MANIFEST_SIZE = 512;

/** In the order of their codes in the status register. */
export const PTP_STATES = [
  ...['Initializing', 'Faulty', 'Disabled', 'Listening', 'PreMaster'],
  ...['Master', 'Passive', 'Uncalibrated', 'Slave'],
];

export interface Identity {
  mac: string;
  serial: string;
  userName: string;
}

const BIG_ENDIAN_UTF8_TRANSMITTER = 0x80000001;
const ALL_IP_MODES = IpMode.PERSISTENT | IpMode.DHCP | IpMode.LINK_LOCAL;
const allOf = (bits: Record<string, number>): number => Object.values(bits).reduce((all, bit) => all | bit);

const READ_ONLY: Readonly<Record<number, number>> = {
  [Bootstrap.INTERFACE_COUNT]: 1,
  [Bootstrap.LINK_SPEED]: (LINK_BYTES_PER_SECOND * 8) / 1e6,
  [Bootstrap.MESSAGE_CHANNEL_COUNT]: 1,
  [Bootstrap.ACTION_SIGNAL_COUNT]: ACTION_SIGNALS,
  [Bootstrap.ACTIVE_LINKS]: 1,
  [Bootstrap.GVSP_CAPABILITY]: allOf(GvspCapability),
  [Bootstrap.MESSAGE_CAPABILITY]: allOf(MessageCapability),
  // Test packets do not hold the standard's shift register sequence.
  [Bootstrap.GVCP_CAPABILITY]: allOf(Capability) & ~Capability.TEST_DATA,
  [Bootstrap.TICK_FREQUENCY_HIGH]: 0,
  [Bootstrap.TICK_FREQUENCY_LOW]: TICKS_PER_MILLISECOND * 1000,
  [Bootstrap.TIMESTAMP_HIGH]: 0,
  [Bootstrap.TIMESTAMP_LOW]: 0,
  [Bootstrap.PENDING_TIMEOUT]: 200,
  [Bootstrap.PTP_STATUS]: PTP_STATES.indexOf('Disabled'),
  [Bootstrap.ACTION_QUEUE_SIZE]: ACTION_QUEUE_SIZE,
  [Bootstrap.CONTROLLER_PORT]: 0,
  [Bootstrap.CONTROLLER_IP]: 0,
  [Bootstrap.MESSAGE_SOURCE_PORT]: 0,
};

const WRITABLE: Readonly<Record<number, number>> = {
  [Bootstrap.IP_MODES_ENABLED]: IpMode.DHCP | IpMode.LINK_LOCAL,
  [Bootstrap.PERSISTENT_IP]: 0,
  [Bootstrap.PERSISTENT_SUBNET_MASK]: 0,
  [Bootstrap.PERSISTENT_GATEWAY]: 0,
  [Bootstrap.ACTION_DEVICE_KEY]: 0,
  [Bootstrap.HEARTBEAT_TIMEOUT]: 3000,
  [Bootstrap.TIMESTAMP_CONTROL]: 0,
  [Bootstrap.DISCOVERY_ACK_DELAY]: 0,
  [Bootstrap.GVCP_CONFIGURATION]: 0,
  [Bootstrap.SWITCHOVER_KEY]: 0,
  [Bootstrap.GVSP_CONFIGURATION]: 0,
  [Bootstrap.PRIVILEGE]: 0,
  [Bootstrap.MESSAGE_PORT]: 0,
  [Bootstrap.MESSAGE_DESTINATION]: 0,
  [Bootstrap.MESSAGE_TIMEOUT]: 200,
  [Bootstrap.MESSAGE_RETRIES]: 3,
};

/** The registers that keep their contents without power, with their lengths. */
export const NON_VOLATILE: readonly (readonly [address: number, length: number])[] = [
  [Bootstrap.USER_NAME, USER_NAME_SIZE],
  [Bootstrap.IP_MODES_ENABLED, 4],
  [Bootstrap.PERSISTENT_IP, 4],
  [Bootstrap.PERSISTENT_SUBNET_MASK, 4],
  [Bootstrap.PERSISTENT_GATEWAY, 4],
];

const word = (address: number, value: number, writable = true): MemoryBlock => ({
  address,
  data: wordBytes(value),
  writable,
});

function streamRegisters(channel: number): MemoryBlock[] {
  const cleared = ['PORT', 'PACKET_DELAY', 'DESTINATION', 'CONFIGURATION'] as const;
  return [
    ...cleared.map((name) => word(streamRegister(channel, name), 0)),
    word(streamRegister(channel, 'PACKET_SIZE'), 1500),
    word(streamRegister(channel, 'SOURCE_PORT'), 0, false),
    word(streamRegister(channel, 'CAPABILITY'), allOf(StreamOption), false),
  ];
}

export function bootstrapRegisters(camera: CameraModel, identity: Identity): MemoryBlock[] {
  const { vendor, model, version = '1.0', streamChannels, presets = [] } = camera;
  const head = discoveryPayload.encode({
    ...identity,
    versionMajor: 2,
    versionMinor: 1,
    deviceMode: BIG_ENDIAN_UTF8_TRANSMITTER,
    ipModesSupported: ALL_IP_MODES,
    vendor,
    model,
    deviceVersion: version,
    vendorInfo: 'Emulated camera',
  });
  const words = (table: Readonly<Record<number, number>>, writable: boolean): MemoryBlock[] =>
    Object.entries(table).map(([address, value]) => word(Number(address), value, writable));
  return [
    { address: 0, data: head, writable: false },
    { address: Bootstrap.USER_NAME, data: head.subarray(Bootstrap.USER_NAME), writable: true },
    { address: Bootstrap.FIRST_URL, data: new Uint8Array(2 * URL_SIZE), writable: false },
    { address: Bootstrap.MANIFEST_TABLE, data: new Uint8Array(MANIFEST_SIZE), writable: false },
    word(Bootstrap.STREAM_CHANNEL_COUNT, streamChannels, false),
    ...words(READ_ONLY, false),
    ...words(WRITABLE, true),
    ...Array.from({ length: streamChannels }, (_, channel) => streamRegisters(channel)).flat(),
    ...Array.from({ length: ACTION_SIGNALS }, (_, signal) => [
      word(actionRegister(signal, 'GROUP_KEY'), 0),
      word(actionRegister(signal, 'GROUP_MASK'), 0),
    ]).flat(),
    ...presets.map((block) => ({ ...block, writable: true })),
  ];
}
