// What the browser test runs in a page. All but `exchangeFiles` runs in Node too, for comparison.
import * as vision from '@framewire/vision';

const { Image, Pattern } = vision;
type Image = vision.Image;

function paint(width: number, height: number, level: (x: number, y: number) => number): Image {
  const data = Uint8Array.from({ length: width * height }, (_, i) => level(i % width, Math.floor(i / width)));
  return new Image({ width, height, data });
}

const checksum = ({ data }: Image): number => (data as Uint8Array).reduce((sum, value) => (31 * sum + value) | 0, 0);
const mosaic = paint(96, 64, (x, y) => 128 + 60 * Math.sin(x / 7) + 40 * Math.cos(y / 5) + 20 * (x % 2));
const frame = { ...mosaic, data: mosaic.data as Uint8Array, pixelFormat: 'BayerRG8' };

/** Checksums of images, each made on this thread and on a worker. */
export async function images(): Promise<Record<string, [number, number]>> {
  const color = Image.fromFrame(frame, { demosaic: 'adaptive' });
  const steps = {
    denoise: true,
    whiteBalance: 'auto',
    gamma: 2,
    rotate: 90,
    resize: { width: 40 },
    sharpen: 1,
    depth: 16,
  } as const;
  const results: Record<string, [number, number]> = {
    frame: [checksum(color), checksum(await Image.fromFrameAsync(frame, { demosaic: 'adaptive' }))],
    steps: [checksum(vision.processImage(color, steps)), checksum(await vision.processImageAsync(color, steps))],
  };
  for (const format of ['png', 'jpeg', 'bmp', 'tiff', 'ppm'] as const) {
    const here = vision.decodeImage(vision.encodeImage(color, format));
    results[format] = [
      checksum(here),
      checksum(await vision.decodeImageAsync(await vision.encodeImageAsync(color, format))),
    ];
  }
  return results;
}

/** The codes of a call that fails in a worker, and of one that is aborted there. */
export function failures(): Promise<string[]> {
  const abort = new AbortController();
  const calls = [vision.decodeImageAsync(new Uint8Array(9)), Image.fromFrameAsync(frame, { signal: abort.signal })];
  abort.abort();
  return Promise.all(
    calls.map((call) =>
      call.then(String, (error) => (error instanceof vision.FramewireError ? error.code : String(error))),
    ),
  );
}

/** A bright L on a dark ground, whose corner is at (left, top). */
function part(width: number, height: number, left: number, top: number): Image {
  const inside = (x: number, y: number): boolean => x >= 0 && y >= 0 && ((x < 14 && y < 44) || (x < 36 && y < 12));
  return vision.denoise(
    paint(width, height, (x, y) => (inside(x - left, y - top) ? 210 : 40)),
    { method: 'gaussian' },
  );
}

/** Finds, by each method on this thread and on a worker, a part turned by 90° with its center at (127.5, 101.5). */
export async function matching(): Promise<vision.Match[][]> {
  const scene = vision.rotate(part(240, 200, 84, 50), 90);
  const results = [];
  for (const method of ['shape', 'ncc'] as const) {
    const pattern = Pattern.learn(part(64, 64, 14, 10), { method });
    results.push(pattern.find(scene, { angleTolerance: 180 }), await pattern.findAsync(scene, { angleTolerance: 180 }));
  }
  return results;
}

/** Calibrates from a chessboard of 5 mm squares, each 20 pixels wide, and measures 100 pixels. */
export async function calibration(): Promise<{ marks: number; millimeters: number; fixed: [number, number] }> {
  const isDark = (x: number, y: number): boolean =>
    x >= 40 && y >= 40 && x < 200 && y < 140 && (Math.floor(x / 20) + Math.floor(y / 20)) % 2 === 0;
  const photograph = vision.denoise(
    paint(240, 180, (x, y) => (isDark(x, y) ? 30 : 220)),
    { method: 'gaussian' },
  );
  const view = await vision.findBoardAsync(photograph, { kind: 'chessboard', columns: 7, rows: 4, pitch: 5 });
  const model = vision.calibrateNPoints(view);
  const [from, to] = [70, 170].map((x) => model.imageToWorld({ x, y: 90 }));
  return {
    marks: view.pairs.length,
    millimeters: Math.hypot(to.x - from.x, to.y - from.y),
    fixed: [checksum(model.fixImage(photograph)), checksum(await model.fixImageAsync(photograph))],
  };
}

async function decodeWithBrowser(file: Blob): Promise<Image> {
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: 'none' });
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext(
    '2d',
  ) as OffscreenCanvasRenderingContext2D;
  context.drawImage(bitmap, 0, 0);
  const { width, height, data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
  return new Image({ width, height, channels: 4, data });
}

/** For files that we write and files that the browser writes: the largest difference between its reading and ours. */
export async function exchangeFiles(): Promise<number[]> {
  const color = Image.fromFrame(frame, { channels: 4 });
  const canvas = new OffscreenCanvas(color.width, color.height);
  canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(color.data), color.width), 0, 0);
  const files = [
    ...(['png', 'jpeg', 'bmp'] as const).map((format) => new Blob([vision.encodeImage(color, format).slice()])),
    ...(await Promise.all(['image/png', 'image/jpeg'].map((type) => canvas.convertToBlob({ type })))),
  ];
  return Promise.all(
    files.map(async (file) => {
      const ours = vision.convertImage(vision.decodeImage(await file.arrayBuffer()), { channels: 4 });
      const theirs = await decodeWithBrowser(file);
      return Math.max(...Array.from(ours.data, (value, i) => Math.abs(value - theirs.data[i])));
    }),
  );
}
