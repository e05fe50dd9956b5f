import { expect } from 'chai';
import { expectNumbers, expectPoint, expectRefusal, pointsOf, seededGaussian } from '../testing/index.js';
import { type Point, Transform, type TransformKind } from './public.js';

describe('Transform', () => {
  it('turns clockwise on screen, about any center', () => {
    expect(Transform.rotation(90).apply({ x: 1, y: 0 })).to.deep.equal({ x: 0, y: 1 });
    expectPoint(Transform.rotation(-90, { x: 5, y: 5 }).apply({ x: 7, y: 5 }), { x: 5, y: 3 });
    expect(Transform.rotation(200).scale(3).angle).to.be.closeTo(-160, 1e-12);
  });

  it('applies steps in the order in which they are written', () => {
    const chained = Transform.identity.translate(1, 0).scale(2, 3).rotate(90);
    expectPoint(chained.apply({ x: 1, y: 1 }), { x: -3, y: 4 });
    expect(
      Transform.compose(Transform.translation(1, 0), Transform.scaling(2, 3), Transform.rotation(90)),
    ).to.deep.equal(chained);
  });

  it('tilts the plane in perspective', () => {
    expectPoint(Transform.identity.tilt(30, 'y', 100).apply({ x: 200, y: 40 }), { x: 50 * Math.sqrt(3), y: 20 });
    expectPoint(Transform.identity.tilt(30, 'x', 100).apply({ x: 40, y: 200 }), { x: 20, y: 50 * Math.sqrt(3) });
  });

  it('inverts in any unit, and refuses what is flat', () => {
    for (const scale of [1e-9, 1, 1e9]) {
      const transform = Transform.rotation(17).translate(4000, -300).tilt(20, 'x').scale(scale);
      expectPoint(transform.invert().apply(transform.apply({ x: 12, y: 34 })), { x: 12, y: 34 });
    }
    expectRefusal(() => new Transform([0.1, 0.2, 0, 0.3, 0.6, 0]).invert(), 'SINGULAR_TRANSFORM', /no inverse/);
  });

  it('takes rows or a flat list, and nothing else', () => {
    expect(
      new Transform([
        [2, 0, 4],
        [0, 2, 6],
        [0, 0, 2],
      ]),
    ).to.deep.equal(new Transform(Float64Array.of(1, 0, 2, 0, 1, 3)));
    expectRefusal(
      () =>
        new Transform([
          [1, 0],
          [0, 1],
          [5, 5],
        ]),
      'INVALID_ARGUMENT',
      /rows of 3/,
    );
    expectRefusal(() => new Transform([1, 0, NaN, 0, 1, 0]), 'INVALID_ARGUMENT', /matrix\[2\]/);
  });
});

describe('Transform.fit', () => {
  const grid = Array.from({ length: 20 }, (_, i) => ({ x: 5000 + 100 * (i % 5), y: 3000 + 80 * Math.floor(i / 5) }));
  const rigid = Transform.rotation(143).translate(30, -70);
  const truths: [TransformKind, Transform, Point[]][] = [
    ['rigid', rigid, [grid[0], grid[7]]],
    ['similarity', rigid.scale(0.05), [grid[0], grid[7]]],
    ['affine', rigid.scale(-2, 0.5), [grid[0], grid[4], grid[17]]],
    ['homography', rigid.tilt(25, 'x', 20_000), [grid[0], grid[4], grid[15], grid[19]]],
  ];

  for (const [kind, truth, fewest] of truths) {
    it(`recovers ${kind} from the fewest points, and needs them all`, () => {
      const to = fewest.map((point) => truth.apply(point));
      const { transform, maxError } = Transform.fit(fewest, to, kind);
      expect(maxError).to.be.below(1e-7);
      expectPoint(transform.apply(grid[11]), truth.apply(grid[11]), 1e-7);
      expectRefusal(() => Transform.fit(fewest.slice(1), to.slice(1), kind), 'DEGENERATE_POINTS', /Too few/);
    });

    it(`fits ${kind} to noisy points no worse than the truth does`, () => {
      const noise = seededGaussian(4);
      const offsets = grid.map(() => ({ x: noise() / 5, y: noise() / 5 }));
      const to = grid.map((point, i) => Transform.translation(offsets[i].x, offsets[i].y).apply(truth.apply(point)));
      const truthRms = Math.sqrt(offsets.reduce((sum, { x, y }) => sum + x * x + y * y, 0) / grid.length);
      expect(Transform.fit(grid, to, kind).rms).to.be.within(0.7 * truthRms, truthRms);
    });
  }

  it('reports each error and their summaries', () => {
    const fit = Transform.fit(pointsOf(-1, 0, 0, 0, 1, 0), pointsOf(-4, 0, 0, 0, 4, 0), 'rigid');
    expectNumbers([...fit.errors, fit.meanError, fit.maxError, fit.rms], [3, 0, 3, 2, 3, Math.sqrt(6)]);
  });

  it('accepts a long narrow layout', () => {
    const strip = pointsOf(0, 0, 1000, 0, 1000, 5, 0, 5);
    expect(
      Transform.fit(
        strip,
        strip.map((point) => rigid.apply(point)),
        'homography',
      ).rms,
    ).to.be.below(1e-6);
  });

  it('refuses points that do not fix the answer, and says why', () => {
    const square = pointsOf(0, 0, 10, 0, 10, 10, 0, 10);
    const noise = seededGaussian(1);
    const shakyLine = (): Point[] =>
      Array.from({ length: 12 }, (_, i) => ({ x: 10 * i + noise() / 4, y: 5 * i + noise() / 4 }));
    const cases: [Point[], Point[], TransformKind, RegExp][] = [
      [pointsOf(0.1, 3, 0.1, 3, 0.1, 3), square.slice(1), 'similarity', /source points all lie in one place/],
      [square, pointsOf(0, 0, 1, 1, 2, 2, 5, 5), 'affine', /target points are collinear/],
      [shakyLine(), shakyLine(), 'affine', /collinear/],
      [pointsOf(0, 0, 5, 0, 10, 0, 3, 8), square, 'homography', /All but one of the source/],
      [square, pointsOf(0, 0, 10, 0, 0, 10, 12, 11), 'homography', /same order/],
      [square, square.map(({ x, y }) => ({ x: -x, y })), 'rigid', /mirrored/],
    ];
    for (const [from, to, kind, message] of cases)
      expectRefusal(() => Transform.fit(from, to, kind), 'DEGENERATE_POINTS', message);
    expectRefusal(() => Transform.fit(square, square.slice(1), 'rigid'), 'INVALID_ARGUMENT', /pairs/);
    expectRefusal(
      () => Transform.fit(square, square.with(2, { x: 1, y: NaN }), 'rigid'),
      'INVALID_ARGUMENT',
      /to\[2\]\.y/,
    );
  });
});
