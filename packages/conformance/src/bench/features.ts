import { isDeepStrictEqual } from 'node:util';
import { descriptionLocations } from '@framewire/camera';
import { chooseRegisterAccess, DevicePort } from '@framewire/camera/connection/device-port.js';
import type { DescriptionLocation } from '@framewire/camera/description/description-url.js';
import { optionally } from '@framewire/camera/optional-features.js';
import { isAvailable, loadDescription, NodeMap } from '@framewire/genicam';
import type { FeatureInfo, FeatureValue, LoadedDescription, Selectors } from '@framewire/genicam';
import type { ControlChannel } from '@framewire/gvcp';
import { fail, quoted, skip } from '../check.js';
import type { Bench } from './bench.js';

export interface DescriptionFile extends LoadedDescription {
  /** Undefined for a description that the user gave. */
  url?: string;
  bytes: Uint8Array;
}

const LARGEST_FILE = 2 ** 26;

/** The client's description and port code needs no more of a channel than its memory access. */
function asChannel(bench: Bench): ControlChannel {
  const writeRegister = (address: number, value: number) => bench.write(address, value);
  return Object.assign(Object.create(bench.memory), { writeRegister });
}

export async function download(bench: Bench, location: DescriptionLocation): Promise<DescriptionFile> {
  if (location.kind !== 'device') skip(`the description is at ${quoted(location.url)}; pass it as an option`);
  if (location.length > LARGEST_FILE) fail(`a description of ${location.length} bytes`);
  const bytes = await bench.memory.readMemory(location.address, location.length);
  return { ...(await loadDescription(bytes)), bytes, url: location.url };
}

/** From the first location that yields one, as a host would take it. */
async function fetchFile(bench: Bench): Promise<DescriptionFile> {
  const given = bench.settings.description;
  if (given !== undefined) return { ...(await loadDescription(Buffer.from(given))), bytes: Buffer.from(given) };
  const errors: unknown[] = [];
  for await (const location of descriptionLocations(asChannel(bench))) {
    const file = await download(bench, location).catch((error) => void errors.push(error));
    if (file) return file;
  }
  throw errors[0] ?? fail('the device names no location for its description');
}

export function descriptionOf(bench: Bench): Promise<DescriptionFile> {
  return bench.subject.shared('the description', bench.checkId, () => fetchFile(bench));
}

/** The device's features, for one check. */
export class Features {
  private constructor(
    private readonly bench: Bench,
    readonly map: NodeMap,
  ) {}

  static async open(bench: Bench): Promise<Features> {
    const { description, xml } = await descriptionOf(bench);
    const channel = asChannel(bench);
    const port = new DevicePort({ channel }, await chooseRegisterAccess(channel, description, xml));
    return new Features(bench, new NodeMap(description, port));
  }

  /** Undefined unless the feature is there and available now. */
  async find(name: string, selectors?: Selectors): Promise<FeatureInfo | undefined> {
    const info = this.map.has(name) ? await optionally(this.map.inspect(name, { selectors })) : undefined;
    return info && isAvailable(info.access) ? info : undefined;
  }

  async needs(name: string): Promise<FeatureInfo> {
    return (await this.find(name)) ?? skip(`the device does not offer ${name}`);
  }

  async entries(name: string): Promise<string[]> {
    return (await this.find(name))?.entries ?? [];
  }

  /** From the device, not from the cache. */
  get(name: string, selectors?: Selectors): Promise<FeatureValue> {
    return this.map.get(name, { selectors, fresh: true });
  }

  async number(name: string): Promise<number | undefined> {
    return (await this.find(name)) && Number(await this.get(name));
  }

  /** Sets a feature until the check ends. */
  async change(name: string, value: FeatureValue, selectors?: Selectors): Promise<void> {
    await this.bench.control();
    const earlier = await this.get(name, selectors);
    if (isDeepStrictEqual(earlier, value)) return;
    this.bench.onClose(name, async () => {
      this.map.invalidate();
      if (!isDeepStrictEqual(await this.get(name, selectors), earlier))
        await this.map.set(name, earlier, { selectors });
    });
    await this.map.set(name, value, { selectors });
  }

  /** The same, for a setting that helps a check but that the device need not have or allow. */
  async prefer(name: string, value: FeatureValue, selectors?: Selectors): Promise<void> {
    await this.bench.control();
    if (!this.map.has(name) || (await optionally(this.get(name, selectors))) === value) return;
    if ((await this.find(name, selectors))?.access === 'RW') await optionally(this.change(name, value, selectors));
  }
}

/** The largest value that an integer feature allows up to `wanted`, or else its least. */
export function allowedUpTo({ min = 1, inc = 1, validValues }: FeatureInfo, wanted: number): number {
  const listed = validValues?.map(Number).sort((a, b) => a - b);
  if (listed?.length) return listed.findLast((value) => value <= wanted) ?? listed[0];
  const step = Number(inc) || 1;
  return Number(min) + Math.max(Math.floor((wanted - Number(min)) / step), 0) * step;
}
