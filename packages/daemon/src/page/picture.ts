import type { FrameMetadata } from '../frame.js';
import { samplesFromRaw, toRgba, type Samples } from './samples.js';
import type { Size } from './view.js';

let scratch: OffscreenCanvasRenderingContext2D | undefined;

function samplesFromBitmap(bitmap: ImageBitmap): Samples {
  const { width, height } = bitmap;
  if (scratch?.canvas.width !== width || scratch.canvas.height !== height) {
    const canvas = new OffscreenCanvas(width, height);
    scratch = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  }
  scratch.drawImage(bitmap, 0, 0);
  const { data } = scratch.getImageData(0, 0, width, height);
  let isGray = true;
  for (let at = 0; isGray && at < data.length; at += 4) isGray = data[at] === data[at + 1] && data[at] === data[at + 2];
  return { width, height, data, step: 4, colors: isGray ? 1 : 3 };
}

/** A snapshot, decoded. */
export class Picture {
  /** Whether its samples are the daemon's own, and not a JPEG's. */
  readonly isExact: boolean;

  private constructor(
    readonly frame: FrameMetadata,
    readonly bitmap: ImageBitmap,
    /** At full resolution, which the bitmap may lack. */
    readonly size: Size,
    private known?: Samples,
  ) {
    this.isExact = known !== undefined;
  }

  /** Give `fullSize` for a snapshot that was shrunk. */
  static async decode(response: Response, fullSize?: Size): Promise<Picture> {
    const { headers } = response;
    const frame = JSON.parse(headers.get('framewire-frame') as string);
    const [width, height] = (headers.get('framewire-size') as string).split('x').map(Number);
    const size = { width, height };
    if (headers.get('content-type') === 'image/jpeg') {
      return new Picture(frame, await createImageBitmap(await response.blob()), fullSize ?? size);
    }
    const samples = samplesFromRaw(await response.arrayBuffer(), size);
    return new Picture(frame, await createImageBitmap(new ImageData(toRgba(samples), width, height)), size, samples);
  }

  get samples(): Samples {
    return (this.known ??= samplesFromBitmap(this.bitmap));
  }
}
