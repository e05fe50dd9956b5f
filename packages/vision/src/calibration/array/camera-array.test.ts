import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { distance } from '../../geometry/point.js';
import { Image, type ImageShape } from '../../image/image.js';
import { expectPoint } from '../../testing/expect.js';
import { findBoard } from '../boards/find-board.js';
import { calibrateFreeForm, calibratePinhole } from '../models/calibrate.js';
import { Calibration } from '../models/calibration.js';
import { CHESSBOARD, TestCamera } from '../testing/camera.js';
import { CameraArray } from './camera-array.js';

const TILE = { width: 21, height: 10 };
const flat = Calibration.fromMatrix([0.5, 0, 0, 0, 0.5, 0], TILE);

function filled(value: number, kind: Partial<ImageShape> = {}): Image {
  const image = Image.create({ ...TILE, ...kind });
  image.data.fill(value);
  return image;
}

describe('CameraArray', () => {
  it('joins tilted, distorting cameras with seams under 0.25 px', () => {
    const optics = { width: 200, height: 160, fx: 260, fy: 260, cx: 101, cy: 78, k: [-0.2, 0, 0, 0] };
    const cameras = [0, 1, 2, 3].map(
      (i) =>
        new TestCamera(optics, {
          turn: [i < 2 ? 18 : -16, i % 2 ? 14 : -12, 3 * i - 4],
          target: { x: 13 + 54 * (i % 2), y: 5 + 40 * (i >> 1) },
          distance: 98 + 2 * i,
        }),
    );
    // Each camera is calibrated on its own, from noisy points all over its image.
    const [a, b, c, d] = cameras.map((camera, i) => {
      const { imageSize, pairs } = camera.view({ ...CHESSBOARD, columns: 17, rows: 11, pitch: 5 }, 0.03, i);
      const view = { imageSize, pairs: pairs.filter(({ image: { x, y } }) => x > 0 && y > 0 && x < 199 && y < 159) };
      return i === 3 ? calibrateFreeForm(view) : calibratePinhole([view]);
    });
    const images = cameras.map((camera) => camera.photograph(CHESSBOARD, { blur: 0.6 }));
    for (const blend of [true, false]) {
      const array = new CameraArray(
        [
          [a, b],
          [c, d],
        ],
        { blend },
      );
      expect(array.rms).to.equal(Math.max(a.rms!, b.rms!, c.rms!, d.rms!));
      for (const { image, world } of findBoard(array.stitch(images), CHESSBOARD).pairs) {
        expect(distance(array.worldToImage(world), image)).to.be.below(0.12);
      }
    }
  });

  it('puts stepped tiles side by side, pixel for pixel', async () => {
    const whole = Image.create({ width: 37, height: 18, channels: 3 });
    whole.data.forEach((_, i) => (whole.data[i] = (i * 73) % 251));
    const array = CameraArray.stepped(flat, { columns: 2, rows: 2, columnStep: 8, rowStep: 4 });
    const tiles = [0, 1, 2, 3].map((i) => whole.view({ x: 16 * (i % 2), y: 8 * (i >> 1), ...TILE }));
    expect(array.stitch(tiles)).to.deep.equal(whole);
    expect(await array.stitchAsync(tiles)).to.deep.equal(whole);
    expect(array.withStitching({ blend: false, cache: false }).stitch(tiles)).to.deep.equal(whole);
    expectPoint(array.imageToWorld({ x: 36, y: 17 }), { x: 18, y: 8.5 }, 1e-9);
  });

  it('fades across an overlap, cuts it in the middle, and fills a gap', () => {
    const images = [filled(1000, { depth: 16 }), filled(5000, { depth: 16 })];
    const middle = (options: object): number[] => [
      ...CameraArray.stepped(flat, { columns: 2, columnStep: 8.5, ...options })
        .stitch(images)
        .row(5)
        .subarray(16, 22),
    ];
    expect(middle({})).to.deep.equal([1000, 1500, 2500, 3500, 4500, 5000]);
    expect(middle({ blend: false })).to.deep.equal([1000, 1000, 1000, 5000, 5000, 5000]);
    expect(middle({ columnStep: 12, fill: 7 })).to.deep.equal([1000, 1000, 1000, 1000, 1000, 7]);
  });

  it('interleaves the cameras of a stepped rig', () => {
    const at = (x: number, y: number): Calibration => flat.withOrigin({ x: -x, y: -y });
    const rig = [
      [at(0, 0), at(10, 0)],
      [at(0, 5), at(10, 5)],
    ];
    const array = CameraArray.stepped(rig, { columns: 3, rows: 2, columnStep: 20, rowStep: { x: 0, y: 10 } });
    expect([array.columns, array.rows]).to.deep.equal([6, 4]);
    array.cameras.forEach((camera, i) => {
      expectPoint(camera.imageToWorld({ x: 0, y: 0 }), { x: 10 * (i % 6), y: 5 * Math.floor(i / 6) }, 1e-9);
    });
  });

  it('keeps the picture unmirrored in a world whose y axis points up', () => {
    const image = filled(0);
    image.set(2, 1, 200);
    const array = new CameraArray([[flat.withPostTransform([1, 0, 0, 0, -1, 0])]]);
    expect(array.stitch([image])).to.deep.equal(image);
    expectPoint(array.imageToWorld({ x: 2, y: 1 }), { x: 1, y: -0.5 }, 1e-9);
  });

  it('says what is wrong with its input', async () => {
    const pair = CameraArray.stepped(flat, { columns: 2, columnStep: 8 });
    const cases: [() => unknown, RegExp][] = [
      [() => pair.stitch([filled(0)]), /needs 2 images/],
      [() => pair.stitch([filled(0), filled(0, { width: 20 })]), /Image 2 is 20×10/],
      [() => pair.stitch([filled(0), filled(0, { channels: 3 })]), /one kind/],
      [() => new CameraArray([[flat, flat], [flat]]), /all of one length/],
      [() => new CameraArray([[Calibration.fromMatrix([1, 0, 0, 0, 1, 0])]]), /no image size/],
      [() => CameraArray.stepped(flat, { columns: 2 }), /columnStep/],
      [() => CameraArray.stepped(flat, { columns: 2, columnStep: 8000 }), /share one unit/],
    ];
    for (const [work, message] of cases) expect((await failureOf(work)).message).to.match(message);
  });
});
