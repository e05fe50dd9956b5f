import { parseDescription } from '@framewire/genicam';
import {
  Bootstrap,
  Capability,
  Command,
  encodeWords,
  readMemoryPayload,
  Status,
  streamRegister,
} from '@framewire/gvcp/wire/index.js';
import type { Simulation } from '../simulation.js';
import { denies, inside, same, type Check, type Checks } from './probes.js';

const located =
  (pattern: RegExp): Check =>
  (camera) =>
    pattern.test(camera.location());
const firstUrl =
  (pattern: RegExp): Check =>
  (camera) =>
    pattern.test(camera.location()) && camera.location(Bootstrap.SECOND_URL).startsWith('Local:Framewire');

/** The location and the bytes look as given, and still hold the description. */
function packed(location: RegExp, bytes: RegExp): Check {
  return (camera) => {
    if (!location.test(camera.location())) return false;
    const file = camera.descriptionFile();
    return bytes.test(file.toString('latin1')) && parseDescription(file).has('Width');
  };
}

/** A feature of this name and type is listed, and what is written to it arrives in the camera's own. */
function named(name: string, type: string, value: number | string, own: string, ownValue = value): Check {
  return (camera) => {
    const { features } = camera;
    if (!features.description.features.has(name) || features.type(name) !== type) return false;
    features.set(name, value);
    return features.get(name) === value && inside(camera, own) === ownValue;
  };
}

const lacks =
  (...names: string[]): Check =>
  (camera) =>
    names.every((name) => !camera.features.has(name));

function memoryWord(camera: Simulation, name: string): string {
  return camera.readMemory(camera.addressOf(name), 4).toString('hex');
}

function writeByMemory(camera: Simulation, address: number, value: number): number | undefined {
  return camera.command(Command.WRITEMEM, encodeWords([address, value]))?.status;
}

function latched(camera: Simulation): bigint {
  camera.run(1000);
  camera.write(Bootstrap.TIMESTAMP_CONTROL, 2);
  return camera.readMemory(Bootstrap.TIMESTAMP_HIGH, 8).readBigUInt64BE();
}

/** Whether the selector has just these entries, and software triggers then give one frame each. */
function triggers(entries?: string[]): Check {
  return (camera) => {
    const { features } = camera;
    if (!same(features.has('TriggerSelector') ? features.inspect('TriggerSelector').entries : undefined, entries))
      return false;
    camera.set({ ...(entries && { TriggerSelector: entries[0] }), TriggerMode: 'On' });
    for (const name of ['AcquisitionStart', 'TriggerSoftware', 'TriggerSoftware']) features.execute(name);
    camera.run(500);
    return camera.frames().length === 2;
  };
}

const RATE_50 = 0x40490000;

export const DESCRIPTION_CHECKS: Checks = {
  'url-spelling=hex-prefix': located(/;0x7FF00400;0x[\dA-F]+$/),
  'url-spelling=spaces': located(/^Local: \S+; 07ff00400; 0[\da-f]+$/),
  'url-spelling=lower-case': located(/^local:/),
  'url-spelling=slashes': located(/^Local:\/\/\/F/),
  'url-suffix': (camera) =>
    /\?SchemaVersion=1.1.0$/.test(camera.location()) && camera.read(Bootstrap.SECOND_URL - 4) !== 0,
  'first-url=empty': firstUrl(/^$/),
  'first-url=unreadable': firstUrl(/;6f000000;/),
  'first-url=garbled': firstUrl(/^\xff/),
  'first-url=file': firstUrl(/^File:/),
  'first-url=http': firstUrl(/^http:/),
  'manifest=absent': (camera) =>
    !(camera.read(Bootstrap.GVCP_CAPABILITY) & Capability.MANIFEST_TABLE) &&
    camera.command(Command.READREG, encodeWords([Bootstrap.MANIFEST_TABLE]))?.status === Status.INVALID_ADDRESS,
  'manifest=only': (camera) => camera.location() === '' && camera.location(camera.read(0x900c)).startsWith('Local:'),
  'odd-file-length': (camera) =>
    camera.command(Command.READMEM, readMemoryPayload.encode({ address: 0, count: 5 }))?.status === 0x8002 &&
    packed(/[159d]$/, /^PK/)(camera),
  'description-packing=plain': packed(/\.xml;/, /^<\?xml/),
  'description-packing=double-suffix': packed(/\.xml\.zip;/, /^PK/),
  'description-packing=upper-case': packed(/\.ZIP;/, /^PK[^]*\.XML/),
  'description-packing=stored': packed(/\.zip;/, /^PK[^]*<RegisterDescription/),
  'description-packing=wrapped': (camera) =>
    /^\xff[^]*PK[^]*old memory/.test(camera.descriptionFile().toString('latin1')),
  'description-packing=zip-named-xml': packed(/\.xml;/, /^PK/),
  'description-packing=xml-named-zip': packed(/\.zip;/, /^<\?xml/),
  'xml-padding=nul': packed(/\.xml;/, />\n\0+$/),
  'xml-padding=junk': packed(/\.xml;/, />\n\xff/),
  'xml-padding=both': packed(/\.xml;/, />\n\0+\xff/),
  'awkward-xml': ({ features }) =>
    features.inspect('Width').description === 'Width & height <both> count' &&
    features.inspect('DeviceTemperature').unit === '°C' &&
    features.get('DeviceConstant') === 42,

  'schema-1.0': (camera) =>
    camera.features.description.schemaVersion.minor === 0 &&
    writeByMemory(camera, camera.addressOf('Width'), 0x00030000) === 0 &&
    same([camera.features.get('Width'), memoryWord(camera, 'Width')], [768, '00030000']),
  'little-endian-memory': (camera) =>
    memoryWord(camera, 'Width') === '40000000' && writeByMemory(camera, camera.addressOf('Width'), 8) === 0x8002,
  'bootstrap-needs-writereg': (camera) => writeByMemory(camera, streamRegister(0, 'DESTINATION'), 1) !== Status.SUCCESS,
  'transport-nodes=absent': (camera) =>
    lacks('GevSCPSPacketSize', 'GevStreamChannelSelector')(camera) && camera.features.get('GevSCPD') === 0,
  'transport-nodes=elsewhere'(camera) {
    camera.set({ GevSCPSPacketSize: 9000 });
    return camera.features.get('GevSCPSPacketSize') === 9000 && camera.read(streamRegister(0, 'PACKET_SIZE')) === 1500;
  },
  'top-bit-set': (camera) =>
    latched(camera) === 2n ** 63n + 10n ** 9n && camera.read(Bootstrap.PERSISTENT_IP) > 2 ** 31,
  'tick-frequency=missing': (camera) => camera.command(Command.READREG, encodeWords([0x0940]))?.status === 0x8003,
  'tick-frequency=zero': (camera) => camera.read(Bootstrap.TICK_FREQUENCY_LOW) === 0,
  'tick-frequency=wrong': (camera) => BigInt(camera.read(Bootstrap.TICK_FREQUENCY_LOW)) !== latched(camera),
  'microsecond-timestamps': (camera) => latched(camera) === 10n ** 6n,
  'wrong-first-timestamp'(camera) {
    const [first, second] = camera.stream(2).frames();
    return first.leader.timestamp > second.leader.timestamp;
  },

  'exposure-name=abs': named('ExposureTimeAbs', 'float', 250.5, 'ExposureTime'),
  'exposure-name=integer': named('ExposureTime', 'integer', 250, 'ExposureTime'),
  'exposure-name=raw': named('ExposureTimeRaw', 'integer', 250, 'ExposureTime'),
  'exposure-name=base': (camera) =>
    named('ExposureTimeRaw', 'integer', 7, 'ExposureTime', 140)(camera) &&
    named('ExposureTimeBaseAbs', 'float', 100, 'ExposureTime', 700)(camera),
  'gain-name=abs': named('GainAbs', 'float', 2.5, 'Gain'),
  'gain-name=raw': named('GainRaw', 'integer', 25, 'Gain', 2.5),
  'gain-name=raw-float': named('GainRaw', 'float', 2.5, 'Gain', 0.25),
  'frame-rate-name=abs': named('AcquisitionFrameRateAbs', 'float', 12.5, 'AcquisitionFrameRate'),
  'frame-rate-name=fps': named('FPS', 'float', 12.5, 'AcquisitionFrameRate'),
  'frame-rate-name=fps-list': (camera) =>
    camera.features.has('FPS') &&
    camera.features.get('FPS') === 'FPS_30' &&
    named('FPS', 'enumeration', 'FPS_25', 'AcquisitionFrameRate', 25)(camera),
  'frame-rate-switch=enabled': (camera) =>
    lacks('AcquisitionFrameRateEnable')(camera) && !camera.features.get('AcquisitionFrameRateEnabled'),
  'frame-rate-switch=auto'(camera) {
    if (!denies(camera, 'AcquisitionFrameRate', RATE_50) || camera.features.access('AcquisitionFrameRate') !== 'RO')
      return false;
    camera.set({ AcquisitionFrameRateAuto: 'Off', AcquisitionFrameRateEnabled: true, AcquisitionFrameRate: 5 });
    return inside(camera, 'AcquisitionFrameRate') === 5;
  },
  'frame-rate-switch=absent': lacks('AcquisitionFrameRateEnable'),
  'trigger-selector=burst': triggers(['FrameBurstStart']),
  'trigger-selector=acquisition-start': triggers(['AcquisitionStart']),
  'trigger-selector=absent': triggers(),
  'no-trigger-activation': lacks('TriggerActivation'),
  'software-trigger-name': (camera) =>
    lacks('TriggerSoftware')(camera) && camera.features.type('SoftwareTrigger') === 'command',
  'no-test-packet-node': lacks('GevSCPSFireTestPacket'),

  'exposure-auto-on': (camera) => denies(camera, 'ExposureTime', 0x40900000),
  'exposure-needs-timed'(camera) {
    const before = [camera.features.access('ExposureTime'), denies(camera, 'ExposureTime', 0x40900000)];
    camera.set({ ExposureMode: 'Timed', ExposureTime: 50 });
    return same(before, ['NA', true]);
  },
  'start-needs-lock': (camera) =>
    denies(camera, 'AcquisitionStart', 1) &&
    !denies(camera, 'TLParamsLocked', 1) &&
    !denies(camera, 'AcquisitionStart', 1),
  'trigger-locks-rate-switch': (camera) =>
    !denies(camera, 'AcquisitionFrameRateEnable', 1) &&
    !denies(camera, 'TriggerMode', 1) &&
    denies(camera, 'AcquisitionFrameRateEnable', 1),
  'acquisition-locks-trigger': (camera) =>
    !denies(camera, 'AcquisitionStart', 1) &&
    denies(camera, 'TriggerMode', 0) &&
    !denies(camera, 'AcquisitionFrameRate', RATE_50),
  'frame-rate-order=switch-first': (camera) =>
    denies(camera, 'AcquisitionFrameRate', RATE_50) &&
    !denies(camera, 'AcquisitionFrameRateEnable', 1) &&
    !denies(camera, 'AcquisitionFrameRate', RATE_50),
  'frame-rate-order=rate-first': (camera) =>
    !denies(camera, 'AcquisitionFrameRate', RATE_50) &&
    !denies(camera, 'AcquisitionFrameRateEnable', 1) &&
    denies(camera, 'AcquisitionFrameRate', RATE_50),
  'software-source-hidden'(camera) {
    const before = [
      camera.features.inspect('TriggerSource').entries?.includes('Software'),
      denies(camera, 'TriggerSource', 0),
    ];
    camera.set({ TriggerMode: 'On', TriggerSource: 'Software' });
    return same(before, [false, true]);
  },
  'trigger-not-ready'(camera) {
    camera.set({ TriggerMode: 'On' });
    camera.features.execute('AcquisitionStart');
    const frames = [150, 60, 10].map((wait) => {
      camera.features.execute('TriggerSoftware');
      camera.run(wait);
      return camera.frames().length;
    });
    return same(frames, [1, 0, 1]);
  },
  'chunks-need-mode': (camera) =>
    denies(camera, 'ChunkEnable', 1) && !denies(camera, 'ChunkModeActive', 1) && !denies(camera, 'ChunkEnable', 1),
  'chunk-mode-resets'(camera) {
    camera.set({ ChunkModeActive: true, ChunkSelector: 'Width', ChunkEnable: false });
    return same([camera.features.get('ChunkModeActive'), camera.features.get('PayloadSize')], [false, 3072]);
  },
};
