import { FramewireError, throwIfAborted } from '@framewire/base';
import { loadDescription } from '@framewire/genicam';
import type { Frame } from '../frame/frame.js';
import { SIGNATURE } from '../recording/format.js';
import { ByteReader } from './byte-reader.js';
import { pcapByteOrder, readPcap } from './packets/pcap.js';
import { isPcapng, readPcapng } from './packets/pcapng.js';
import { isWanted, type Playback } from './playback.js';

/** The file's first bytes tell its format, whatever its name. */
async function chooseReader(reader: ByteReader, playback: Playback): Promise<AsyncIterable<Frame>> {
  await reader.need(SIGNATURE.length);
  const start = reader.peek().subarray(0, SIGNATURE.length);
  if (start.equals(SIGNATURE)) {
    playback.format = 'recording';
    return (await import('../recording/read-recording.js')).readRecording(reader, playback);
  }
  const order = pcapByteOrder(start);
  if (order || isPcapng(start)) {
    playback.format = order ? 'pcap' : 'pcapng';
    const packets = order ? readPcap(reader, order, playback.warnings) : readPcapng(reader, playback.warnings);
    return (await import('./read-capture.js')).readCapture(packets, playback);
  }
  const problem = start.length === 0 ? 'is empty' : 'is not a Framewire recording, a pcap file or a pcapng file';
  throw new FramewireError('INVALID_RECORDING', `${reader.path} ${problem}.`);
}

function checkCameraFound(path: string, { cameras, options }: Playback): void {
  if (options.camera === undefined || cameras.some((camera) => isWanted(camera, options))) return;
  const known = cameras.map(({ address }) => address).filter(Boolean);
  const cure = known.length > 0 ? `It has ${known.join(', ')}.` : 'It names no camera.';
  throw new FramewireError('CAMERA_NOT_FOUND', `${path} has no camera ${options.camera}. ${cure}`);
}

export async function* readFile(path: string, playback: Playback): AsyncGenerator<Frame> {
  const { description, signal } = playback.options;
  throwIfAborted(signal);
  if (description !== undefined) {
    playback.given = await loadDescription(typeof description === 'string' ? Buffer.from(description) : description);
  }
  const reader = await ByteReader.open(path, playback.warnings, signal);
  try {
    for await (const frame of await chooseReader(reader, playback)) {
      throwIfAborted(signal);
      yield frame;
    }
    checkCameraFound(path, playback);
  } finally {
    await reader.close();
  }
}
