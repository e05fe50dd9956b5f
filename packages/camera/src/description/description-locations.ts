import { Bootstrap, Capability, unlessRefused, URL_SIZE, type ControlChannel } from '@framewire/gvcp';
import { asBuffer } from '@framewire/layout';
import { parseDescriptionUrl, type DescriptionLocation } from './description-url.js';

const ENTRY_SIZE = 8;
const SUPPORTED_SCHEMA_MAJOR = 1;

/** The addresses of the URLs in the manifest table, the newest description first. */
async function manifestUrlAddresses(channel: ControlChannel): Promise<number[]> {
  const count = (await channel.readRegister(Bootstrap.MANIFEST_TABLE)) >>> 26;
  const addresses = Array.from({ length: 2 * count }, (_, word) => Bootstrap.MANIFEST_TABLE + ENTRY_SIZE + 4 * word);
  const words = await channel.readRegisters(addresses);
  // The description's version fills the top of the first word and the schema's follows, so the larger word is the newer.
  return Array.from({ length: count }, (_, entry) => ({ versions: words[2 * entry], address: words[2 * entry + 1] }))
    .filter(({ versions, address }) => ((versions >>> 8) & 0x3f) === SUPPORTED_SCHEMA_MAJOR && address > 0)
    .sort((a, b) => b.versions - a.versions)
    .flatMap(({ address }) => [address, address + URL_SIZE]);
}

/** Every place that the device names for its description, the best first. Each is read only when it is needed. */
export async function* descriptionLocations(channel: ControlChannel): AsyncGenerator<DescriptionLocation> {
  const hasManifest = channel.capabilities & Capability.MANIFEST_TABLE;
  const listed = hasManifest ? await unlessRefused(manifestUrlAddresses(channel)) : undefined;
  const seen = new Set<string>();
  for (const address of [...(listed ?? []), Bootstrap.FIRST_URL, Bootstrap.SECOND_URL]) {
    const register =
      address + URL_SIZE > 2 ** 32 ? undefined : await unlessRefused(channel.readMemory(address, URL_SIZE));
    const location = register && parseDescriptionUrl(asBuffer(register));
    if (!location || seen.has(location.url)) continue;
    seen.add(location.url);
    yield location;
  }
}
