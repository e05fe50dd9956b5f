import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { distance, type Point } from '../../geometry/point.js';
import { Image } from '../../image/image.js';
import { expectPoint } from '../../testing/expect.js';
import { findBoard } from '../boards/find-board.js';
import { camerasAround, CHESSBOARD, OPTICS } from '../testing/camera.js';
import { largestGap, pointsAcross } from '../testing/measures.js';
import { calibrateFreeForm, calibrateNPoints, calibratePinhole } from './calibrate.js';
import { Calibration } from './calibration.js';

describe('Calibration', () => {
  const cameras = camerasAround(4);
  const [camera] = cameras;
  let pinhole: Calibration;
  let photograph: Image;
  before(() => {
    pinhole = calibratePinhole(cameras.map((each) => each.view(CHESSBOARD)));
    photograph = camera.photograph(CHESSBOARD, { blur: 0.6 });
  });

  for (const mode of ['none', 'undistort', 'untilt'] as const) {
    it(`maps the points of the image that the mode ${mode} gives`, () => {
      const fixer = pinhole.withFixing({ mode, scale: 0.9, offset: { x: 12, y: -7 } });
      for (const { image, world } of findBoard(fixer.fixImage(photograph), CHESSBOARD).pairs) {
        expect(distance(fixer.worldToImage(world), image)).to.be.below(0.06);
        expect(distance(fixer.fixedToRaw(image), camera.project(world))).to.be.below(0.08);
      }
      const world = (raw: Point): Point => fixer.imageToWorld(fixer.rawToFixed(raw));
      expect(largestGap(pointsAcross(OPTICS), world, (raw) => camera.toPlane(raw))).to.be.below(1e-4);
    });
  }

  it('straightens lines, and untilts to square and upright cells, with either model of a lens', () => {
    for (const calibration of [pinhole, calibrateFreeForm(camera.view(CHESSBOARD))]) {
      const straight = findBoard(calibration.withFixing({ mode: 'undistort' }).fixImage(photograph), CHESSBOARD);
      expect(calibrateNPoints(straight, { transform: 'homography' }).rms).to.be.below(0.04);
      const { pairs } = findBoard(calibration.withFixing({ mode: 'untilt' }).fixImage(photograph), CHESSBOARD);
      const side = (pairs[8].image.x - pairs[0].image.x) / 8;
      expectPoint(pairs[53].image, { x: pairs[0].image.x + 8 * side, y: pairs[0].image.y + 5 * side }, 0.1);
    }
  });

  it('scales about the center, then moves, into the size asked for', () => {
    const plain = pinhole.withFixing({ mode: 'undistort' });
    const moved = plain.withFixing({ scale: 2, offset: { x: 5, y: 3 }, size: { width: 101, height: 51 } });
    const { x, y } = plain.rawToFixed({ x: 200, y: 100 });
    expectPoint(moved.rawToFixed({ x: 200, y: 100 }), { x: 55 + 2 * (x - 239.5), y: 28 + 2 * (y - 179.5) }, 1e-6);
    expect(moved.fixImage(photograph)).to.include({ width: 101, height: 51 });
  });

  it('gives the same image from the cache, without it, into an old one and on a worker', async () => {
    const fixer = pinhole.withFixing({ mode: 'untilt', interpolation: 'linear' });
    const first = Buffer.from(fixer.fixImage(photograph).data);
    const into = Image.create({ width: 500, height: 360 }).view({ x: 3, y: 0, width: 480, height: 360 });
    fixer.fixImage(photograph, { into });
    const others = [
      into.clone(),
      fixer.withFixing({ cache: false }).fixImage(photograph),
      await fixer.fixImageAsync(photograph),
    ];
    for (const other of others) expect(first.equals(Buffer.from(other.data))).to.equal(true);
    expect(Buffer.from(pinhole.fixImage(photograph).data).equals(Buffer.from(photograph.data))).to.equal(true);
  });

  it('applies the origin, and then the post-transform', () => {
    const pixel = camera.project({ x: 30, y: 40 });
    const moved = pinhole.withOrigin({ x: 30, y: 10, angle: 90 });
    expectPoint(moved.imageToWorld(pixel), { x: 30, y: 0 }, 1e-6);
    const both = pinhole.withPostTransform([2, 0, 1, 0, -2, 5]).withOrigin({ x: 30, y: 10, angle: 90 });
    expectPoint(both.imageToWorld(pixel), { x: 61, y: 5 }, 1e-6);
    expectPoint(both.worldToImage({ x: 61, y: 5 }), pixel, 1e-6);
    expectPoint(both.planeToWorld.apply({ x: 30, y: 40 }), { x: 61, y: 5 }, 1e-6);
  });

  it('fits a post-transform to points of the fixed image, and refuses ones that disagree', async () => {
    const fixer = pinhole.withFixing({ mode: 'untilt' }).withOrigin({ x: 5, y: 5 });
    const robot = ({ x, y }: Point): Point => ({ x: 400 + y, y: x - 20 });
    const pairs = pointsAcross({ width: 80, height: 50 }).map((p) => ({
      image: fixer.rawToFixed(camera.project(p)),
      world: robot(p),
    }));
    expectPoint(fixer.withFittedPostTransform(pairs).imageToWorld(pairs[7].image), pairs[7].world, 1e-6);
    const mistyped = pairs.with(3, { ...pairs[3], world: { x: 430, y: 0 } });
    expect((await failureOf(() => fixer.withFittedPostTransform(mistyped))).message).to.include('point 4 most');
  });

  it('measures with a known lens once it has seen the plane', async () => {
    const lens = Calibration.fromIntrinsics(pinhole.intrinsics!);
    expect((await failureOf(() => lens.imageToWorld({ x: 0, y: 0 }))).code).to.equal('NO_WORLD_PLANE');
    const placed = lens.withPlane(cameras[2].view(CHESSBOARD), { boardThickness: 2 });
    expectPoint(placed.imageToWorld(cameras[2].project({ x: 5, y: 45 }, 2)), { x: 5, y: 45 }, 1e-6);
  });

  it('takes a matrix of the user, and knows its horizon', async () => {
    const custom = Calibration.fromMatrix([-1, 0, 0, 0, -1, 0, 0, 0.01, -2], { width: 100, height: 100 });
    expectPoint(custom.imageToWorld({ x: 30, y: 100 }), { x: 30, y: 100 }, 1e-9);
    expect((await failureOf(() => custom.imageToWorld({ x: 0, y: 250 }))).code).to.equal('OUTSIDE_MODEL');
    expect((await failureOf(() => custom.withFixing({ mode: 'undistort' }))).code).to.equal('NOT_SUPPORTED');
    expect((await failureOf(() => Calibration.fromMatrix([1, 2, 0, 2, 4, 0]))).code).to.equal('SINGULAR_TRANSFORM');
  });

  it('shows no second copy of the image where the lens formula turns back', () => {
    const lens = { fx: 50, fy: 50, cx: 40, cy: 30, distortionModel: 'radial1', distortion: [-0.3] } as const;
    const white = new Image({ width: 80, height: 60, data: new Uint8Array(4800).fill(255) });
    const fixed = Calibration.fromIntrinsics(lens).withFixing({ mode: 'undistort', scale: 0.4 }).fixImage(white);
    expect([fixed.get(40, 30), fixed.get(4, 30)]).to.deep.equal([255, 0]);
  });

  it('refuses an image of another size', async () => {
    const error = await failureOf(() => pinhole.fixImage(Image.create({ width: 240, height: 180 })));
    expect(error.code).to.equal('IMAGE_SIZE_MISMATCH');
  });
});
