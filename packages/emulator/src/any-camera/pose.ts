// Makes the model of another vendor's camera from its description, and from its registers where a snapshot has them.
import { FramewireError, messageOf } from '@framewire/base';
import type { Description } from '@framewire/genicam';
import { parseDescription } from '@framewire/genicam/description/description.js';
import { attempt } from '@framewire/genicam/pending.js';
import { isAvailable } from '@framewire/genicam/types.js';
import { streamRegister } from '@framewire/gvcp/wire/index.js';
import { toHex } from '@framewire/layout';
import type { SensorSize } from '../camera/imaging.js';
import { bootstrapRegisters, type Identity } from '../device/bootstrap.js';
import { placeOf } from '../device/features.js';
import { Access, Memory } from '../device/memory.js';
import type { CameraModel, MemoryBlock } from '../device/model.js';
import { Derivation } from './derive.js';
import { announcePlaces, findBanks, mapRegisters } from './layout.js';
import { Search } from './search.js';
import type { Original } from './snapshot-file.js';
import { DEFAULT_REGION, DEFAULT_SENSOR, wishesFor } from './wishes.js';
import { Workbench } from './workbench.js';

export interface PoseOptions {
  identity: Identity;
  /** The region then starts as all of it. Default: what the description says, or a common size. */
  sensor?: SensorSize;
  /** Default: 1. */
  streamChannels?: number;
}

const NEEDED = ['Width', 'Height', 'AcquisitionStart'];
const NAME_BYTES = 31;
/** No sensor is this wide or high, so such a maximum says nothing. */
const NO_LIMIT = 32_767;

function shortened(name: string): string {
  return Buffer.byteLength(name) > NAME_BYTES
    ? shortened(
        [...name]
          .slice(0, NAME_BYTES + 1)
          .slice(0, -1)
          .join(''),
      )
    : name;
}

function memoryOf(blocks: readonly Omit<MemoryBlock, 'writable'>[]): Memory {
  const memory = new Memory();
  for (const block of blocks) memory.map({ ...block, writable: false });
  return memory;
}

/** The sensor's size as far as the description states it outright. */
function statedSensor(bench: Workbench, search: Search): SensorSize {
  const stated = (extent: string): number | undefined =>
    [search.measure(`Sensor${extent}`), search.measure(`${extent}Max`), search.measure(extent, 'max')]
      .filter((measure) => bench.registersRead(measure).length === 0)
      .map((measure) => measure())
      .find((size) => size > 0 && size < NO_LIMIT);
  return { width: stated('Width') ?? DEFAULT_SENSOR.width, height: stated('Height') ?? DEFAULT_SENSOR.height };
}

/** For descriptions that keep these texts outside the bootstrap registers. */
function writeNames(bench: Workbench, model: CameraModel, { serial, userName }: Identity): void {
  const texts = {
    DeviceVendorName: model.vendor,
    DeviceModelName: model.model,
    DeviceVersion: model.version,
    DeviceFirmwareVersion: model.version,
    DeviceSerialNumber: serial,
    DeviceID: serial,
    DeviceUserID: userName,
  };
  for (const [name, text = ''] of Object.entries(texts)) {
    const write = (): unknown => bench.ask(name, (node) => node.type === 'string' && node.set(text));
    bench.tryChange(write, () => true);
  }
}

function obstacle(bench: Workbench, bootstrap: Memory, name: string): string | undefined {
  if (!bench.description.has(name)) return `it has no feature ${name}`;
  const check = (): string | undefined =>
    bench.evaluator.withNode(name, (node) => {
      const address = placeOf(node)?.address;
      if (address !== undefined && bootstrap.accessOf(address, 1) > Access.NONE) {
        return `${name} lies at ${toHex(address)}, where GigE Vision has a bootstrap register`;
      }
      const isUsable =
        node.type === 'command' ? node.access() !== 'NI' : isAvailable(node.access()) && node.number() > 0;
      return isUsable ? undefined : `no state of its registers was found in which ${name} can be used`;
    });
  return attempt(check, (error) => messageOf(error).replace(/\.$/, ''));
}

export function pose(original: Original, options: PoseOptions): { model: CameraModel; description: Description } {
  const { xml, camera, registers = [] } = original;
  const { identity, streamChannels = 1 } = options;
  const description = parseDescription(xml);
  const transport = [streamRegister(0, 'PACKET_SIZE'), streamRegister(0, 'PACKET_DELAY')];
  const blank: CameraModel = {
    vendor: shortened(camera?.vendor ?? description.vendor),
    model: shortened(camera?.model ?? description.model),
    version: shortened(camera?.version ?? '1.0'),
    xml,
    memory: [],
    streamChannels,
    presets: registers.filter(({ address, data }) => transport.includes(address) && data.length === 4),
  };
  const standard = bootstrapRegisters(blank, identity);
  const known = [...registers, ...standard];
  const [bootstrap, bench] = [memoryOf(standard), new Workbench(description, memoryOf(known), memoryOf(known))];
  const search = new Search(bench);

  announcePlaces(bench, search);
  const sensor = options.sensor ?? statedSensor(bench, search);
  const region = options.sensor ?? {
    width: Math.min(DEFAULT_REGION.width, sensor.width),
    height: Math.min(DEFAULT_REGION.height, sensor.height),
  };
  new Derivation(bench, search, wishesFor(sensor, region)).run();
  writeNames(bench, blank, identity);

  const problem = NEEDED.map((name) => obstacle(bench, bootstrap, name)).find(Boolean);
  if (problem) throw new FramewireError('NOT_SUPPORTED', `The emulator cannot serve this description: ${problem}.`);
  return { description, model: { ...blank, ...mapRegisters(bench, bootstrap), banks: findBanks(bench, bootstrap) } };
}
