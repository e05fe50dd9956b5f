import { seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { Point } from '../geometry/public.js';
import { expectNumbers, expectPoint, expectRefusal, pointsOf, seededGaussian } from '../testing/index.js';
import { Circle, Line } from './public.js';

/** Points of a shape with noise of sigma 0.1, after a number of points that lie anywhere. */
function scattered(pointAt: (share: number) => Point, good: number, bad: number, seed: number): Point[] {
  const [noise, random] = [seededGaussian(seed), seededRandom(seed + 1000)];
  const inliers = Array.from({ length: good }, (_, i) => pointAt(i / good));
  return [
    ...Array.from({ length: bad }, () => ({ x: 400 * random(), y: 400 * random() })),
    ...inliers.map(({ x, y }) => ({ x: x + noise() / 10, y: y + noise() / 10 })),
  ];
}

describe('robust fits', () => {
  const circle = new Circle({ x: 210.4, y: 190.7 }, 120.2);
  const onCircle = (share: number): Point => circle.pointAt(360 * share);

  it('find a line at any angle among 45% outliers, and among 70% given a tolerance', () => {
    for (const angle of [0, 37, 90, 180, -100]) {
      const truth = Line.fromMidpoint({ x: 200, y: 200 }, angle, 300);
      for (const [bad, tolerance] of [
        [49, undefined],
        [140, 0.4],
      ]) {
        const { line, rms } = Line.fit(
          scattered((share) => truth.pointAt(300 * share), 60, bad!, angle + 500),
          { tolerance },
        );
        expect(Math.max(line.distanceTo(truth.start), line.distanceTo(truth.end))).to.be.below(0.1);
        expect(rms).to.be.within(0.06, 0.14);
      }
    }
  });

  it('find a circle among as many', () => {
    for (let seed = 0; seed < 5; seed++) {
      for (const [bad, tolerance] of [
        [49, undefined],
        [140, 0.4],
      ]) {
        const fit = Circle.fit(scattered(onCircle, 60, bad!, seed), { tolerance });
        expectPoint(fit.circle.center, circle.center, 0.06);
        expect(fit.circle.radius).to.be.closeTo(circle.radius, 0.05);
      }
    }
  });

  it('seldom reject a good point, however few there are', () => {
    for (const count of [5, 6, 8, 12, 50]) {
      const verdicts = Array.from(
        { length: 30 },
        (_, seed) => Circle.fit(scattered(onCircle, count, 0, seed)).inliers,
      ).flat();
      expect(verdicts.filter((inlier) => !inlier).length / verdicts.length, `${count} points`).to.be.below(0.03);
    }
  });

  it('do not shrink a short arc', () => {
    const radii = Array.from({ length: 20 }, (_, seed) => {
      return Circle.fit(
        scattered((share) => onCircle(share / 20), 200, 0, seed),
        { robust: false },
      ).circle.radius;
    });
    expect(radii.reduce((sum, radius) => sum + radius) / 20).to.be.closeTo(circle.radius, 1);
  });

  it('say which points were left out, unless told to keep all', () => {
    const points = pointsOf(8, 1, 6, 1, 4, 6, 2, 1, 0, 1);
    const { line, inliers, errors, maxError } = Line.fit(points);
    expect(inliers).to.deep.equal([true, true, false, true, true]);
    expectNumbers([...errors, maxError, line.start.x, line.end.x], [0, 0, 5, 0, 0, 0, 8, 0]);
    expectPoint(Line.fit(points, { robust: false }).line.midpoint, { x: 4, y: 2 });
  });

  it('pass exactly through the fewest points, far from the origin too', () => {
    const { center, radius } = Circle.fit(pointsOf(1e7 + 5, 0, 1e7, 5, 1e7 - 3, -4)).circle;
    expectNumbers([center.x, center.y, radius], [1e7, 0, 5], 1e-6);
  });

  it('refuse points that fix nothing', () => {
    expectRefusal(() => Line.fit(pointsOf(1, 1)), 'DEGENERATE_POINTS', /Too few/);
    expectRefusal(() => Line.fit(pointsOf(1, 1, 1, 1, 1, 1)), 'DEGENERATE_POINTS', /one place/);
    const straight = new Line({ x: 0, y: 0 }, { x: 70, y: 31 });
    expectRefusal(() => Circle.fit(straight.resample(20).points), 'DEGENERATE_POINTS', /collinear/);
    for (let seed = 0; seed < 10; seed++) {
      const shaky = scattered((share) => straight.pointAt(70 * share), 30, 0, seed);
      expectRefusal(() => Circle.fit(shaky), 'DEGENERATE_POINTS', /collinear/);
    }
  });
});
