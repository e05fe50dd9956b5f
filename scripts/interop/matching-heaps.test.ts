// Kinds of part that defeat a pyramid search: thin, nearly symmetric, tiny, faint, touching and tangled.
import { seededRandom } from '@framewire/base/testing/index.js';
import { type Image, Pattern } from '@framewire/vision';
import { errorsOf } from '@framewire/vision/matching/testing/scenes.js';
import {
  box,
  bracket,
  disk,
  joined,
  type Pose,
  posed,
  renderScene,
  type Solid,
  without,
} from '@framewire/vision/testing/index.js';
import { expect } from 'chai';

const at = (solid: Solid, x: number, y: number, angle = 0): Solid => posed(solid, { x, y, angle });
const stadium =
  (length: number, radius: number): Solid =>
  (x, y) =>
    Math.hypot(Math.max(Math.abs(x) - length / 2, 0), y) - radius;
const wire =
  (path: Solid): Solid =>
  (x, y) =>
    Math.abs(path(x, y)) - 1.5;
const teeth: Solid = (x, y) => 0.4 * (Math.hypot(x, y) - 50 - 3 * Math.sin(30 * Math.atan2(y, x)));
/** Spares the renderer the parts that are far away. */
const near =
  (solid: Solid, radius: number): Solid =>
  (x, y) =>
    x * x + y * y > radius * radius ? 2 : solid(x, y);

interface Heap {
  solid: Solid;
  size: [width: number, height: number];
  /** Between the middles of neighbors, which are then shifted by up to a fifth of it. */
  spacing: number;
  grid: number;
  level?: number;
}

const HEAPS: Record<string, Heap> = {
  'tangled paper clips': {
    solid: joined(
      without(wire(stadium(120, 18)), at(box(40, 10), 45, 18)),
      without(wire(at(stadium(80, 10), -12, 0)), at(box(40, 26), -55, 0)),
    ),
    size: [176, 56],
    spacing: 85,
    grid: 4,
  },
  'overlapping hooks': {
    solid: joined(without(wire(disk(40)), at(box(50, 50), 30, 25)), at(box(30, 4), 25, 0)),
    size: [100, 100],
    spacing: 70,
    grid: 4,
  },
  screws: { solid: joined(box(130, 8), at(box(9, 20), 64, 0)), size: [150, 32], spacing: 100, grid: 4 },
  'gears with a keyway': {
    solid: without(teeth, disk(16), at(box(12, 8), 18, 0)),
    size: [120, 120],
    spacing: 170,
    grid: 3,
  },
  'rings with a notch': {
    solid: without(disk(80), disk(60), at(box(14, 10), 78, 0)),
    size: [180, 180],
    spacing: 250,
    grid: 3,
  },
  'tiny brackets': { solid: posed(bracket, { x: 0, y: 0, scale: 0.22 }), size: [24, 24], spacing: 32, grid: 12 },
  'faint brackets': { solid: bracket, size: [100, 100], spacing: 130, grid: 3, level: 54 },
  'touching brackets': { solid: bracket, size: [100, 100], spacing: 88, grid: 4 },
};

for (const [
  name,
  {
    solid,
    size: [width, height],
    spacing,
    grid,
    level = 200,
  },
] of Object.entries(HEAPS)) {
  describe(`matching ${name}`, () => {
    const random = seededRandom(1);
    const place = (cell: number): number => 0.7 * width + spacing * (cell + 0.2 * random());
    const poses: Pose[] = Array.from({ length: grid * grid }, (_, i) => ({
      x: place(i % grid),
      y: place(Math.floor(i / grid)),
      angle: 360 * random(),
    }));
    const render = (side: number, rows: number, where: Pose[]): Image =>
      renderScene({
        width: side,
        height: rows,
        blur: 0.7,
        noise: 2,
        parts: where.map((pose) => ({ solid: posed(near(solid, 0.7 * width), pose), level })),
      });
    let template: Image;
    let scene: Image;
    before(() => {
      const side = Math.ceil(1.4 * width + spacing * (grid - 0.8));
      template = render(width, height, [{ x: (width - 1) / 2, y: (height - 1) / 2 }]);
      scene = render(side, side, poses);
    });

    for (const method of ['shape', 'ncc'] as const) {
      it(`finds each by ${method}`, () => {
        const pattern = Pattern.learn(template, { method });
        const matches = pattern.find(scene, { angleTolerance: 180, maxCount: poses.length, overlap: 80 });
        const isFound = (pose: Pose): boolean =>
          matches.map((match) => errorsOf(match, pose)).some(({ pixels, degrees }) => pixels < 1.5 && degrees < 2);
        expect(poses.filter((pose) => !isFound(pose))).to.deep.equal([]);
      });
    }
  });
}
