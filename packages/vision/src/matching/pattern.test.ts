import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Drawing } from '../geometry/drawing/drawing.js';
import { centroid, distance } from '../geometry/point.js';
import { Region } from '../geometry/region.js';
import { Image } from '../image/image.js';
import { stopWorkers } from '../runtime/pool.js';
import { box, bracket, disk, expectPoint, expectRefusal, posed, renderScene } from '../testing/index.js';
import type { LearnOptions } from './options.js';
import { Pattern } from './pattern.js';
import { expectPoses, sceneOf, templateOf } from './testing/scenes.js';

const POSE = { x: 118.3, y: 97.6, angle: 90 };
const ANY_ANGLE = { angleTolerance: 180 };
const METHODS = ['shape', 'ncc'] as const;

describe('learning a pattern', () => {
  for (const method of METHODS) {
    it(`ignores what lies outside the region, by ${method}`, () => {
      const label = { x: 144, y: 72 };
      const photograph = sceneOf([{ x: 119.5, y: 99.5 }], {
        parts: [{ solid: posed(box(20, 20), label), level: 255 }],
      });
      const region = Region.rect({ x: 70, y: 50, width: 100, height: 100 }).subtract(
        Region.circle({ center: label, radius: 20 }),
      );
      const pattern = Pattern.learn(photograph, { method, region });
      expect(pattern).to.deep.include({ width: 100, height: 100, origin: { x: 70, y: 50 }, method });
      expect([pattern.mask!.get(74, 22), pattern.mask!.get(10, 10)]).to.deep.equal([0, 255]);
      expect(pattern.image.get(74, 22)).to.equal(photograph.get(144, 72));
      const matches = pattern.find(sceneOf([POSE]), ANY_ANGLE);
      expectPoses(matches, [POSE]);
      expect(matches[0].score).to.be.above(97);
    });

    it(`refuses a blank image, by ${method}`, () => {
      expectRefusal(() => Pattern.learn(Image.create({ width: 50, height: 50 }), { method }), 'BLANK_PATTERN', /blank/);
    });
  }

  it('refuses noise alone, and sizes beyond the limits', () => {
    expectRefusal(() => Pattern.learn(sceneOf([])), 'BLANK_PATTERN', /no edges/);
    expectRefusal(() => Pattern.learn(Image.create({ width: 5, height: 50 })), 'INVALID_ARGUMENT', /too small/);
    expectRefusal(() => Pattern.learn(Image.create({ width: 9000, height: 8 })), 'LIMIT_EXCEEDED', /too large/);
    const region = { x: 200, y: 0, width: 20, height: 20 };
    expectRefusal(() => Pattern.learn(templateOf(), { region }), 'INVALID_ARGUMENT', /no pixel/);
  });

  it('puts features on the outline', () => {
    const { features } = Pattern.learn(templateOf(disk(30)));
    expect(features).to.have.length.above(150);
    for (const point of features) expect(distance(point, { x: 49.5, y: 49.5 })).to.be.closeTo(30, 0.1);
  });

  it('filters edges by detail, contrast and length', () => {
    const [faint, speck] = [
      { x: 70, y: 70 },
      { x: 75, y: 20 },
    ];
    const parts = [
      { solid: posed(disk(18), { x: 28, y: 28 }) },
      { solid: posed(disk(18), faint), level: 100 },
      { solid: posed(disk(3), speck) },
    ];
    const image = renderScene({ width: 100, height: 100, parts });
    const kept = (options: LearnOptions): boolean[] => {
      const { features } = Pattern.learn(image, options);
      return [faint, speck].map((center) => features.some((point) => distance(point, center) < 20));
    };
    expect(kept({})).to.deep.equal([true, true]);
    expect(kept({ detail: 0.1 })).to.deep.equal([false, true]);
    expect(kept({ weakThreshold: 80 })).to.deep.equal([false, true]);
    expect(kept({ shortThreshold: 40 })).to.deep.equal([true, false]);
    expectRefusal(() => kept({ weakThreshold: 250 }), 'BLANK_PATTERN', /Lower weakThreshold/);
  });

  it('limits its levels when told to', () => {
    expect(Pattern.learn(templateOf()).levels).to.equal(3);
    const shallow = Pattern.learn(templateOf(), { maxLevels: 1 });
    expect(shallow.levels).to.equal(1);
    expectPoses(shallow.find(sceneOf([POSE]), { angleBias: 90 }), [POSE]);
  });

  it('takes a shape from a region, bright on dark unless it is inverted', () => {
    const shape = Region.rotatedRect({ center: { x: 300.5, y: 200.5 }, width: 70, height: 40, angle: 0 });
    const pose = { ...POSE, angle: 3 };
    const scene = sceneOf([pose], {}, box(70, 40));
    const pattern = Pattern.fromShape(shape);
    expectPoses(pattern.find(scene), [pose]);
    expect(pattern.find(scene, { grayWeight: 100 })).to.deep.equal(pattern.find(scene));
    expect(Pattern.fromShape(shape.invert()).find(scene)).to.deep.equal([]);
  });

  it('takes edges from a shape image and gray levels from the photograph', () => {
    const stain = { solid: posed(disk(14), { x: 75, y: 25 }), level: 255 };
    const image = renderScene({
      width: 100,
      height: 100,
      parts: [{ solid: posed(bracket, { x: 49.5, y: 49.5 }) }, stain],
    });
    const pattern = Pattern.fromShape(templateOf(), { image });
    const scene = sceneOf([POSE]);
    expect(pattern.find(scene, ANY_ANGLE)[0].score).to.be.above(98);
    expect(pattern.find(scene, { ...ANY_ANGLE, grayWeight: 100 })[0].score).to.be.within(60, 92);
    expectRefusal(() => Pattern.fromShape(scene, { image }), 'INVALID_ARGUMENT', /same size/);
  });
});

describe('a learned pattern', () => {
  let pattern: Pattern;
  let scene: Image;
  before(() => {
    pattern = Pattern.learn(templateOf());
    scene = sceneOf([POSE]);
  });
  after(stopWorkers);

  for (const method of METHODS) {
    it(`is pruned and restored, by ${method}`, () => {
      const whole = Pattern.learn(templateOf(), { method });
      const pruned = whole.prune({ x: 0, y: 0, width: 60, height: 100 });
      expect(Math.max(...pruned.features.map(({ x }) => x))).to.be.below(59.5);
      expect([pruned.pruneMask!.get(59, 0), pruned.pruneMask!.get(60, 0)]).to.deep.equal([255, 0]);
      const broken = sceneOf([POSE], { parts: [{ solid: posed(box(80, 40), { x: 118, y: 134 }), level: 40 }] });
      expect(whole.find(broken, ANY_ANGLE)[0].score).to.be.below(92);
      expect(pruned.find(broken, ANY_ANGLE)[0].score).to.be.above(97);
      expect(pruned.restore().features).to.deep.equal(whole.features);
      expect(pruned.restore().pruneMask).to.equal(undefined);
      expectRefusal(() => whole.prune({ x: 80, y: 0, width: 20, height: 20 }), 'BLANK_PATTERN', /Pruning/);
    });
  }

  it('reports a center of choice', () => {
    expect(pattern.center).to.deep.equal({ x: 49.5, y: 49.5, angle: 0 });
    const custom = pattern.withCenter({ x: 59.5, y: 29.5, angle: 100 });
    expect(custom.centerMode).to.equal('custom');
    expectPoses(custom.find(scene, ANY_ANGLE), [{ x: POSE.x + 20, y: POSE.y + 10, angle: -170 }]);
    expectPoint(pattern.withCenter('features').center, centroid(pattern.features));
  });

  it('maps its own points into the scene, whatever its center', () => {
    for (const one of [pattern, pattern.withCenter({ x: 3, y: 90, angle: 45 })]) {
      const [match] = one.find(scene, ANY_ANGLE);
      expectPoint(one.transformOf(match).apply({ x: 79.5, y: 49.5 }), { x: POSE.x, y: POSE.y + 30 }, 0.05);
    }
  });

  it('draws its matches', () => {
    const picture = new Drawing().add(pattern.overlay(pattern.find(scene, ANY_ANGLE))).toImage(scene);
    const greenOverRed = (x: number, y: number): number => picture.get(x, y, 1) - picture.get(x, y, 0);
    expect(greenOverRed(168, 60)).to.be.above(100);
    expect(greenOverRed(81, 100)).to.be.below(-100);
    expect(greenOverRed(10, 10)).to.equal(0);
  });

  it('learns and searches alike on workers', async () => {
    const options = { ...ANY_ANGLE, region: Region.circle({ center: POSE, radius: 30 }) };
    const learned = await Pattern.learnAsync(templateOf());
    const expected = pattern.find(scene, options);
    expect(learned.find(scene, options)).to.deep.equal(expected);
    for (let i = 0; i < 2; i++) expect(await learned.findAsync(scene, options)).to.deep.equal(expected);
    expect((await failureOf(learned.findAsync(Image.create({ width: 9, height: 9 })))).code).to.equal(
      'PATTERN_TOO_LARGE',
    );
    expect((await failureOf(learned.findAsync(scene, { signal: AbortSignal.abort() }))).code).to.equal('ABORTED');
  });
});
