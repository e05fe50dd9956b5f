// Conversions, filters and files against OpenCV.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import * as vision from '@framewire/vision';
import { storedKind } from '@framewire/vision/image/files/codecs.js';
import { packPixels } from '@framewire/vision/image/frame/pack.js';
import { asView, maxDifference, noiseImage, paint } from '@framewire/vision/image/testing/images.js';
import { expect } from 'chai';
import { runOpenCv } from '../bench/opencv.js';

const { Image } = vision;
type Image = vision.Image;

const SAMPLES = '/usr/share/doc/opencv-doc/examples/data';

const EVALUATE = `
def read(path, flags=cv2.IMREAD_UNCHANGED):
    image = cv2.imread(path, flags)
    return image if image.ndim == 2 else image[:, :, [2, 1, 0, 3][:image.shape[2]]]

def write(extension, image, *options):
    return cv2.imencode(extension, image if image.shape[2] == 1 else image[:, :, [2, 1, 0, 3][:image.shape[2]]], options)[1]

shapes = []
for job in request:
    shape = job.get('shape')
    image = shape and np.fromfile(job['path'], 'u%d' % (shape['depth'] // 8)).reshape(shape['height'], shape['width'], -1)
    result = np.atleast_3d(eval(job['expression']))
    result.tofile(job['path'])
    shapes.append(dict(zip(['height', 'width', 'channels'], result.shape), depth=8 * result.itemsize))
reply(shapes)
`;

/** A Python expression, in which `image` is the input. */
interface Job {
  input?: Image;
  expression: string;
}

function evaluate(jobs: Job[]): Image[] {
  const folder = scratchDirectory();
  const request = jobs.map(({ input, expression }, i) => {
    const path = join(folder, String(i));
    if (input) writeFileSync(path, input.clone().data);
    return { path, expression, shape: input && { ...input, data: undefined } };
  });
  return runOpenCv<vision.ImageShape[]>(EVALUATE, request).map((shape, i) => {
    const bytes = new Uint8Array(readFileSync(request[i].path));
    return new Image({ ...shape, data: shape.depth === 16 ? new Uint16Array(bytes.buffer) : bytes });
  });
}

function expectAgreement(levels: number, cases: (Job & { ours: Image })[]): void {
  expect(cases.length).above(0);
  evaluate(cases).forEach((theirs, i) => {
    const { ours, expression } = cases[i];
    expect(maxDifference(ours, theirs), `${expression}, ${ours.channels}×${ours.depth} bits`).at.most(levels);
  });
}

const SIZE = { width: 203, height: 121 };
const KINDS = ([8, 16] as const).flatMap((depth) => ([1, 3, 4] as const).map((channels) => ({ channels, depth })));
const NOISE = KINDS.map((kind) => asView(noiseImage({ ...SIZE, ...kind })));

function onEach(images: Image[], operations: [(image: Image) => Image, string][]): (Job & { ours: Image })[] {
  return images.flatMap((input) =>
    operations.map(([apply, expression]) => ({ input, expression, ours: apply(input) })),
  );
}

/** The image's bytes, read as a frame. */
function asFrame(
  image: Image,
  pixelFormat: string,
  options?: vision.FrameOptions,
  size: vision.ImageShape = image,
): Image {
  return Image.fromFrame(
    { width: size.width, height: size.height, pixelFormat, data: vision.encodeImage(image, 'raw') },
    options,
  );
}

function rmsError(first: Image, second: Image): number {
  let sum = 0;
  first.data.forEach((value, i) => (sum += (value - second.data[i]) ** 2));
  return Math.sqrt(sum / first.data.length);
}

const photograph = (name: string): Image => vision.decodeImage(readFileSync(join(SAMPLES, name)));

describe('frames, against OpenCV', () => {
  // OpenCV names a Bayer pattern by its second row.
  const ORDERS = Object.entries({ RG: 'BG', GR: 'GB', GB: 'GR', BG: 'RG' });

  it('demosaics bilinearly to the same values, borders included', () => {
    const sizes = [SIZE, { width: 2448, height: 71 }, { width: 4, height: 3 }];
    const mosaics = sizes.flatMap((size) => ([8, 16] as const).map((depth) => noiseImage({ ...size, depth })));
    const cases = (channels: 1 | 3, finish: (rgb: string) => string): ReturnType<typeof onEach> =>
      onEach(
        mosaics,
        ORDERS.map(([ours, theirs]) => [
          (image) => asFrame(image, `Bayer${ours}${image.depth}`, { channels }),
          finish(`cv2.cvtColor(image, cv2.COLOR_Bayer${theirs}2RGB)`),
        ]),
      );
    expectAgreement(
      0,
      cases(3, (rgb) => rgb),
    );
    // OpenCV's direct path to gray truncates, and lies up to 2 levels from its own path through RGB.
    expectAgreement(
      0,
      cases(1, (rgb) => `cv2.cvtColor(${rgb}, cv2.COLOR_RGB2GRAY)`).filter(({ ours }) => ours.depth === 8),
    );
  });

  it("demosaics photographs more faithfully than OpenCV's edge-aware and VNG methods", () => {
    for (const name of ['graf1.png', 'rubberwhale1.png', 'building.jpg']) {
      const truth = photograph(name);
      const input = new Image({ width: truth.width, height: truth.height, data: packPixels(truth, 'BayerRG8') });
      const ours = rmsError(vision.demosaic(input, { order: 'RGGB', method: 'adaptive' }), truth);
      const jobs = ['EA', 'VNG'].map((method) => ({
        input,
        expression: `cv2.cvtColor(image, cv2.COLOR_BayerBG2RGB_${method})`,
      }));
      for (const theirs of evaluate(jobs)) expect(ours, name).below(rmsError(theirs, truth));
    }
  });

  it('converts YUV and reordered colors', () => {
    const size = { width: 200, height: 60 };
    // OpenCV treats Y below 16 as 16.
    const legal = (width: number, height: number): Image => {
      const noise = noiseImage({ width, height });
      return paint(noise, (x, y) => 16 + (noise.get(x, y) * 224) / 255);
    };
    const video = { colorSpace: 'bt601' } as const;
    const pairs = (code: string): string => `cv2.cvtColor(image.reshape(60, 200, 2), cv2.COLOR_${code})`;
    expectAgreement(1, [
      ...onEach(
        [legal(400, 60)],
        [
          [(image) => asFrame(image, 'YCbCr601_422_8_CbYCrY', {}, size), pairs('YUV2RGB_UYVY')],
          [(image) => asFrame(image, 'YUV422_8', video, size), pairs('YUV2RGB_YUYV')],
          [(image) => asFrame(image, 'BGR565p', {}, size), pairs('BGR5652RGB')],
        ],
      ),
      ...onEach(
        [legal(200, 90)],
        [
          [
            (image) => asFrame(image, 'YCbCr420_8_YY_CbCr_Semiplanar', video, size),
            'cv2.cvtColor(image, cv2.COLOR_YUV2RGB_NV12)',
          ],
          [
            (image) => asFrame(image, 'YCbCr420_8_YY_CrCb_Semiplanar', video, size),
            'cv2.cvtColor(image, cv2.COLOR_YUV2RGB_NV21)',
          ],
        ],
      ),
      ...onEach(
        [NOISE[1]],
        [
          [(image) => asFrame(image, 'YUV8_UYV'), 'cv2.cvtColor(image[:, :, [1, 2, 0]], cv2.COLOR_YCrCb2RGB)'],
          [
            (image) => new Image({ ...SIZE, channels: 3, data: packPixels(image, 'YCbCr8') }),
            'cv2.cvtColor(image, cv2.COLOR_RGB2YCrCb)[:, :, [0, 2, 1]]',
          ],
          [(image) => asFrame(image, 'BGR8', { channels: 4 }), 'cv2.cvtColor(image, cv2.COLOR_BGR2RGBA)'],
        ],
      ),
    ]);
  });
});

describe('operations, against OpenCV', () => {
  it('flips, turns and takes medians to the same values', () => {
    expectAgreement(
      0,
      onEach(NOISE, [
        [(image) => vision.flip(image, 'horizontal'), 'cv2.flip(image, 1)'],
        [(image) => vision.flip(image, 'vertical'), 'cv2.flip(image, 0)'],
        [(image) => vision.rotate(image, 90), 'cv2.rotate(image, cv2.ROTATE_90_CLOCKWISE)'],
        [(image) => vision.rotate(image, 270), 'cv2.rotate(image, cv2.ROTATE_90_COUNTERCLOCKWISE)'],
        [(image) => vision.denoise(image), 'cv2.medianBlur(image, 3)'],
        [
          (image) => vision.resize(image, { width: 609, height: 11, method: 'nearest' }),
          'cv2.resize(image, (609, 11), interpolation=cv2.INTER_NEAREST_EXACT)',
        ],
      ]),
    );
  });

  it('resizes and filters', () => {
    const sizes = {
      linear: [
        [90, 50],
        [311, 200],
      ],
      cubic: [
        [90, 50],
        [311, 200],
      ],
      area: [
        [90, 50],
        [29, 11],
      ],
    };
    const resizes = Object.entries(sizes).flatMap(([method, list]) =>
      list.map(([width, height]): [(image: Image) => Image, string] => [
        (image) => vision.resize(image, { width, height, method: method as keyof typeof sizes }),
        `cv2.resize(image, (${width}, ${height}), interpolation=cv2.INTER_${method.toUpperCase()})`,
      ]),
    );
    const toLevels = (floats: string): string =>
      `np.rint(${floats}).clip(0, np.iinfo(image.dtype).max).astype(image.dtype)`;
    expectAgreement(
      1,
      onEach(NOISE, [
        ...resizes,
        [
          (image) => vision.denoise(image, { method: 'gaussian', sigma: 2 }),
          toLevels('cv2.GaussianBlur(np.float32(image), (0, 0), 2)'),
        ],
        [
          (image) => vision.sharpen(image, { amount: 2 }),
          'cv2.filter2D(image, -1, np.pad([[3]], 1) - np.outer([1, 2, 1], [1, 2, 1]) / 8)',
        ],
      ]),
    );
  });

  it('changes tones and colors', () => {
    const matrix = [
      [1.5, -0.3, -0.2, 4],
      [-0.1, 1.2, -0.1, 0],
      [0, -0.6, 1.6, -9],
    ];
    expectAgreement(
      1,
      onEach(
        NOISE.filter(({ channels }) => channels === 3),
        [
          [
            (image) => vision.adjustTone(image, { contrast: 1.5 }),
            'cv2.addWeighted(image, 1.5, image, 0, -np.iinfo(image.dtype).max / 4)',
          ],
          [(image) => vision.convertImage(image, { channels: 1 }), 'cv2.cvtColor(image, cv2.COLOR_RGB2GRAY)'],
          [
            (image) => vision.applyColorMatrix(image, matrix),
            `cv2.transform(image, np.array(${JSON.stringify(matrix)}))`,
          ],
        ],
      ),
    );
  });
});

describe('files, against OpenCV', () => {
  it("decodes OpenCV's sample JPEG and PNG files to the same values", () => {
    const names = readdirSync(SAMPLES).filter((name) => /\.(jpg|png)$/.test(name));
    expect(names.length).above(50);
    expectAgreement(
      0,
      names.map((name) => {
        const expression = `read('${join(SAMPLES, name)}', cv2.IMREAD_COLOR)`;
        return { expression, ours: vision.convertImage(photograph(name), { channels: 3, depth: 8 }) };
      }),
    );
  });

  it('writes files that OpenCV reads', () => {
    const folder = scratchDirectory();
    const cases = NOISE.flatMap((image, i) =>
      (['png', 'bmp', 'tiff', 'pgm', 'ppm', 'jpeg'] as const).map((format) => {
        // OpenCV multiplies the colors of an 8-bit TIFF by their alpha.
        const source =
          format === 'tiff' && image.channels === 4 && image.depth === 8
            ? vision.convertImage(NOISE[1], { channels: 4 })
            : image;
        const [path, bytes] = [join(folder, `${i}.${format}`), vision.encodeImage(source, format)];
        writeFileSync(path, bytes);
        const ours =
          format === 'jpeg' ? vision.decodeImage(bytes) : vision.convertImage(source, storedKind(format, source));
        return { expression: `read('${path}')`, ours };
      }),
    );
    expectAgreement(0, cases);
  });

  it('reads files that OpenCV writes', () => {
    const jobs = NOISE.flatMap((input) => {
      const tiffs = [1, 5, 8, 32773].map((method) => `'.tiff', image, cv2.IMWRITE_TIFF_COMPRESSION, ${method}`);
      const calls = ["'.png', image, cv2.IMWRITE_PNG_COMPRESSION, 9", ...tiffs];
      if (input.channels < 4) calls.push("'.pnm', image", "'.pnm', image, cv2.IMWRITE_PXM_BINARY, 0");
      if (input.channels < 4 && input.depth === 8) calls.push("'.bmp', image");
      return calls.map((call) => ({ input, expression: `write(${call})` }));
    });
    evaluate(jobs).forEach(({ data }, i) => {
      expect(maxDifference(vision.decodeImage(data as Uint8Array), jobs[i].input), jobs[i].expression).equal(0);
    });
  });

  it('writes JPEG as faithfully as OpenCV does', () => {
    const input = vision.toGray8(photograph('graf1.png'));
    const [{ data: theirs }] = evaluate([{ input, expression: "write('.jpg', image, cv2.IMWRITE_JPEG_QUALITY, 90)" }]);
    const ours = vision.encodeImage(input, 'jpeg');
    const error = (file: Uint8Array): number => rmsError(vision.decodeImage(file), input);
    expect(ours.length / theirs.length).closeTo(1, 0.02);
    expect(error(ours) / error(theirs as Uint8Array)).closeTo(1, 0.02);
  });
});
