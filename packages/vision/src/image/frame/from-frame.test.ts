import { failureOf, hex } from '@framewire/base/testing/index.js';
import { PIXEL_FORMATS } from '@framewire/pfnc';
import { expect } from 'chai';
import { convertImage } from '../convert.js';
import { Image } from '../image.js';
import { asView, maxDifference, noiseImage, paint, samplesOf, smoothImage } from '../testing/images.js';
import { canConvertFormat, type FrameOptions } from './from-frame.js';
import type { FramePixels } from './layout.js';
import { packPixels } from './pack.js';

function line(
  pixelFormat: string,
  width: number,
  bytes: string,
  options?: FrameOptions,
  more?: Partial<FramePixels>,
): number[] {
  return samplesOf(Image.fromFrame({ data: hex(bytes), width, height: 1, pixelFormat, ...more }, options));
}

function roundTrip(image: Image, pixelFormat: string, options?: FrameOptions): Image {
  const { width, height } = image;
  return Image.fromFrame({ data: packPixels(image, pixelFormat), width, height, pixelFormat }, options);
}

describe('Image.fromFrame', () => {
  const LITERALS: [format: string, width: number, bytes: string, samples: number[]][] = [
    ['Mono1p', 8, '8d', [1, 0, 1, 1, 0, 0, 0, 1]],
    ['Mono2p', 4, 'e4', [0, 1, 2, 3]],
    ['Mono4p', 2, 'a5', [5, 10]],
    ['Mono8s', 3, '80 00 7f', [0, 128, 255]],
    ['Mono10', 2, 'ff03 0102', [0x3ff, 0x201]],
    ['Mono10p', 4, '01 08 f0 3f 80', [1, 2, 0x3ff, 0x200]],
    ['Mono10Packed', 2, 'ab 21 cd', [0xab * 4 + 1, 0xcd * 4 + 2]],
    ['Mono12p', 2, 'bc fa de', [0xabc, 0xdef]],
    ['Mono12Packed', 2, 'ab fc de', [0xabc, 0xdef]],
    ['Mono14p', 4, '01 80 00 f0 ff 03 80', [1, 2, 0x3fff, 0x2000]],
    ['Mono16', 1, '3412', [0x1234]],
    ['BGR8', 2, '010203 040506', [3, 2, 1, 6, 5, 4]],
    ['BGRa8', 1, '01020304', [3, 2, 1, 4]],
    ['BGR12', 1, '0100 0200 ff0f', [0xfff, 2, 1]],
    ['RGB8_Planar', 2, '0102 0304 0506', [1, 3, 5, 2, 4, 6]],
    ['RGB10p32', 1, '01 08 f0 3f', [1, 2, 0x3ff]],
    ['RGB10V1Packed', 1, '39 10 20 ff', [0x41, 0x82, 0x3ff]],
    ['RGB565p', 2, '1f00 e007', [248, 0, 0, 0, 252, 0]],
  ];
  for (const [format, width, bytes, samples] of LITERALS) {
    it(`reads and writes the bytes of ${format}`, () => {
      expect(line(format, width, bytes, { lowBit: 0 })).deep.equal(samples);
      const image = Image.fromFrame({ data: hex(bytes), width, height: 1, pixelFormat: format });
      expect([...packPixels(image, format)]).deep.equal([...hex(bytes)]);
    });
  }

  it('reads YUV in each order and range', () => {
    const [red, dimRed] = [
      [254, 0, 0],
      [188, 0, 0],
    ];
    expect(line('YUV444Packed', 1, '55 4c ff')).deep.equal(red);
    expect(line('YUV422Packed', 2, '55 4c ff 0a')).deep.equal([...red, ...dimRed]);
    expect(line('YUV422_8', 2, '4c 55 0a ff')).deep.equal([...red, ...dimRed]);
    expect(line('YUV411Packed', 4, '80 01 02 80 03 04', { channels: 1 })).deep.equal([1, 2, 3, 4]);
    expect(line('YCbCr709_422_8', 2, '10 80 eb 80')).deep.equal([0, 0, 0, 255, 255, 255]);
    expect(line('YUV422_8', 2, '10 80 eb 80', { colorSpace: 'bt601', channels: 1 })).deep.equal([0, 255]);
    expect(line('YUV8_UYV', 1, '80 ff 80', { depth: 16 })).deep.equal([65535, 65535, 65535]);
  });

  it('chooses the valid bits, and saturates', () => {
    const bytes = 'bc0a fc03 0400';
    expect(line('Mono12', 3, bytes)).deep.equal([0xabc0, 0x3fc0, 0x40]);
    expect(line('Mono12', 3, bytes, { depth: 8 })).deep.equal([0xab, 0x3f, 0]);
    expect(line('Mono12', 3, bytes, { depth: 8, lowBit: 2 })).deep.equal([255, 255, 1]);
    expect(line('Mono12', 1, 'ffff')).deep.equal([0xfff0]);
    expect(line('Mono2p', 4, 'e4')).deep.equal([0, 85, 170, 255]);
  });

  it('follows padding, byte order, and lines that end within a byte', () => {
    const raw = { lowBit: 0 };
    expect(line('Mono8', 2, '0102eeee 0304', raw, { height: 2, paddingX: 2 })).deep.equal([1, 2, 3, 4]);
    expect(line('Mono16', 1, '1234ee 5678ee', raw, { height: 2, paddingX: 1, bigEndian: true })).deep.equal([
      0x1234, 0x5678,
    ]);
    expect(line('Mono12p', 1, 'bcfade', raw, { height: 2 })).deep.equal([0xabc, 0xdef]);
    expect(line('Mono12p', 1, 'bc0a ef0d', raw, { height: 2 })).deep.equal([0xabc, 0xdef]);
    expect(line('Mono12Packed', 1, 'ab0cee de0fee', raw, { height: 2, paddingX: 1 })).deep.equal([0xabc, 0xdef]);
  });

  it('undoes packPixels for every format that it takes', () => {
    const shape = { width: 20, height: 7 };
    for (const format of PIXEL_FORMATS) {
      const { name, family, components, significantBits, bitsPerPixel, layout } = format;
      const depth = significantBits > 8 ? 16 : 8;
      const channels = family === 'rgb' ? (components.length as 3 | 4) : ['yuv', 'bayer'].includes(family) ? 3 : 1;
      const image = smoothImage({ ...shape, channels, depth });
      if (layout === 'interleaved')
        expect(packPixels(image, name).length, name).equal(Math.ceil((140 * bitsPerPixel) / 8));
      if (!canConvertFormat(name) || /^[RGB]\d/.test(name)) continue;
      const step = 2 ** (depth - significantBits + Number(format.packing === '565')) - 1;
      const tolerance = step + (family === 'yuv' || family === 'bayer' ? 2 ** (depth - 6) : 0);
      expect(maxDifference(roundTrip(image, name, { channels }), image), name).at.most(tolerance);
    }
  });

  it('keeps its place in packed lines of odd width, from band to band', () => {
    for (const [name, bits] of [
      ['Mono10p', 10],
      ['Mono12p', 12],
      ['Mono12Packed', 12],
      ['Mono14p', 14],
      ['RGB10p', 10],
      ['RGB10p32', 10],
      ['RGB12V1Packed', 12],
    ] as const) {
      const image = noiseImage({ width: 1001, height: 101, channels: name.startsWith('RGB') ? 3 : 1, depth: 16 });
      image.data.forEach((value, i) => (image.data[i] = value & (0xffff0000 >> bits)));
      expect(maxDifference(roundTrip(image, name), image), name).equal(0);
    }
  });

  it('gives each Bayer order its colors, at any size, by both methods', () => {
    for (const [width, height] of [
      [2, 2],
      [3, 3],
      [37, 5],
      [2100, 33],
    ]) {
      const color = paint({ width, height, channels: 3 }, (_x, _y, channel) => [200, 100, 30][channel]);
      for (const name of ['BayerRG8', 'BayerGR12p', 'BayerGB10Packed', 'BayerBG16']) {
        for (const demosaic of ['bilinear', 'adaptive'] as const) {
          expect(maxDifference(roundTrip(color, name, { demosaic, depth: 8 }), color), `${name} ${demosaic}`).equal(0);
        }
      }
    }
    const pixel = paint({ width: 2, height: 2, channels: 3 }, (_x, _y, channel) => channel + 1);
    expect(samplesOf(roundTrip(pixel, 'BayerGR8', { demosaic: 'none' }))).deep.equal([2, 1, 3, 2]);
  });

  it('leaves no false color on a gray edge when adaptive', () => {
    const edge = paint({ width: 24, height: 24, channels: 3 }, (x) => (x < 11 ? 40 : 200));
    expect(maxDifference(roundTrip(edge, 'BayerRG8'), edge)).above(30);
    expect(maxDifference(roundTrip(edge, 'BayerRG8', { demosaic: 'adaptive' }), edge)).equal(0);
  });

  it("writes into the caller's image, and works on a worker", async () => {
    const image = noiseImage({ width: 9, height: 4, channels: 3 });
    const frame = { data: packPixels(image, 'BGR8'), width: 9, height: 4, pixelFormat: 'BGR8' };
    const into = asView(Image.create({ width: 9, height: 4, channels: 4 }));
    expect(Image.fromFrame(frame, { into })).equal(into);
    expect(maxDifference(into, convertImage(image, { channels: 4 }))).equal(0);
    expect(maxDifference(await Image.fromFrameAsync(frame), image)).equal(0);
  });

  it('names what is wrong with a frame', async () => {
    const cases: [() => unknown, string, RegExp][] = [
      [() => line('Mono16', 2, '000000'), 'INVALID_FRAME', /takes 4 bytes.* only 3/],
      [() => line('0x81080001', 1, '00'), 'NOT_SUPPORTED', /not a standard/],
      [() => line('Coord3D_C32f', 1, '00000000'), 'NOT_SUPPORTED', /save it raw/],
      [() => line('YUV422_8', 3, '000000000000'), 'INVALID_ARGUMENT', /multiple of 2/],
      [() => line('Mono8', 0, ''), 'INVALID_ARGUMENT', /at least 1/],
      [() => line('Mono8', 2 ** 30, ''), 'LIMIT_EXCEEDED', /too large/],
      [() => line('Mono8', 1, '00', { lowBit: 8 }), 'INVALID_ARGUMENT', /lowBit/],
      [() => line('Mono8', 1, '00', { into: Image.create({ width: 2, height: 1 }) }), 'INVALID_ARGUMENT', /into/],
    ];
    for (const [work, code, message] of cases) {
      const error = await failureOf(work);
      expect(error.code).equal(code);
      expect(error.message).match(message);
    }
  });
});
