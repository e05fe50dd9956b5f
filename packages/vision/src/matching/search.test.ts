import { seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Region } from '../geometry/region.js';
import { Image } from '../image/image.js';
import { box, bracket, disk, expectRefusal, posed, without } from '../testing/index.js';
import type { FindOptions } from './options.js';
import { Pattern } from './pattern.js';
import { clutter, expectPoses, occluder, sceneOf, templateOf } from './testing/scenes.js';

const ANY_ANGLE = { angleTolerance: 180 };
const POSE = { x: 118.3, y: 97.6, angle: 2.4 };
const THREE = [
  { x: 70.2, y: 70.9, angle: 31.7 },
  { x: 200.5, y: 75.25, angle: -140.1 },
  { x: 330.8, y: 72.4, angle: 179.9 },
];

for (const method of ['shape', 'ncc'] as const) {
  describe(`a search by ${method}`, () => {
    let pattern: Pattern;
    let one: Image;
    let three: Image;
    before(() => {
      pattern = Pattern.learn(templateOf(), { method });
      one = sceneOf([POSE]);
      three = sceneOf(THREE, { width: 400, height: 150 });
    });

    it('finds each part at any angle, best first', () => {
      const matches = pattern.find(three, { ...ANY_ANGLE, maxCount: 10, acceptScore: 70 });
      expectPoses(matches, THREE, 0.03, 0.03);
      const scores = matches.map(({ score }) => score);
      expect(scores).to.deep.equal(scores.toSorted((a, b) => b - a));
      expect(scores[2]).to.be.within(97, 100);
      expect(pattern.find(three, { ...ANY_ANGLE, maxCount: 2 })).to.have.length(2);
    });

    it('finds the template in itself', () => {
      expectPoses(pattern.find(templateOf(), { excludeBoundary: true }), [{ x: 49.5, y: 49.5 }], 0.01, 0.01);
    });

    it('keeps to the range of angles, across the half turn too', () => {
      const options = { maxCount: 3, acceptScore: 80 };
      expectPoses(pattern.find(three, { ...options, angleBias: 25, angleTolerance: 10 }), [THREE[0]]);
      expectPoses(pattern.find(three, { ...options, angleBias: -170, angleTolerance: 40 }), THREE.slice(1));
      expect(pattern.find(one, { angleTolerance: 0 })[0].angle).to.equal(0);
      expect(pattern.find(one, { angleTolerance: 1 })[0].angle).to.be.closeTo(1, 1e-6);
    });

    for (const scale of [0.55, 0.87, 1.45]) {
      it(`measures a scale of ${scale}`, () => {
        const matches = pattern.find(sceneOf([{ ...POSE, scale }]), { scaleTolerance: 0.5 });
        expectPoses(matches, [POSE], 0.15, 0.15);
        expect(matches[0].scale).to.be.closeTo(scale, 0.005);
      });
    }

    it('takes the scale bias as it is when there is no tolerance', () => {
      const matches = pattern.find(sceneOf([{ ...POSE, scale: 1.6 }]), { scaleBias: 1.6 });
      expectPoses(matches, [POSE], 0.15);
      expect(matches[0].scale).to.equal(1.6);
    });

    it('measures width and height apart', () => {
      const pose = { ...POSE, angle: 50, scale: 1.12, scaleY: 0.9 };
      const matches = pattern.find(sceneOf([pose]), { ...ANY_ANGLE, scaleTolerance: 0.15, isotropicScale: false });
      expectPoses(matches, [pose]);
      expect(matches[0].scaleX).to.be.closeTo(1.12, 0.003);
      expect(matches[0].scaleY).to.be.closeTo(0.9, 0.003);
    });

    it('reports only centers within the region, in scene coordinates', () => {
      const options = { ...ANY_ANGLE, maxCount: 3, acceptScore: 70 };
      const small = Region.circle({ center: THREE[1], radius: 6 });
      expectPoses(pattern.find(three, { ...options, region: small }), [THREE[1]]);
      expectPoses(pattern.find(three, { ...options, region: small.invert() }), [THREE[0], THREE[2]]);
      expect(pattern.find(three, { ...options, region: small, excludeBoundary: true })).to.deep.equal([]);
      const roomy = { x: 120, y: 0, width: 240, height: 150 };
      expectPoses(pattern.find(three, { ...options, region: roomy, excludeBoundary: true }), [THREE[1]]);
    });

    it('finds a part that the border cuts, unless the boundary is excluded', () => {
      const pose = { x: 215.4, y: 100.2 };
      const scene = sceneOf([pose]);
      const matches = pattern.find(scene);
      expectPoses(matches, [pose]);
      expect(matches[0].score).to.be.below(96);
      expect(pattern.find(scene, { excludeBoundary: true })).to.deep.equal([]);
    });

    it('drops the weaker of two matches that overlap too much', () => {
      const poses = [
        { x: 100, y: 80 },
        { x: 140, y: 115 },
      ];
      const scene = sceneOf(poses);
      // The squares share 60 × 65 of their 100 × 100 pixels.
      expectPoses(pattern.find(scene, { maxCount: 2, overlap: 41 }), poses, 0.5, 1);
      expect(pattern.find(scene, { maxCount: 2, overlap: 37, acceptScore: 60 })).to.have.length(1);
      expect(pattern.find(one, { maxCount: 5, overlap: 100, acceptScore: 90 })).to.have.length(1);
    });

    it('finds reversed polarity only when asked', () => {
      const scene = sceneOf([], { background: 200, parts: [{ solid: posed(bracket, POSE), level: 40 }] });
      expect(pattern.find(scene)).to.deep.equal([]);
      expectPoses(pattern.find(scene, { ignorePolarity: true }), [POSE]);
    });

    it('counts missing parts when asked', () => {
      const scene = sceneOf([POSE], { parts: [{ ...occluder(seededRandom(3), POSE, 0.15), level: 40 }] });
      const [lenient] = pattern.find(scene);
      const [counted] = pattern.find(scene, { ignoreMissing: false });
      expect(counted.score / lenient.score).to.be.within(0.6, 0.92);
      expect(pattern.find(scene, { ignoreMissing: false, missingTolerance: 5 })).to.deep.equal([]);
      expect(pattern.find(one, { ignoreMissing: false, missingTolerance: 5 })).to.have.length(1);
    });

    it('finds the part at every accuracy, and with strict scores', () => {
      for (const accuracy of ['low', 'high'] as const) expectPoses(pattern.find(one, { accuracy }), [POSE]);
      expectPoses(pattern.find(one, { strictScore: true }), [POSE]);
    });

    it('takes views and 16-bit scenes', () => {
      const view = one.view({ x: 31, y: 17, width: 170, height: 160 });
      expectPoses(pattern.find(view), [{ ...POSE, x: POSE.x - 31, y: POSE.y - 17 }]);
      expectPoses(pattern.find(sceneOf([POSE], { depth: 16 })), [POSE]);
    });

    it('finds nothing in a flat or a noisy scene', () => {
      for (const scene of [Image.create({ width: 150, height: 150 }), sceneOf([])]) {
        expect(pattern.find(scene, ANY_ANGLE)).to.deep.equal([]);
      }
    });

    it('tells the angle of a ring by its one notch', () => {
      const ring = without(disk(60), disk(45), posed(box(12, 9), { x: 58, y: 0 }));
      const learned = Pattern.learn(templateOf(ring, 136), { method });
      for (const angle of [77, -158]) {
        expectPoses(learned.find(sceneOf([{ ...POSE, angle }], {}, ring), ANY_ANGLE), [{ ...POSE, angle }], 0.1, 0.5);
      }
    });

    it('refuses a scene that is smaller than the pattern', () => {
      expectRefusal(
        () => pattern.find(Image.create({ width: 300, height: 80 })),
        'PATTERN_TOO_LARGE',
        /100×100.*300×80/,
      );
    });
  });
}

describe('the score of a shape match', () => {
  let pattern: Pattern;
  before(() => void (pattern = Pattern.learn(templateOf())));

  it('survives occlusion, clutter, blur and uneven light together', () => {
    const random = seededRandom(5);
    const parts = [...clutter(random, 20), { solid: posed(bracket, POSE) }, occluder(random, POSE, 0.25)];
    const scene = sceneOf([], { parts, blur: 1.2, light: (x) => 0.4 + x / 300 });
    expectPoses(pattern.find(scene, ANY_ANGLE), [POSE], 0.3, 0.3);
  });

  it('mixes in the correlation by grayWeight', () => {
    const stained = sceneOf([POSE], { parts: [{ solid: posed(disk(14), { x: 140, y: 75 }), level: 255 }] });
    const [edges, mixed, gray] = [0, 25, 100].map((grayWeight) => pattern.find(stained, { grayWeight })[0].score);
    expect(gray).to.be.below(edges - 8);
    expect(mixed).to.be.closeTo(0.75 * edges + 0.25 * gray, 0.5);
    expect(gray).to.be.closeTo(Pattern.learn(templateOf(), { method: 'ncc' }).find(stained)[0].score, 1);
  });

  it('shows a small change of size only when it is strict', () => {
    const scene = sceneOf([{ ...POSE, scale: 1.06 }]);
    expect(pattern.find(scene)[0].score).to.be.above(90);
    expect(pattern.find(scene, { strictScore: true, acceptScore: 30 })[0].score).to.be.below(80);
  });
});

describe('the options of a search', () => {
  const wrong: [FindOptions, RegExp][] = [
    [{ acceptScore: 0.5 }, /acceptScore must be from 1 to 100/],
    [{ maxCount: 0 }, /maxCount/],
    [{ angleTolerance: NaN }, /angleTolerance/],
    [{ scaleTolerance: 10 }, /scaleTolerance must be from 0 to 0.5/],
    [{ scaleBias: 0.5, scaleTolerance: 0.5 }, /at least 0.25/],
    [{ ignorePolarity: 'no' as never }, /true or false/],
    [{ region: { x: 500, y: 0, width: 10, height: 10 } }, /no pixel of the scene/],
  ];

  it('are checked, and named when they are wrong', () => {
    const pattern = Pattern.learn(templateOf());
    for (const [options, message] of wrong)
      expectRefusal(() => pattern.find(templateOf(), options), 'INVALID_ARGUMENT', message);
    expectRefusal(() => pattern.find(new Uint8Array(9) as never), 'INVALID_ARGUMENT', /must be an Image/);
  });
});
