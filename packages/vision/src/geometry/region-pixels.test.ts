import { expect } from 'chai';
import { Image } from '../image/image.js';
import { expectPoint, expectRefusal } from '../testing/index.js';
import { copyRegion, cutRegion, fillRegion, localFrame, Region } from './public.js';

const rowsOf = (image: Image): number[][] => Array.from({ length: image.height }, (_, y) => [...image.row(y)]);
const counting = (): Image =>
  new Image({ width: 4, height: 3, data: Uint8Array.from({ length: 12 }, (_, i) => i + 1) });

describe('fillRegion', () => {
  it('fills only what is inside both the region and a view', () => {
    const image = counting();
    fillRegion(image.view({ x: 1, y: 0, width: 2, height: 3 }), { x: -5, y: 1, width: 50, height: 1 }, 0);
    expect(rowsOf(image)).to.deep.equal([
      [1, 2, 3, 4],
      [5, 0, 0, 8],
      [9, 10, 11, 12],
    ]);
  });

  it('takes a level or a color for a color image', () => {
    const image = Image.create({ width: 4, height: 1, channels: 4, depth: 16 });
    fillRegion(image, undefined, 300);
    fillRegion(image, { x: 0, y: 0, width: 3, height: 1 }, [1, 2, 3]);
    expect([...image.data]).to.deep.equal([1, 2, 3, 65535, 1, 2, 3, 65535, 1, 2, 3, 65535, 300, 300, 300, 65535]);
  });

  it('refuses a value that the image cannot hold', () => {
    expectRefusal(() => fillRegion(counting(), undefined, 256), 'INVALID_ARGUMENT', /0 to 255/);
    expectRefusal(() => fillRegion(counting(), undefined, [1, 2, 3]), 'INVALID_ARGUMENT', /1 channel/);
  });
});

describe('copyRegion', () => {
  it('copies a region to an offset, and drops what falls outside', () => {
    const target = Image.create({ width: 3, height: 2 });
    copyRegion(counting(), target, {
      region: Region.circle({ center: { x: 1, y: 1 }, radius: 1 }),
      offset: { x: 1, y: -1 },
    });
    expect(rowsOf(target)).to.deep.equal([
      [0, 5, 6],
      [0, 0, 10],
    ]);
  });

  it('copies within one image', () => {
    const image = counting();
    copyRegion(image, image, { offset: { x: 1, y: 1 } });
    expect(rowsOf(image)).to.deep.equal([
      [1, 2, 3, 4],
      [5, 1, 2, 3],
      [9, 5, 6, 7],
    ]);
  });

  it('refuses images of different kinds', () => {
    expectRefusal(
      () => copyRegion(counting(), Image.create({ width: 4, height: 3, depth: 16 })),
      'INVALID_ARGUMENT',
      /Convert/,
    );
  });
});

describe('cutRegion', () => {
  it('cuts to the bounds, and masks what is outside the region or the image', () => {
    const { image, mask, toImage } = cutRegion(counting(), Region.circle({ center: { x: 3, y: 1 }, radius: 1 }));
    expect(rowsOf(image)).to.deep.equal([
      [3, 4, 0],
      [7, 8, 0],
      [11, 12, 0],
    ]);
    expect(rowsOf(mask)).to.deep.equal([
      [0, 255, 0],
      [255, 255, 0],
      [0, 255, 0],
    ]);
    expectPoint(toImage.apply({ x: 0, y: 0 }), { x: 2, y: 0 });
  });

  it('cuts an inverted region to the image, and paints the outside on request', () => {
    const { image } = cutRegion(counting(), Region.rect({ x: 1, y: 0, width: 3, height: 2 }).invert(), { outside: 99 });
    expect(rowsOf(image)).to.deep.equal([
      [1, 99, 99, 99],
      [5, 99, 99, 99],
      [9, 10, 11, 12],
    ]);
  });

  it('turns the result clockwise, and scales it', () => {
    const rect = { x: 0, y: 0, width: 3, height: 2 };
    expect(rowsOf(cutRegion(counting(), rect, { angle: 90 }).image)).to.deep.equal([
      [5, 1],
      [6, 2],
      [7, 3],
    ]);
    expect(rowsOf(cutRegion(counting(), rect, { scale: 2, interpolation: 'nearest' }).image)[3]).to.deep.equal([
      5, 5, 6, 6, 7, 7,
    ]);
  });

  it('averages when it shrinks', () => {
    const stripes = new Image({ width: 6, height: 3, data: new Uint8Array(18).map((_, i) => (i % 3 === 1 ? 90 : 0)) });
    expect(rowsOf(cutRegion(stripes, { x: 0, y: 0, width: 6, height: 3 }, { scale: 1 / 3 }).image)).to.deep.equal([
      [30, 30],
    ]);
  });

  for (const interpolation of ['linear', 'cubic'] as const) {
    it(`stands a rotated rectangle upright, with ${interpolation} interpolation`, () => {
      // Each pixel holds its own coordinates.
      const data = new Uint16Array(40 * 40 * 3).map(
        (_, i) => 1000 * [Math.floor(i / 3) % 40, Math.floor(i / 120), 0][i % 3],
      );
      const region = Region.rotatedRect({ center: { x: 20, y: 19 }, width: 21, height: 9, angle: 30 });
      const { image, mask, toImage } = cutRegion(new Image({ width: 40, height: 40, channels: 3, data }), region, {
        interpolation,
      });
      expect([image.width, image.height, mask.data.includes(0)]).to.deep.equal([21, 9, false]);
      const source = (x: number, y: number): { x: number; y: number } => ({
        x: image.get(x, y, 0) / 1000,
        y: image.get(x, y, 1) / 1000,
      });
      expectPoint(source(20, 4), { x: 20 + 5 * Math.sqrt(3), y: 24 }, 0.001);
      expectPoint(source(2, 7), toImage.apply({ x: 2, y: 7 }), 0.001);
      expectPoint(localFrame(region).toLocal.apply(source(2, 7)), { x: 2, y: 7 }, 0.001);
    });
  }
});
