import { seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { Point } from '../../geometry/point.js';
import { Image, type ImageShape } from '../../image/image.js';
import { warp, type WarpJob } from './warp.js';
import { buildWarpMap } from './warp-map.js';

const SOURCE = { width: 61, height: 37 };
const OUTPUT = { width: 67, height: 35 };

const MAPPINGS: Record<string, (point: Point) => Point> = {
  'nearly level': ({ x, y }) => ({ x: 0.9371 * x + 0.0213 * y - 1.8713, y: 0.1113 * x + 1.0171 * y - 3.3117 }),
  'shrunk and rising': ({ x, y }) => ({ x: 1.8713 * x - 9.3217, y: -0.1313 * x + 0.9171 * y + 2.2119 }),
  'turned and mirrored': ({ x, y }) => ({ x: 70.1237 - 0.8137 * x - 0.6113 * y, y: 30.2171 - 0.6139 * x + 0.8111 * y }),
};

function noiseImage(shape: ImageShape): Image {
  const random = seededRandom(3);
  const wide = Image.create({ ...shape, width: shape.width + 5 });
  wide.data.forEach((_, i) => (wide.data[i] = random() * 2 ** wide.depth));
  return wide.view({ x: 2, y: 0, width: shape.width, height: shape.height });
}

const WEIGHTS = {
  nearest: (d: number) => (d < 0.5 ? 1 : 0),
  linear: (d: number) => Math.max(1 - d, 0),
  cubic: (d: number) =>
    d < 1 ? 1.5 * d ** 3 - 2.5 * d ** 2 + 1 : d < 2 ? -0.5 * d ** 3 + 2.5 * d ** 2 - 4 * d + 2 : 0,
};

function expectedSample(image: Image, { x, y }: Point, channel: number, kind: WarpJob['interpolation']): number {
  if (x < -0.5 || y < -0.5 || x > image.width - 0.5 || y > image.height - 0.5) return 9;
  const clamp = (value: number, end: number): number => Math.min(Math.max(value, 0), end - 1);
  let sum = 0;
  for (let i = 0; i < 16; i++) {
    const [column, row] = [Math.floor(x) - 1 + (i & 3), Math.floor(y) - 1 + (i >> 2)];
    const weight = WEIGHTS[kind](Math.abs(column - x)) * WEIGHTS[kind](Math.abs(row - y));
    if (weight !== 0) sum += weight * image.get(clamp(column, image.width), clamp(row, image.height), channel);
  }
  return clamp(sum, 2 ** image.depth);
}

const isNearTie = (value: number): boolean => Math.abs(value - Math.floor(value) - 0.5) < 0.002;

describe('warp', () => {
  for (const interpolation of ['nearest', 'linear', 'cubic'] as const) {
    it(`samples every kind of image as the formula for ${interpolation} does`, () => {
      for (const kind of [{}, { channels: 3 }, { channels: 4 }, { depth: 16 }, { depth: 16, channels: 3 }] as const) {
        const image = noiseImage({ ...SOURCE, ...kind });
        for (const [name, mapping] of Object.entries(MAPPINGS)) {
          const map = buildWarpMap({ x: 0, y: 0, ...OUTPUT }, SOURCE, mapping);
          const result = warp({ layers: [{ image, map }], size: OUTPUT, interpolation, fill: 9, blend: false });
          let worst = 0;
          result.data.forEach((value, i) => {
            const pixel = Math.floor(i / image.channels);
            const at = mapping({ x: pixel % OUTPUT.width, y: Math.floor(pixel / OUTPUT.width) });
            if (isNearTie(at.x) || isNearTie(at.y)) return;
            worst = Math.max(worst, Math.abs(value - expectedSample(image, at, i % image.channels, interpolation)));
          });
          expect(worst, `${name} ${JSON.stringify(kind)}`).to.be.below(image.depth === 8 ? 2.5 : 40);
        }
      }
    });
  }

  it('fills where the map has no answer, or one far away', () => {
    const image = noiseImage(SOURCE);
    for (const x of [NaN, Infinity, -1e30, 2 ** 32, 2 ** 23]) {
      const map = buildWarpMap({ x: 0, y: 0, ...OUTPUT }, SOURCE, ({ y }) => ({ x, y }));
      const result = warp({ layers: [{ image, map }], size: OUTPUT, interpolation: 'linear', fill: 300, blend: false });
      expect(new Set(result.data)).to.deep.equal(new Set([255]));
    }
  });

  it('takes a finer grid where the mapping bends', () => {
    const stepFor = (bend: number): number =>
      buildWarpMap({ x: 0, y: 0, ...OUTPUT }, SOURCE, ({ x, y }) => ({ x, y: y + bend * x * x })).step;
    expect([0.0001, 0.001, 0.01].map(stepFor)).to.deep.equal([16, 8, 4]);
  });
});
