// Rendered parts at exact poses.
import { expect } from 'chai';
import { wrapAngle } from '../../geometry/point.js';
import type { Image } from '../../image/image.js';
import { box, bracket, disk, type Pose, posed, renderScene, type Scene, type Solid } from '../../testing/index.js';
import type { Match } from '../search.js';

export type Part = Scene['parts'][number];

export const BACKGROUND = 40;

/** A solid in the middle of a square image. */
export function templateOf(solid: Solid = bracket, side = 100, look: Partial<Scene> = {}): Image {
  const middle = (side - 1) / 2;
  return renderScene({
    width: side,
    height: side,
    parts: [{ solid: posed(solid, { x: middle, y: middle }) }],
    ...look,
  });
}

/** Brackets in a scene of 240×200 with noise of sigma 3, unless `look` says otherwise. */
export function sceneOf(poses: readonly Pose[], look: Partial<Scene> = {}, solid: Solid = bracket): Image {
  const parts = [...poses.map((pose) => ({ solid: posed(solid, pose) })), ...(look.parts ?? [])];
  return renderScene({ width: 240, height: 200, noise: 3, ...look, parts });
}

/** Near the middle of a scene of 240×200, at any angle. */
export function randomPose(random: () => number): Required<Pick<Pose, 'x' | 'y' | 'angle'>> {
  return { x: 100 + 40 * random(), y: 85 + 30 * random(), angle: 360 * random() - 180 };
}

/** Bars, blocks and disks of any gray, all over a scene of 240×200. */
export function clutter(random: () => number, count: number): Part[] {
  return Array.from({ length: count }, (_, i) => {
    const solid = i % 3 === 0 ? disk(4 + 16 * random()) : box(10 + 70 * random(), 3 + 27 * random());
    return {
      solid: posed(solid, { x: 240 * random(), y: 200 * random(), angle: 180 * random() }),
      level: 150 * random(),
    };
  });
}

/** A slab from a random side that hides `share` of the bracket's area. */
export function occluder(random: () => number, pose: Pose, share: number): Part {
  const angle = 2 * Math.PI * random();
  const depthOf = (x: number, y: number): number => x * Math.cos(angle) + y * Math.sin(angle);
  const depths: number[] = [];
  for (let y = -50; y < 50; y++) for (let x = -50; x < 50; x++) if (bracket(x, y) < 0) depths.push(depthOf(x, y));
  const cut = depths.sort((a, b) => a - b)[Math.floor(share * depths.length)];
  return { solid: posed((x, y) => depthOf(x, y) - cut, pose), level: 255 * random() };
}

export function errorsOf(match: Match | undefined, pose: Pose): { pixels: number; degrees: number } {
  if (!match) return { pixels: Infinity, degrees: Infinity };
  return {
    pixels: Math.hypot(match.x - pose.x, match.y - pose.y),
    degrees: Math.abs(wrapAngle(match.angle - (pose.angle ?? 0))),
  };
}

/** There must be one match for each pose, and no other. */
export function expectPoses(matches: readonly Match[], poses: readonly Pose[], pixels = 0.1, degrees = 0.1): void {
  expect(matches).to.have.length(poses.length);
  for (const pose of poses) {
    const [nearest] = matches.map((match) => errorsOf(match, pose)).sort((a, b) => a.pixels - b.pixels);
    expect(nearest.pixels, `position of ${JSON.stringify(pose)}`).to.be.at.most(pixels);
    expect(nearest.degrees, `angle of ${JSON.stringify(pose)}`).to.be.at.most(degrees);
  }
}
