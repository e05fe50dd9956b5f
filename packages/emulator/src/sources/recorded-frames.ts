import { FramewireError } from '@framewire/base';
import type { Frame } from '@framewire/camera';
import { replay, type Replay } from '@framewire/camera/replay/replay.js';
import type { Image } from '@framewire/vision';
import type { FrameRequest } from './source.js';

/** A file whose pictures fit in this many bytes is read once. A longer one is read anew in each round. */
const KEPT_BYTES = 256 * 2 ** 20;
/** Roughly what a frame costs beside its bytes. */
const FRAME_OVERHEAD = 2048;

/** The complete pictures of the first camera and channel that has any. */
async function* picturesOf(file: Replay): AsyncGenerator<Frame, undefined> {
  let first;
  for await (const frame of file) {
    if (!frame.pixelFormat) continue;
    const stream = file.streamOf(frame);
    first ??= stream;
    if (stream.camera === first.camera && stream.channel === first.channel) yield frame;
  }
  if (!first) throw new FramewireError('INVALID_RECORDING', `${file.path} holds no complete picture.`);
}

/** Whether the camera's settings would leave the recorded pixels as they are. */
function isUnchanged(frame: Frame, request: FrameRequest): boolean {
  const { width, height, pixelFormat, offsetX, offsetY, blackLevel, reverseX, reverseY, lookUpTable } = request;
  const factors = [request.binningX, request.binningY, request.brightness, request.gamma];
  const isSameShape = width === frame.width && height === frame.height && pixelFormat === frame.pixelFormat;
  const isAltered = offsetX || offsetY || blackLevel || reverseX || reverseY || lookUpTable;
  return isSameShape && !isAltered && factors.every((factor) => factor === 1);
}

/** The pictures of a recording or a packet capture. After the last comes the first again. */
export class RecordedFrames {
  private reader?: AsyncGenerator<Frame, undefined>;
  private current?: { index: number; frame: Frame };
  /** Known once the end has been reached. */
  private count = Infinity;
  /** Every picture from the first on, until they prove too many. */
  private kept?: Frame[] = [];
  private keptBytes = 0;
  private turn: Promise<unknown> = Promise.resolve();

  private constructor(private readonly file: Replay) {}

  /** Undefined when `path` is something else, such as an image or a folder. */
  static async open(path: string): Promise<RecordedFrames | undefined> {
    const frames = new RecordedFrames(replay(path));
    try {
      await frames.at(0);
      return frames;
    } catch (error) {
      if (frames.file.format) throw error;
      return undefined;
    }
  }

  at(index: number): Promise<Frame> {
    const frame = this.turn.then(() => this.seek(index));
    this.turn = frame.catch(() => undefined);
    return frame;
  }

  /** The recorded bytes themselves where they suit, so that no Bayer or packed frame is converted and back. */
  async scene(request: FrameRequest): Promise<Image | Uint8Array> {
    const frame = await this.at(request.index);
    if (isUnchanged(frame, request)) return frame.data;
    return (await import('@framewire/vision/image/public.js')).Image.fromFrame(frame);
  }

  private async seek(index: number): Promise<Frame> {
    for (;;) {
      const wanted = index % this.count;
      const frame = this.kept?.[wanted] ?? (this.current?.index === wanted ? this.current.frame : undefined);
      if (frame) return frame;
      if (this.current && this.current.index > wanted) await this.rewind();
      await this.readNext();
    }
  }

  private async rewind(): Promise<void> {
    await this.reader?.return(undefined);
    this.reader = this.current = undefined;
  }

  private async readNext(): Promise<void> {
    const index = (this.current?.index ?? -1) + 1;
    const { value: frame } = await (this.reader ??= picturesOf(this.file)).next().catch(async (error) => {
      await this.rewind();
      throw error;
    });
    if (!frame) return void (this.count = index);
    this.current = { index, frame };
    this.keptBytes += frame.payload.buffer.byteLength + FRAME_OVERHEAD;
    if (this.keptBytes > KEPT_BYTES) this.kept = undefined;
    if (this.kept) this.kept[index] = frame;
  }
}
