import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { Point } from '../../geometry/point.js';
import { findBoard } from '../boards/find-board.js';
import { camerasAround, CHESSBOARD, marksOf, OPTICS, TestCamera } from '../testing/camera.js';
import { largestGap, pointsAcross } from '../testing/measures.js';
import type { CalibrationView } from '../view.js';
import { calibrateFreeForm, calibrateNPoints, calibratePinhole, calibratePinholeAsync } from './calibrate.js';
import { Distorted, formulaOf } from './distortion.js';

const cameras = camerasAround(6);
const views = cameras.map((camera) => camera.view(CHESSBOARD));
const squareOn = new TestCamera(OPTICS, { turn: [0, 0, 5], target: { x: 40, y: 25 }, distance: 120 });
const codeOf = async (work: () => unknown): Promise<string> => (await failureOf(work)).code;

function swapped(view: CalibrationView, a: number, b: number): CalibrationView {
  const { pairs } = view;
  return {
    ...view,
    pairs: pairs.with(a, { ...pairs[a], image: pairs[b].image }).with(b, { ...pairs[b], image: pairs[a].image }),
  };
}

describe('calibratePinhole', () => {
  it('recovers the camera from exact points', () => {
    const optics = { ...OPTICS, fy: 510 };
    const { intrinsics, rms } = calibratePinhole(camerasAround(4, optics).map((camera) => camera.view(CHESSBOARD)));
    const { fx, fy, cx, cy, distortion } = intrinsics!;
    [500, 510, 243, 176, ...OPTICS.k, 0].forEach((value, i) =>
      expect([fx, fy, cx, cy, ...distortion][i]).to.be.closeTo(value, 1e-6),
    );
    expect(rms).to.be.below(1e-8);
  });

  for (const kind of ['chessboard', 'circles'] as const) {
    it(`finds the focal length within 0.1% from rendered ${kind}`, () => {
      const board = { ...CHESSBOARD, kind };
      const optics = { ...OPTICS, width: 360, height: 270, fx: 400, fy: 400, cx: 183, cy: 131 };
      const found = camerasAround(4, optics).map((camera) => findBoard(camera.photograph(board), board));
      const { intrinsics, rms } = calibratePinhole(found);
      expect(intrinsics!.fx).to.be.closeTo(400, 0.4);
      expect(rms).to.be.below(0.03);
    });
  }

  it('reports the error of each point, and an uncertainty that matches the noise', () => {
    const calibration = calibratePinhole(cameras.map((camera, i) => camera.view(CHESSBOARD, 0.2, i)));
    const [{ pairs, errors }] = calibration.views;
    const modeled = calibration.worldToImage(pairs[7].world);
    expect(errors[7]).to.be.closeTo(Math.hypot(modeled.x - pairs[7].image.x, modeled.y - pairs[7].image.y), 1e-9);
    expect(calibration.rms).to.be.closeTo(0.2 * Math.SQRT2, 0.03);
    expect(calibration.intrinsics!.fx).to.be.closeTo(500, 3 * calibration.uncertainty!.fx);
    expect(calibration.uncertainty!.fx).to.be.within(0.3, 3);
  });

  it('frees only the terms of the chosen model, and goes there and back within 0.001 px with each', () => {
    const noisy = cameras.map((camera, i) => camera.view(CHESSBOARD, 0.1, i));
    const terms = { none: 0, radial1: 1, radial2: 2, radial3: 3, rational: 8, 'thin-prism': 12, fisheye: 4 } as const;
    for (const distortionModel of Object.keys(terms) as (keyof typeof terms)[]) {
      const calibration = calibratePinhole(noisy, { distortionModel });
      expect(calibration.intrinsics!.distortion.filter(Boolean), distortionModel).to.have.length(
        terms[distortionModel],
      );
      const back = (p: Point): Point => calibration.worldToImage(calibration.imageToWorld(p));
      expect(
        largestGap(
          views[1].pairs.map((pair) => pair.image),
          back,
          (p) => p,
        ),
      ).to.be.below(0.001);
    }
  });

  it('has derivatives that agree with its formulas', () => {
    const k = [-0.2, 0.1, 0.01, -0.02, 0.03, 0.1, -0.05, 0.02, 0.01, -0.01, 0.02, 0.03];
    for (const model of ['thin-prism', 'fisheye'] as const) {
      const at = (x: number, y: number, coefficients: number[]): Distorted => {
        const out = new Distorted();
        formulaOf(model)(x, y, coefficients, out);
        return out;
      };
      const base = at(0.5, -0.3, k);
      const nudged = [
        at(0.5 + 1e-7, -0.3, k),
        at(0.5, -0.3 + 1e-7, k),
        ...k.map((v, i) => at(0.5, -0.3, k.with(i, v + 1e-7))),
      ];
      nudged.forEach(({ x, y }, i) => {
        expect((x - base.x) / 1e-7).to.be.closeTo(i < 2 ? base.byPoint[i] : base.xByCoefficient[i - 2], 1e-5);
        expect((y - base.y) / 1e-7).to.be.closeTo(i < 2 ? base.byPoint[2 + i] : base.yByCoefficient[i - 2], 1e-5);
      });
    }
  });

  it('measures on the plane beneath a thick board', () => {
    const calibration = calibratePinhole(views, { boardThickness: 3 });
    const measured = (p: Point): Point => calibration.imageToWorld(cameras[0].project(p, 3));
    expect(largestGap(marksOf(CHESSBOARD), measured, (p) => p)).to.be.below(1e-6);
  });

  it('calibrates from one tilted view', () => {
    const [camera] = camerasAround(1, { ...OPTICS, k: [-0.2, 0.08, 0, 0] });
    expect(calibratePinhole([camera.view(CHESSBOARD)]).intrinsics!.fx).to.be.closeTo(500, 0.5);
  });

  it('needs the data sheet or the distance for one view from straight above', async () => {
    const view = squareOn.view(CHESSBOARD, 0.05);
    expect(await codeOf(() => calibratePinhole([view]))).to.equal('FOCAL_LENGTH_UNKNOWN');
    for (const options of [
      { cellSize: 10, focalLength: 5 },
      { distance: 120 },
      { cellSize: 10, focalLength: 4.8, distance: 120 },
    ]) {
      const calibration = calibratePinhole([view], options);
      expect(calibration.intrinsics!.fx).to.be.closeTo(500, 15);
      expect(
        largestGap(
          marksOf(CHESSBOARD),
          (p) => calibration.worldToImage(p),
          (p) => squareOn.project(p),
        ),
      ).to.be.below(0.15);
    }
  });

  it('keeps what it is told to keep', () => {
    const options = { cellSize: 10, focalLength: 5.05, fixFocalLength: true, fixPrincipalPoint: true };
    expect(calibratePinhole(views, options).intrinsics).to.include({ fx: 505, fy: 505, cx: 239.5, cy: 179.5 });
    const { fx, fy } = calibratePinhole(
      cameras.map((c) => c.view(CHESSBOARD, 0.3)),
      { squarePixels: true },
    ).intrinsics!;
    expect(fx).to.equal(fy);
  });

  it('refuses views that are alike, even when the board moves and turns', async () => {
    expect(await codeOf(() => calibratePinhole([views[0], views[0], views[0]]))).to.equal('VIEWS_TOO_ALIKE');
    for (const tilt of [0, 25]) {
      const slid = [0, 1, 2, 3].map((i) =>
        new TestCamera(OPTICS, { turn: [tilt, 0, 30 * i], target: { x: 34 + 4 * i, y: 25 }, distance: 180 }).view(
          CHESSBOARD,
          0.1,
          i,
        ),
      );
      expect(await codeOf(() => calibratePinhole(slid))).to.equal('VIEWS_TOO_ALIKE');
    }
  });

  it('refuses too few points, points on a line, mixed sizes and mixed-up points', async () => {
    const only = (...indices: number[]): CalibrationView => ({
      ...views[1],
      pairs: indices.map((i) => views[1].pairs[i]),
    });
    const cases: [CalibrationView[], RegExp][] = [
      [[], /at least one view/],
      [[only(0, 8, 45, 53, 22)], /Too few points/],
      [[views[0], only(0, 1, 9)], /View 2: Too few points/],
      [[views[0], only(0, 1, 2, 3, 4, 5)], /View 2: The world points are collinear/],
      [[views[0], { ...views[1], imageSize: { width: 640, height: 480 } }], /View 2 is 640×480, and view 1 is 480×360/],
      [views.with(2, swapped(views[2], 20, 33)), /points of view 3 .* point (21|34) most/],
      [[{ ...views[0], imageSize: { width: 100, height: 100 } }], /outside the image/],
    ];
    for (const [input, message] of cases)
      expect((await failureOf(() => calibratePinhole(input))).message).to.match(message);
  });

  it('gives the same on a worker', async () => {
    expect((await calibratePinholeAsync(views)).intrinsics).to.deep.equal(calibratePinhole(views).intrinsics);
  });
});

describe('calibrateNPoints', () => {
  const robot = ({ x, y }: Point): Point => ({ x: 300 + 0.2 * y + 0.01 * x, y: -50 + 0.2 * x });
  const pairs = pointsAcross(OPTICS).map((image) => ({ image, world: robot(image) }));

  it('fits a mirrored affine mapping, with no image size', () => {
    const calibration = calibrateNPoints({ pairs });
    expect(largestGap([{ x: 17, y: 400 }], (p) => calibration.imageToWorld(p), robot)).to.be.below(1e-9);
  });

  it('fits a perspective', () => {
    const [camera] = camerasAround(1, { ...OPTICS, k: [0, 0, 0, 0] });
    const calibration = calibrateNPoints(camera.view(CHESSBOARD), { transform: 'homography' });
    expect(
      largestGap(
        pointsAcross(OPTICS),
        (p) => calibration.imageToWorld(p),
        (p) => camera.toPlane(p),
      ),
    ).to.be.below(1e-6);
  });

  it('refuses bad points', async () => {
    expect(await codeOf(() => calibrateNPoints({ pairs: pairs.slice(0, 5) }))).to.equal('DEGENERATE_POINTS');
    expect(await codeOf(() => calibrateNPoints(swapped({ pairs, imageSize: OPTICS }, 3, 9)))).to.equal('POOR_FIT');
  });
});

describe('calibrateFreeForm', () => {
  const wavy = (world: Point): Point => {
    const { x, y } = squareOn.project(world);
    return { x: x + 1.5 * Math.sin(world.y / 12), y: y + Math.cos(world.x / 10) };
  };
  const worlds = marksOf({ ...CHESSBOARD, columns: 21, rows: 15, pitch: 5 }).map(({ x, y }) => ({
    x: x - 10,
    y: y - 10,
  }));
  const view = { imageSize: OPTICS, pairs: worlds.map((world) => ({ world, image: wavy(world) })) };

  it('follows a deformation that no lens has, also between the points', () => {
    const calibration = calibrateFreeForm(view);
    const between = marksOf(CHESSBOARD).map(({ x, y }) => ({ x: x + 2.5, y: y + 2.5 }));
    expect(largestGap(between, (p) => calibration.worldToImage(p), wavy)).to.be.below(0.02);
    const back = (p: Point): Point => calibration.worldToImage(calibration.imageToWorld(p));
    expect(largestGap(pointsAcross(OPTICS), back, (p) => p)).to.be.below(0.001);
  });

  it('needs enough points', async () => {
    expect(await codeOf(() => calibrateFreeForm({ ...view, pairs: view.pairs.slice(15, 30) }))).to.equal(
      'DEGENERATE_POINTS',
    );
  });
});
