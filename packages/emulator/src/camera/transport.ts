// The default camera's features that stand for bootstrap registers, and those that choose the payload.
import {
  actionRegister,
  Bootstrap,
  GvcpConfiguration,
  GvspConfiguration,
  IpMode,
  PacketSizeField,
  StreamOption,
  streamRegister,
  TimestampControl,
} from '@framewire/gvcp/wire/index.js';
import { ACTION_SIGNALS, LINK_BYTES_PER_SECOND, PACKET_SIZE_RANGE, PTP_STATES } from '../device/bootstrap.js';
import { node, tag, type DescriptionBuilder } from './builder.js';
import { LOCKED_WHILE_STREAMING } from './imaging.js';

const fixed = (address: number, length = 4) => ({ address, length, access: 'RO' }) as const;
const IP = { representation: 'IPV4Address' } as const;
const PORT = { mask: 0xffff, min: 0, max: 0xffff } as const;

/** Aravis and others read bootstrap registers a word at a time, so a 64-bit value is two registers. */
function addWide(b: DescriptionBuilder, name: string, toolTip: string, address: number, representation?: string): void {
  b.integerRegister(`${name}High`, fixed(address));
  b.integerRegister(`${name}Low`, fixed(address + 4));
  const variables = `<pVariable Name="H">${name}HighReg</pVariable><pVariable Name="L">${name}LowReg</pVariable>`;
  const body = [variables, tag('Formula', '(H &lt;&lt; 32) | L'), tag('Representation', representation)];
  b.list(name, node('IntSwissKnife', name, tag('ToolTip', toolTip), ...body));
}

export function addDevice(b: DescriptionBuilder): void {
  b.category('DeviceControl');
  b.block('StringReg', 'DeviceVendorName', 'The maker.', fixed(Bootstrap.MANUFACTURER_NAME, 32));
  b.block('StringReg', 'DeviceModelName', 'The model.', fixed(Bootstrap.MODEL_NAME, 32));
  b.block('StringReg', 'DeviceVersion', 'The version.', fixed(Bootstrap.DEVICE_VERSION, 32));
  b.block('StringReg', 'DeviceManufacturerInfo', "The maker's note.", fixed(Bootstrap.MANUFACTURER_INFO, 48));
  b.block('StringReg', 'DeviceSerialNumber', 'The serial number.', fixed(Bootstrap.SERIAL_NUMBER, 16));
  b.block('StringReg', 'DeviceUserID', 'A name of your choice.', { address: Bootstrap.USER_NAME, length: 16 });
  b.enumeration('DeviceScanType', 'The kind of sensor.', ['Areascan'], { access: 'RO' });
  b.float('DeviceTemperature', 'Of the sensor.', { access: 'RO', value: 38.5, unit: 'C' });
  b.integer('DeviceStreamChannelCount', 'Stream channels.', fixed(Bootstrap.STREAM_CHANNEL_COUNT));
  b.integer('DeviceLinkSpeed', 'What the link carries.', { access: 'RO', value: LINK_BYTES_PER_SECOND, unit: 'Bps' });
  b.enumeration('DeviceLinkThroughputLimitMode', 'Whether the limit applies.', ['Off', 'On'], { value: 'On' });
  b.integer('DeviceLinkThroughputLimit', 'The most that the camera sends, with all headers.', {
    value: LINK_BYTES_PER_SECOND,
    min: 100_000,
    max: LINK_BYTES_PER_SECOND,
    unit: 'Bps',
  });
  b.command('DeviceReset', 'Restarts the camera.');
  const control = { address: Bootstrap.TIMESTAMP_CONTROL, access: 'WO' } as const;
  b.command('TimestampReset', 'Sets the clock to 0.', control, TimestampControl.RESET);
  b.command('TimestampLatch', 'Copies the clock to TimestampLatchValue.', control, TimestampControl.LATCH);
  addWide(b, 'TimestampLatchValue', 'The clock when it was latched, in ticks.', Bootstrap.TIMESTAMP_HIGH);
}

function addAddressing(b: DescriptionBuilder): void {
  const mode = (mask: number) => ({ address: Bootstrap.IP_MODES_ENABLED, mask });
  addWide(b, 'GevMACAddress', 'The MAC address.', Bootstrap.MAC_HIGH, 'MACAddress');
  b.boolean('GevCurrentIPConfigurationLLA', 'Falls back to a link-local address.', mode(IpMode.LINK_LOCAL));
  b.boolean('GevCurrentIPConfigurationDHCP', 'Asks for an address at power-on.', mode(IpMode.DHCP));
  b.boolean('GevCurrentIPConfigurationPersistentIP', 'Takes the stored address at power-on.', mode(IpMode.PERSISTENT));
  ['IPAddress', 'SubnetMask', 'DefaultGateway'].forEach((name, i) => {
    b.integer(`GevCurrent${name}`, 'In use now.', { ...IP, ...fixed(Bootstrap.CURRENT_IP + 0x10 * i) });
    b.integer(`GevPersistent${name}`, 'Stored for power-on.', { ...IP, address: Bootstrap.PERSISTENT_IP + 0x10 * i });
  });
}

function addStreamChannel(b: DescriptionBuilder, channelCount: number): void {
  const at = (name: Parameters<typeof streamRegister>[1]) =>
    ({ address: streamRegister(0, name), by: 'GevStreamChannelSelector', step: 0x40 }) as const;
  const size = (mask: number) => ({ ...at('PACKET_SIZE'), mask });
  const option = (mask: number) => ({ ...at('CONFIGURATION'), mask });
  b.hostSelector('GevStreamChannelSelector', 'A stream channel.', channelCount);
  b.integer('GevSCPHostPort', 'Where the stream goes; 0 closes it.', { ...at('PORT'), ...PORT });
  b.integer('GevSCDA', 'The address that the stream goes to.', { ...at('DESTINATION'), ...IP });
  b.integer('GevSCSP', 'The port that the stream comes from.', { ...at('SOURCE_PORT'), access: 'RO' });
  b.integer('GevSCPSPacketSize', 'With IP and UDP headers.', { ...size(PacketSizeField.SIZE), ...PACKET_SIZE_RANGE });
  b.boolean('GevSCPSDoNotFragment', 'Forbids splitting packets.', size(PacketSizeField.DO_NOT_FRAGMENT));
  b.boolean('GevSCPSFireTestPacket', 'Sends one packet of that size.', size(PacketSizeField.FIRE_TEST_PACKET));
  b.integer('GevSCPD', 'Ticks between packets.', { ...at('PACKET_DELAY'), min: 0, max: 100_000_000 });
  b.boolean('GevSCCFGExtendedChunkData', 'Sends chunks as payload type 5.', option(StreamOption.EXTENDED_CHUNK));
  b.boolean('GevSCCFGUnconditionalStreaming', 'Goes on when control is lost.', option(StreamOption.UNCONDITIONAL));
  b.boolean('GevSCCFGAllInTransmission', 'Sends a small frame as one packet.', option(StreamOption.ALL_IN));
  b.boolean('GevSCCFGMultiPart', 'Sends the enabled components as parts.', option(StreamOption.MULTI_PART));
}

export function addTransport(b: DescriptionBuilder, channelCount: number): void {
  const configuration = (mask: number) => ({ address: Bootstrap.GVCP_CONFIGURATION, mask });
  b.category('TransportLayerControl');
  b.integer('PayloadSize', 'The most bytes in a frame.', { access: 'RO', unit: 'B' });
  b.integer('TLParamsLocked', 'Locks what decides PayloadSize.', { min: 0, max: 1, transient: true });
  const kinds = ['Image', 'Raw', 'File', 'Vendor'];
  b.enumeration('PayloadKind', 'The payload type that frames are sent as.', kinds, LOCKED_WHILE_STREAMING);
  b.enumeration('TestPayloadFormatMode', 'Offers multi-part payloads even for one component.', ['Off', 'MultiPart']);
  addAddressing(b);
  b.integer('GevLinkSpeed', 'Megabits a second.', fixed(Bootstrap.LINK_SPEED));
  b.integer('GevHeartbeatTimeout', 'Silence that ends control.', {
    address: Bootstrap.HEARTBEAT_TIMEOUT,
    min: 500,
    max: 0xffffffff,
    unit: 'ms',
  });
  b.boolean('GevGVCPHeartbeatDisable', 'Control never lapses.', configuration(GvcpConfiguration.HEARTBEAT_DISABLE));
  b.boolean('GevGVCPPendingAck', 'The camera may ask for more time.', configuration(GvcpConfiguration.PENDING_ACK));
  addWide(b, 'GevTimestampTickFrequency', 'Ticks a second.', Bootstrap.TICK_FREQUENCY_HIGH);
  b.enumeration('GevGVSPExtendedIDMode', 'Block ids of 64 bits.', ['Off', 'On'], {
    address: Bootstrap.GVSP_CONFIGURATION,
    mask: GvspConfiguration.EXTENDED_IDS,
  });
  b.integer('GevMCPHostPort', 'Where events go; 0 closes it.', { address: Bootstrap.MESSAGE_PORT, ...PORT });
  b.integer('GevMCDA', 'The address that events go to.', { address: Bootstrap.MESSAGE_DESTINATION, ...IP });
  b.integer('GevMCTT', 'The wait for an event to be acknowledged.', { address: Bootstrap.MESSAGE_TIMEOUT, unit: 'ms' });
  b.integer('GevMCRC', 'How often an event is repeated.', { address: Bootstrap.MESSAGE_RETRIES });
  addStreamChannel(b, channelCount);

  b.category('PtpControl');
  b.boolean('PtpEnable', "Follows the host's wall clock.", configuration(GvcpConfiguration.PTP));
  b.command('PtpDataSetLatch', 'Refreshes PtpStatus.');
  b.enumeration('PtpStatus', 'The state of the clock.', PTP_STATES, { ...fixed(Bootstrap.PTP_STATUS), mask: 0xf });

  b.category('ActionControl');
  const group = (name: 'GROUP_KEY' | 'GROUP_MASK') =>
    ({ address: actionRegister(0, name), by: 'ActionSelector', step: 0x10, representation: 'HexNumber' }) as const;
  const unconditional = configuration(GvcpConfiguration.UNCONDITIONAL_ACTION);
  b.enumeration('ActionUnconditionalMode', 'Acts without a controlling host too.', ['Off', 'On'], unconditional);
  b.integer('ActionDeviceKey', "Must equal the command's.", { address: Bootstrap.ACTION_DEVICE_KEY, access: 'WO' });
  b.integer('ActionQueueSize', 'Scheduled actions that can wait.', fixed(Bootstrap.ACTION_QUEUE_SIZE));
  b.hostSelector('ActionSelector', 'An action signal.', ACTION_SIGNALS);
  b.integer('ActionGroupKey', "Must equal the command's.", group('GROUP_KEY'));
  b.integer('ActionGroupMask', "Must share a bit with the command's.", group('GROUP_MASK'));
}
