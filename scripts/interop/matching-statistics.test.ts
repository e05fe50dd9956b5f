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
  let pattern: Pattern;
  before(() => void (pattern = Pattern.learn(templateOf())));

  /** The misses among the scenes as they are, and among the same with dark and bright swapped. */
  function missesUnder(lookOf: (random: () => number, pose: Pose) => Partial<Scene>): object[][] {
    const random = seededRandom(2);
    const misses: object[][] = [[], []];
    for (let seed = 0; seed < SCENES; seed++) {
      const pose = randomPose(random);
      const scene = sceneOf([], { ...lookOf(random, pose), seed });
      for (const ignorePolarity of [false, true]) {
        const [match] = pattern.find(scene, { ...ANY_ANGLE, ignorePolarity });
        const { pixels, degrees } = errorsOf(match, pose);
        if (pixels > 1 || degrees > 1) misses[Number(ignorePolarity)].push({ seed, pixels, degrees });
        scene.data.forEach((value, i) => (scene.data[i] = 255 - value));
      }
    }
    return misses;
  }

  it('finds 99% under 30% occlusion, and 95% if the polarity is reversed too', () => {
    const [plain, reversed] = missesUnder((random, pose) => ({
      parts: [{ solid: posed(bracket, pose) }, occluder(random, pose, 0.3)],
    }));
    expect(plain).to.have.length.at.most(0.01 * SCENES);
    expect(reversed).to.have.length.at.most(0.05 * SCENES);
  });

  it('finds 99% under clutter, blur and uneven light, in either polarity', () => {
    const light = (x: number): number => 0.3 + (0.9 * x) / 240;
    const misses = missesUnder((random, pose) => ({
      parts: [...clutter(random, 25), { solid: posed(bracket, pose) }],
      blur: 2,
      light,
    }));
    for (const missed of misses) expect(missed).to.have.length.at.most(0.01 * SCENES);
  });

  it('finds nothing in clutter that lacks the part', () => {
    const random = seededRandom(2);
    const found = Array.from({ length: SCENES }, (_, seed) => {
      const scene = sceneOf([], { parts: clutter(random, 25), seed });
      return [false, true].flatMap((ignorePolarity) => pattern.find(scene, { ...ANY_ANGLE, ignorePolarity }));
    });
    expect(found.flat().map(({ score }) => score)).to.deep.equal([]);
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
