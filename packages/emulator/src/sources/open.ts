import { FramewireError } from '@framewire/base';
import type { Image, ImageInit } from '@framewire/vision';
import type { SensorSize } from '../camera/imaging.js';
import { Pictures, type Scenes } from './pictures.js';
import type { RecordedFrames } from './recorded-frames.js';
import type { FrameRequest, FrameSource } from './source.js';
import type { SourcePicture, SourceSpec } from './spec.js';

export interface OpenedSource {
  source: FrameSource;
  /** The size that suits it, if it has one. */
  sensor?: SensorSize;
  /** The format that its pictures were taken in. */
  pixelFormat?: string;
}

type Callback = (request: FrameRequest) => Promise<SourcePicture | undefined>;

async function toImage(init: ImageInit): Promise<Image> {
  return new (await import('@framewire/vision/image/image.js')).Image(init);
}

function fromCallback(callback: Callback): Scenes {
  return async (request) => {
    const picture = await callback(request);
    if (!picture) throw new FramewireError('INVALID_ARGUMENT', 'The callback must return an image or a Uint8Array.');
    return picture instanceof Uint8Array ? picture : toImage(picture);
  };
}

async function inTurn(at: (index: number) => Image | Promise<Image>): Promise<OpenedSource> {
  const { width, height } = await at(0);
  return { source: new Pictures(({ index }) => at(index)), sensor: { width, height } };
}

async function fromRecording(frames: RecordedFrames): Promise<OpenedSource> {
  const { width, height, pixelFormat } = await frames.at(0);
  return { source: new Pictures((request) => frames.scene(request)), sensor: { width, height }, pixelFormat };
}

/** `callback` leads to the thread of the emulator's owner. */
export async function openSource(spec: SourceSpec, callback: Callback): Promise<OpenedSource> {
  switch (spec.kind) {
    case 'default':
      return { source: new Pictures() };
    case 'pattern':
      return { source: new Pictures(spec.pattern) };
    case 'callback':
      return { source: new Pictures(fromCallback(callback)) };
    case 'images': {
      const images = await Promise.all(spec.images.map(toImage));
      return inTurn((index) => images[index % images.length]);
    }
    case 'files': {
      const recorded = await (await import('./recorded-frames.js')).RecordedFrames.open(spec.path);
      if (recorded) return fromRecording(recorded);
      const files = await (await import('./image-files.js')).ImageFiles.open(spec.path);
      return inTurn((index) => files.at(index));
    }
  }
}
