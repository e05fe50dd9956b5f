import { FramewireError } from '@framewire/base';
import { bitsPerPixel, findPixelFormat } from '@framewire/pfnc';
import type { Image } from '@framewire/vision';
import { drawPattern, expectedPattern } from '../pattern.js';
import { TEST_PATTERNS, type FrameRequest, type FrameSource, type TestPattern } from './source.js';

/** Gives the scene before the sensor, or a frame's very bytes. */
export type Scenes = (request: FrameRequest) => Image | Uint8Array | Promise<Image | Uint8Array>;

function checkSize(bytes: Uint8Array, { width, height, pixelFormat }: FrameRequest): Uint8Array {
  const size = Math.ceil(
    (width * height * bitsPerPixel(findPixelFormat(pixelFormat)?.code ?? Number(pixelFormat))) / 8,
  );
  if (bytes.length === size) return bytes;
  const message = `A frame of ${width}×${height} in ${pixelFormat} takes ${size} bytes, not ${bytes.length}.`;
  throw new FramewireError('INVALID_ARGUMENT', message);
}

/** Shows scenes through the camera's settings. Without any it gives the default pattern, and needs no vision code. */
export class Pictures implements FrameSource {
  private testScene?: { name: TestPattern; image: Image };
  /** A scene that is seen again under the same settings costs nothing. */
  private readonly developed = new WeakMap<Image, { settings: string; bytes: Uint8Array }>();
  private readonly lent = new WeakSet<ArrayBufferLike>();
  private spare?: Buffer;

  constructor(private readonly scenes?: Scenes | TestPattern) {}

  pixels(request: FrameRequest): Uint8Array | Promise<Uint8Array> {
    const scenes = TEST_PATTERNS.find((name) => name === request.testPattern) ?? this.scenes;
    return scenes || request.jpegQuality ? this.render(scenes, request) : drawPattern(request, this.allocate);
  }

  release({ buffer }: Uint8Array): void {
    if (this.lent.delete(buffer)) this.spare = Buffer.from(buffer);
  }

  /** A new buffer for each frame would keep the garbage collector busy. */
  private readonly allocate = (size: number): Buffer => {
    const bytes = this.spare?.length === size ? this.spare : Buffer.allocUnsafeSlow(size);
    this.spare = undefined;
    this.lent.add(bytes.buffer);
    return bytes;
  };

  private async render(scenes: Scenes | TestPattern | undefined, request: FrameRequest): Promise<Uint8Array> {
    const scene = await (typeof scenes === 'string'
      ? this.testPattern(scenes, request)
      : (scenes ?? expectedPattern)(request));
    if (scene instanceof Uint8Array) return this.finish(checkSize(scene, request), request);
    const settings = JSON.stringify({ ...request, id: 0, index: 0 });
    const earlier = this.developed.get(scene);
    if (earlier?.settings === settings) return earlier.bytes;
    const { develop } = await import('./develop.js');
    const bytes = await this.finish(develop(scene, request), request);
    this.developed.set(scene, { settings, bytes });
    return bytes;
  }

  private async finish(pixels: Uint8Array, request: FrameRequest): Promise<Uint8Array> {
    return request.jpegQuality ? (await import('./develop.js')).compress(pixels, request) : pixels;
  }

  private async testPattern(name: TestPattern, { sensorWidth, sensorHeight }: FrameRequest): Promise<Image> {
    if (this.testScene?.name !== name) {
      const { drawTestPattern } = await import('./test-patterns.js');
      this.testScene = { name, image: drawTestPattern(name, sensorWidth, sensorHeight) };
    }
    return this.testScene.image;
  }
}
