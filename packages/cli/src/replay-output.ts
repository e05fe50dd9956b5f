// Where the replay command puts what it recovers.
import { open, readFile, type FileHandle } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, FramewireError } from '@framewire/base';
import { writeWholeFile } from '@framewire/base/files.js';
import { RecordingWriter, type Frame, type ReplayedCamera, type ReplayedStream } from '@framewire/camera';
import { chunksOf } from './frame-facts.js';
import { FrameFiles, type FrameFormat } from './frame-files.js';

/** As under --json, an integer beyond 2^53 becomes a decimal string. */
function jsonLine(document: object): string {
  const exact = (value: bigint) => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value));
  return `${JSON.stringify(document, (_, value) => (typeof value === 'bigint' ? exact(value) : value))}\n`;
}

/** The frames of one camera's channel, and a line for each that has chunks. */
class ChannelFolder {
  private chunkFile?: FileHandle;

  constructor(readonly files: FrameFiles) {}

  async add(frame: Frame): Promise<void> {
    const { id, timestamp } = frame;
    const chunks = chunksOf(frame);
    await this.files.add(frame);
    if (!chunks) return;
    const path = join(this.files.directory, 'chunks.jsonl');
    try {
      this.chunkFile ??= await open(path, 'a');
      await this.chunkFile.appendFile(jsonLine({ id, timestamp, chunks }));
    } catch (error) {
      throw fileError(error, 'write', path);
    }
  }

  async finish(): Promise<void> {
    await this.chunkFile?.close();
    await this.files.finish();
  }
}

/** Another camera's description that is there already is kept. */
async function saveDescription(directory: string, xml: Uint8Array): Promise<string> {
  for (let number = 1; ; number++) {
    const path = join(directory, number === 1 ? 'description.xml' : `description-${number}.xml`);
    const present = await readFile(path).catch(() => undefined);
    if (!present) await writeWholeFile(path, xml);
    if (!present || present.equals(xml)) return path;
  }
}

/** The first camera gets the folder itself. Further cameras, and channels other than 0, get folders within it. */
export class ReplayFolder {
  readonly descriptions: string[] = [];
  private readonly cameras: ReplayedCamera[] = [];
  private readonly folders = new Map<string, ChannelFolder>();

  private constructor(
    readonly directory: string,
    private readonly format: FrameFormat,
  ) {}

  static async open(directory: string, format: FrameFormat): Promise<ReplayFolder> {
    const folder = new ReplayFolder(directory, format);
    await folder.folderAt(directory);
    return folder;
  }

  get written(): number {
    return [...this.folders.values()].reduce((sum, { files }) => sum + files.written, 0);
  }

  /** Releases the frame. */
  async add(frame: Frame, { camera, channel }: ReplayedStream): Promise<void> {
    const folder = await this.folderAt(join(this.directoryOf(camera), channel ? `channel-${channel}` : ''));
    await folder.add(frame);
  }

  async finish(cameras: readonly ReplayedCamera[]): Promise<void> {
    await Promise.all([...this.folders.values()].map((folder) => folder.finish()));
    for (const camera of cameras) {
      if (!camera.xml) continue;
      const { files } = await this.folderAt(this.directoryOf(camera));
      this.descriptions.push(await saveDescription(files.directory, camera.xml));
    }
  }

  private directoryOf(camera: ReplayedCamera): string {
    if (!this.cameras.includes(camera)) this.cameras.push(camera);
    const index = this.cameras.indexOf(camera);
    return index === 0 ? this.directory : join(this.directory, `camera-${index + 1}-${camera.address}`);
  }

  private async folderAt(directory: string): Promise<ChannelFolder> {
    const key = join(directory, '.');
    const folder = this.folders.get(key) ?? new ChannelFolder(await FrameFiles.open(directory, this.format));
    this.folders.set(key, folder);
    return folder;
  }
}

/** Made at the first frame, when the file has shown its camera. */
export class ReplayRecording {
  writer?: RecordingWriter;
  private camera?: ReplayedCamera;

  constructor(private readonly path: string) {}

  async add(frame: Frame, { camera }: ReplayedStream): Promise<void> {
    this.camera ??= camera;
    if (camera !== this.camera) {
      const both = `${this.camera.address} and ${camera.address}`;
      throw new FramewireError('AMBIGUOUS_CAMERA', `A recording holds one camera, not ${both}. Choose with --camera.`);
    }
    this.writer ??= await RecordingWriter.create(this.path, { camera });
    await this.writer.write(frame);
  }
}
