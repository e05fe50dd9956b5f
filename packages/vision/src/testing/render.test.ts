import { expect } from 'chai';
import type { Image } from '../image/image.js';
import {
  box,
  disk,
  expectPoint,
  halfPlane,
  polygon,
  posed,
  renderField,
  renderScene,
  rootMeanSquare,
} from './index.js';

function moments({ data, width }: Image): { area: number; x: number; y: number } {
  const weighted = (factor: (i: number) => number): number =>
    [...data].reduce((sum, v, i) => sum + (v / 65535) * factor(i), 0);
  const area = weighted(() => 1);
  return { area, x: weighted((i) => i % width) / area, y: weighted((i) => Math.floor(i / width)) / area };
}

describe('the test renderer', () => {
  const sensor = { width: 96, height: 80, depth: 16, background: 0 } as const;

  it('keeps the area and the center of a solid, blurred or not', () => {
    const triangle = polygon([
      [-6, -4],
      [12, -4],
      [-6, 8],
    ]);
    for (const [solid, area] of [
      [disk(9), 81 * Math.PI],
      [box(16, 10), 160],
      [triangle, 108],
    ] as const) {
      for (const blur of [0, 1.2]) {
        const parts = [{ solid: posed(solid, { x: 47.31, y: 39.77, angle: 33, scale: 2.5 }), level: 255 }];
        const found = moments(renderScene({ ...sensor, blur, parts }));
        expect(found.area).to.be.closeTo(area * 6.25, 0.5);
        expectPoint(found, { x: 47.31, y: 39.77 }, 0.01);
      }
    }
  });

  it('turns clockwise, and places an edge within a pixel', () => {
    const image = renderScene({
      ...sensor,
      parts: [{ solid: posed(halfPlane, { x: 0, y: 10.2, angle: 90 }), level: 255 }],
    });
    expect([image.get(5, 9), image.get(5, 11)]).to.deep.equal([0, 65535]);
    expect(image.get(5, 10) / 65535).to.be.closeTo(0.3, 0.003);
  });

  it('adds noise of the given sigma that repeats for a seed', () => {
    const noisy = (seed: number): number[] => [
      ...renderField(() => 100, { width: 64, height: 64, noise: 3, seed }, 13).data,
    ];
    expect(rootMeanSquare(noisy(1).map((level) => level - 100))).to.be.closeTo(3, 0.1);
    expect(noisy(1)).to.deep.equal(noisy(1)).and.not.deep.equal(noisy(2));
  });
});
