import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { processImageAsync } from './async.js';
import { adjustSaturation, applyColorMatrix, measureWhiteBalance, whiteBalance } from './color.js';
import { correctDefects, findDefects } from './defects.js';
import { denoise, sharpen } from './filters.js';
import { Image } from './image.js';
import { imageKernels } from './kernels.js';
import { flip, rotate } from './orient.js';
import { processImage, type ProcessOptions } from './process.js';
import { resize } from './resize.js';
import { asView, maxDifference, noiseImage, paint, samplesOf } from './testing/images.js';
import { adjustTone, applyTable, toneTable } from './tone.js';

const gray = (...rows: number[][]): Image =>
  asView(paint({ width: rows[0].length, height: rows.length }, (x, y) => rows[y][x]));
const colors = (...pixels: number[][]): Image =>
  asView(
    paint(
      { width: pixels.length, height: 1, channels: pixels[0].length as 3 | 4 },
      (x, _y, channel) => pixels[x][channel],
    ),
  );

describe('flip, rotate and resize', () => {
  const image = gray([1, 2, 3], [4, 5, 6]);

  it('mirror, and turn clockwise', () => {
    expect(samplesOf(flip(image, 'horizontal'))).deep.equal([3, 2, 1, 6, 5, 4]);
    expect(samplesOf(flip(image, 'vertical'))).deep.equal([4, 5, 6, 1, 2, 3]);
    expect(samplesOf(rotate(image, 90))).deep.equal([4, 1, 5, 2, 6, 3]);
    expect(samplesOf(rotate(image, 180))).deep.equal([6, 5, 4, 3, 2, 1]);
    expect(samplesOf(rotate(image, -90))).deep.equal([3, 6, 2, 5, 1, 4]);
  });

  it('turn the same way at any angle', () => {
    const square = noiseImage({ width: 70, height: 70, channels: 3, depth: 16 });
    expect(maxDifference(rotate(square, 90, { expand: false }), rotate(square, 90))).equal(0);
    const turned = rotate(square, 45, { background: 7 });
    expect([turned.width, turned.height, turned.get(0, 0)]).deep.equal([99, 99, 7]);
  });

  it('average when shrinking and interpolate when growing', () => {
    expect(samplesOf(resize(gray([0, 30, 90]), { width: 2 }))).deep.equal([10, 70]);
    expect(samplesOf(resize(gray([0, 100]), { width: 4, height: 1 }))).deep.equal([0, 25, 75, 100]);
    expect(samplesOf(resize(gray([7, 9]), { height: 2, method: 'nearest' }))).deep.equal([7, 7, 9, 9, 7, 7, 9, 9]);
    expect(samplesOf(resize(colors([1, 2, 3]), { width: 2, height: 1, method: 'cubic' }))).deep.equal([
      1, 2, 3, 1, 2, 3,
    ]);
  });
});

describe('tone and color', () => {
  it('follow the stated curves', () => {
    const levels = gray([0, 64, 255]);
    expect(samplesOf(adjustTone(levels, { gamma: 2 }))).deep.equal([0, 128, 255]);
    expect(samplesOf(adjustTone(levels, { contrast: 0.5 }))).deep.equal([64, 96, 191]);
    expect(samplesOf(adjustTone(levels, { brightness: 0.2 }))).deep.equal([51, 115, 255]);
    expect(toneTable({ gamma: 0.5, depth: 16 })[32768]).equal(16384);
  });

  it('look colors up and keep alpha', () => {
    const tables = [1, 2, 3].map((factor) => Uint16Array.from({ length: 256 }, (_, level) => level * factor));
    expect(samplesOf(applyTable(colors([100, 100, 100, 255]), tables))).deep.equal([100, 200, 300, 65535]);
  });

  it('mix colors, saturate, and keep alpha', () => {
    const matrix = [
      [0, 1, 0],
      [-1, 0, 0, 5],
      [0, 0, 1e6],
    ];
    expect(samplesOf(applyColorMatrix(colors([1, 2, 0, 9], [10, 20, 255, 8]), matrix))).deep.equal([
      2, 4, 0, 9, 20, 0, 255, 8,
    ]);
    const wide = new Image({ width: 1, height: 1, channels: 4, data: Uint16Array.of(60000, 2, 60000, 9) });
    expect(samplesOf(applyColorMatrix(wide, matrix))).deep.equal([2, 0, 65535, 9]);
    expect(samplesOf(adjustSaturation(colors([255, 0, 0]), 0))).deep.equal([76, 76, 76]);
    expect(samplesOf(adjustSaturation(colors([120, 100, 100]), 2))).deep.equal([134, 94, 94]);
  });

  it('balance white without counting clipped pixels', () => {
    const image = colors([50, 100, 200], [255, 255, 255]);
    expect(measureWhiteBalance(image)).deep.equal({ red: 2, green: 1, blue: 0.5 });
    expect(samplesOf(whiteBalance(image)).slice(0, 3)).deep.equal([100, 100, 100]);
  });
});

describe('filters', () => {
  it('steepen, keep or soften an edge', () => {
    const edge = gray([100, 100, 100, 200, 200, 200]);
    expect(samplesOf(sharpen(edge))).deep.equal([100, 100, 75, 225, 200, 200]);
    expect(samplesOf(denoise(gray([100, 255, 100, 100, 200, 200])))).deep.equal(
      samplesOf(gray([100, 100, 100, 100, 200, 200])),
    );
    expect(samplesOf(denoise(edge, { method: 'gaussian', sigma: 0.5 }))).deep.equal([100, 100, 111, 189, 200, 200]);
  });
});

describe('defective pixels', () => {
  const sound = paint({ width: 12, height: 9, depth: 16 }, (x, y) => [50000, 30000, 10000][(x % 2) + (y % 2)]);

  it('are found and corrected anywhere in a mosaic', () => {
    for (let y = 0; y < sound.height; y++) {
      for (let x = 0; x < sound.width; x++) {
        const image = sound.clone();
        image.set(x, y, x % 3 ? 65535 : 0);
        expect(findDefects(image, { mosaic: true })).deep.equal([{ x, y }]);
        expect(maxDifference(correctDefects(image, { mosaic: true }), sound)).equal(0);
      }
    }
  });

  it('do not include thin lines or faint specks', () => {
    const image = paint({ width: 9, height: 9 }, (x, y) => (x === 2 ? 255 : x === 6 && y === 4 ? 20 : 0));
    expect(findDefects(image)).deep.equal([]);
    expect(findDefects(image, { threshold: 0.05 })).deep.equal([{ x: 6, y: 4 }]);
  });

  it('are corrected from a list, whole columns too', () => {
    const pixels = [0, 2, 4, 7].flatMap((x) => Array.from({ length: sound.height }, (_, y) => ({ x, y })));
    const image = sound.clone();
    for (const { x, y } of pixels) image.set(x, y, 0);
    expect(maxDifference(correctDefects(image, { mosaic: true, pixels }), sound)).equal(0);
  });
});

describe('processImage', () => {
  const steps: ProcessOptions = {
    defects: true,
    bayerOrder: 'GRBG',
    demosaic: 'adaptive',
    denoise: { method: 'gaussian' },
    whiteBalance: 'auto',
    gamma: 2,
    rotate: 90,
    resize: { width: 20 },
    sharpen: 1,
    depth: 8,
  };

  it('develops a mosaic, on a worker too', async () => {
    const mosaic = paint(
      { width: 60, height: 40, depth: 16 },
      (x, y) => [16384, 8192, 32768, 16384][(x % 2) + 2 * (y % 2)],
    );
    mosaic.set(9, 9, 65535);
    const expected = paint({ width: 20, height: 30, channels: 3 }, () => 128);
    expect(maxDifference(processImage(mosaic, steps), expected)).equal(0);
    expect(maxDifference(await processImageAsync(mosaic, steps), expected)).equal(0);
  });

  it('needs no more working memory for a taller image', () => {
    const { arena } = imageKernels();
    const filter = (height: number): number[] => {
      processImage(Image.create({ width: 1024, height }), { bayerOrder: 'RGGB', denoise: true, channels: 1 });
      return [arena.mark(), arena.capacity];
    };
    expect(filter(600)).deep.equal(filter(4000));
  });

  it('refuses senseless settings', async () => {
    const wrong: ProcessOptions[] = [
      { gamma: 0 },
      { rotate: NaN },
      { resize: {} },
      { resize: { width: 0 } },
      { saturation: 2 },
      { sharpen: -1 },
      { flip: 'both' as never },
      { defects: { pixels: [{ x: 1, y: 0 }] } },
      { defects: { pixels: [{ x: 0, y: 0 }] } },
      { bayerOrder: 'RGGB', whiteBalance: 'auto' },
      { bayerOrder: 'RGGB', colorMatrix: [[1, 0, 0]] },
    ];
    for (const options of wrong) {
      expect((await failureOf(() => processImage(gray([0]), options))).code, JSON.stringify(options)).equal(
        'INVALID_ARGUMENT',
      );
    }
  });
});
