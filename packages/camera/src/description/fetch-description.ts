import { FramewireError, isFramewireError, messageOf, throwIfAborted } from '@framewire/base';
import { DescriptionCache, loadDescription, readLimitedFile, type LoadedDescription } from '@framewire/genicam';
import type { ControlChannel } from '@framewire/gvcp';
import { descriptionLocations } from './description-locations.js';
import type { DescriptionLocation } from './description-url.js';

export interface DescriptionOptions {
  /** The description to use, as XML or a zip, in place of the camera's own. Default: the camera's. */
  description?: Uint8Array | string;
  /** Follows a `File:` or `http:` location that the camera names. Default: false, since the camera chooses it. */
  allowExternalDescription?: boolean;
  /** Keeps descriptions on disk, so that each is downloaded once. Default: true. */
  cache?: boolean;
  signal?: AbortSignal;
}

const LARGEST_FILE = 2 ** 26;
const WEB_TIMEOUT = 30_000;

function tooLarge(): FramewireError {
  return new FramewireError('LIMIT_EXCEEDED', `it is larger than ${LARGEST_FILE / 2 ** 20} MiB`);
}

async function download(url: string, signal: AbortSignal | undefined): Promise<Uint8Array> {
  const timeout = AbortSignal.timeout(WEB_TIMEOUT);
  const response = await fetch(url, { signal: signal ? AbortSignal.any([signal, timeout]) : timeout });
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of response.body as unknown as AsyncIterable<Uint8Array>) {
    if ((size += piece.length) > LARGEST_FILE) throw tooLarge();
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

async function loadFrom(
  location: DescriptionLocation,
  channel: ControlChannel,
  { allowExternalDescription, cache = true, signal }: DescriptionOptions,
): Promise<LoadedDescription> {
  if (location.kind !== 'device') {
    if (!allowExternalDescription) throw new Error('it is outside the camera, and allowExternalDescription is not set');
    return loadDescription(
      await (location.kind === 'file' ? readLimitedFile(location.path) : download(location.url, signal)),
    );
  }
  if (location.length > LARGEST_FILE) throw tooLarge();
  const read = () => channel.readMemory(location.address, location.length, { signal });
  if (!cache) return loadDescription(await read());
  // With the device's own identity in the key, one camera cannot plant a description for another.
  const { vendor, model, deviceVersion, vendorInfo, serial, mac } = channel.info;
  const identity = [vendor, model, deviceVersion, vendorInfo, serial, mac, location.url];
  return new DescriptionCache().load({ identity, hash: location.sha1 }, read);
}

/** The description from the first of the camera's locations that yields one. */
export async function fetchDescription(
  channel: ControlChannel,
  options: DescriptionOptions,
): Promise<LoadedDescription> {
  const { description } = options;
  if (description !== undefined) {
    return loadDescription(typeof description === 'string' ? Buffer.from(description) : description);
  }
  const failures: string[] = [];
  for await (const location of descriptionLocations(channel)) {
    try {
      return await loadFrom(location, channel, options);
    } catch (error) {
      throwIfAborted(options.signal);
      if (isFramewireError(error, 'TIMEOUT', 'CAMERA_LOST')) throw error;
      failures.push(`${location.url} (${messageOf(error).replace(/\.$/, '')})`);
    }
  }
  const cause =
    failures.length > 0 ? `It is not to be had from ${failures.join(' or ')}` : 'It names no location for one';
  throw new FramewireError(
    'NO_DESCRIPTION',
    `The camera has no usable description. ${cause}. Pass the vendor's XML file as the description option.`,
  );
}
