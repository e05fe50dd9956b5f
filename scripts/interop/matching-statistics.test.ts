// Accuracy and robustness over many rendered scenes, and memory over many searches.
import { seededRandom } from '@framewire/base/testing/index.js';
import { Image, Pattern } from '@framewire/vision';
import { matchingKernels } from '@framewire/vision/matching/kernels.js';
import {
  BACKGROUND,
  clutter,
  errorsOf,
  expectPoses,
  occluder,
  type Part,
  randomPose,
  sceneOf,
  templateOf,
} from '@framewire/vision/matching/testing/scenes.js';
import { bracket, type Pose, posed, rootMeanSquare, type Scene } from '@framewire/vision/testing/index.js';
import { expect } from 'chai';

const SCENES = 100;
const ANY_ANGLE = { angleTolerance: 180 };
const METHODS = ['shape', 'ncc'] as const;

describe('matching accuracy on a pattern of 100 pixels, with noise of sigma 3', () => {
  const random = seededRandom(1);
  // Upright edges are the hard case: all their pixels share one phase, so no bias averages out.
  const poses = Array.from({ length: 60 }, (_, i) => ({ ...randomPose(random), ...(i % 3 === 0 && { angle: 0 }) }));
  let scenes: Image[];
  before(() => void (scenes = poses.map((pose, seed) => sceneOf([pose], { seed }))));

  for (const method of METHODS) {
    it(`is within 0.025 px and 0.02° by ${method}`, () => {
      const pattern = Pattern.learn(templateOf(), { method });
      const errors = scenes.map((scene, i) => errorsOf(pattern.find(scene, ANY_ANGLE)[0], poses[i]));
      expect(rootMeanSquare(errors.map(({ pixels }) => pixels))).to.be.at.most(0.025);
      expect(rootMeanSquare(errors.map(({ degrees }) => degrees))).to.be.at.most(0.02);
    });
  }
});

describe('shape matching at the default score', () => {
  const part = (pose: Pose, level = 200): Part => ({ solid: posed(bracket, pose), level });
  const light = (x: number): number => 0.3 + (0.9 * x) / 240;
  const hardships: Record<string, (random: () => number, pose: Pose) => Partial<Scene>> = {
    '30% occlusion': (random, pose) => ({ parts: [part(pose), occluder(random, pose, 0.3)] }),
    'clutter, blur and uneven light': (random, pose) => ({
      parts: [...clutter(random, 25), part(pose)],
      blur: 2,
      light,
    }),
    'reversed polarity': (_, pose) => ({ parts: [part(pose, BACKGROUND)], background: 200 }),
  };
  let pattern: Pattern;
  before(() => void (pattern = Pattern.learn(templateOf())));

  for (const [name, lookOf] of Object.entries(hardships)) {
    it(`finds 99% under ${name}`, () => {
      const random = seededRandom(2);
      const options = { ...ANY_ANGLE, ignorePolarity: name === 'reversed polarity' };
      const errors = Array.from({ length: SCENES }, (_, seed) => {
        const pose = randomPose(random);
        return errorsOf(pattern.find(sceneOf([], { ...lookOf(random, pose), seed }), options)[0], pose);
      });
      expect(errors.filter(({ pixels, degrees }) => pixels < 0.5 && degrees < 0.5)).to.have.length.at.least(
        0.99 * SCENES,
      );
    });
  }

  it('finds nothing in clutter that lacks the part', () => {
    const random = seededRandom(2);
    for (let seed = 0; seed < SCENES; seed++) {
      const scene = sceneOf([], { parts: clutter(random, 25), seed });
      for (const ignorePolarity of [false, true])
        expect(pattern.find(scene, { ...ANY_ANGLE, ignorePolarity })).to.deep.equal([]);
    }
  });
});

describe('matching at scale', () => {
  const pose = { x: 120.3, y: 99.6, angle: 3 };

  it('keeps its memory flat over 10,000 searches', () => {
    const scene = sceneOf([pose]);
    const patterns = METHODS.map((method) => Pattern.learn(templateOf(), { method }));
    const memoryAfter = (searches: number): { kernels: number; process: number } => {
      for (let i = 0; i < searches; i++) expect(patterns[i % 2].find(scene)).to.have.length(1);
      return { kernels: matchingKernels().arena.capacity, process: process.memoryUsage.rss() };
    };
    const [before, after] = [memoryAfter(2000), memoryAfter(10_000)];
    expect(after.kernels).to.equal(before.kernels);
    expect(after.process - before.process).to.be.below(40 * 2 ** 20);
  });

  it('searches 100 megapixels', () => {
    const side = 10_000;
    const scene = new Image({ width: side, height: side, data: new Uint8Array(side * side).fill(BACKGROUND) });
    const patch = sceneOf([pose]);
    const corners = [
      [0, 0],
      [5011, 4093],
      [side - patch.width, side - patch.height],
    ];
    for (const [x, y] of corners) {
      for (let row = 0; row < patch.height; row++) scene.data.set(patch.row(row), (y + row) * side + x);
    }
    for (const method of METHODS) {
      const matches = Pattern.learn(templateOf(), { method }).find(scene, { maxCount: 3, angleTolerance: 30 });
      expectPoses(
        matches,
        corners.map(([x, y]) => ({ ...pose, x: x + pose.x, y: y + pose.y })),
      );
    }
  });
});
