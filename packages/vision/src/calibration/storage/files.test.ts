import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { expectPoint } from '../../testing/expect.js';
import { calibrateFreeForm, calibrateNPoints, calibratePinhole } from '../models/calibrate.js';
import { Calibration } from '../models/calibration.js';
import { camerasAround, CHESSBOARD } from '../testing/camera.js';
import { readCalibration, readCameraArray, readPointPairs, writeCalibration, writeCameraArray } from './files.js';
import { formatCalibration, parseCalibration } from './formats.js';

const fixture = (name: string): URL => new URL(`../../../../fixtures/calibration/${name}`, import.meta.url);
const LENS = {
  fx: 500,
  fy: 501,
  cx: 243,
  cy: 176,
  distortionModel: 'brown-conrady',
  distortion: [-0.2, 0.08, 0.001, 1e-7, 0],
} as const;

describe('calibration files', () => {
  const views = camerasAround(3).map((camera) => camera.view(CHESSBOARD, 0.1));

  it('keep every model and every setting', async () => {
    const file = join(scratchDirectory(), 'camera.json');
    const models = [
      calibratePinhole(views),
      calibrateFreeForm(views[0]),
      calibrateNPoints(views[0], { transform: 'homography' }),
      Calibration.fromMatrix([2, 0, 1, 0, 2, 1], { width: 9, height: 9 }),
    ];
    for (const model of models) {
      const saved = model
        .withOrigin({ x: 1, y: 2, angle: 3 })
        .withPostTransform([0, 1, 2, 1, 0, 3])
        .withFixing({ mode: 'untilt', scale: 2 });
      await writeCalibration(file, saved);
      const loaded = await readCalibration(file);
      expect(JSON.stringify(loaded)).to.equal(JSON.stringify(saved));
      expect(loaded.imageToWorld({ x: 100, y: 90 })).to.deep.equal(saved.imageToWorld({ x: 100, y: 90 }));
      expect(loaded.rms).to.equal(saved.rms);
    }
  });

  it('of version 1 still open', async () => {
    expectPoint(
      (await readCalibration(fixture('pinhole.json'))).imageToWorld({ x: 243, y: 176 }),
      { x: 30, y: 14 },
      1e-3,
    );
    const array = await readCameraArray(fixture('array.json'));
    expect(array.imageSize).to.deep.equal({ width: 180, height: 80 });
    const copy = join(scratchDirectory(), 'array.json');
    await writeCameraArray(copy, array);
    expectPoint((await readCameraArray(copy)).imageToWorld({ x: 179, y: 0 }), { x: 89.5, y: 0 }, 1e-9);
    const robot = calibrateNPoints({ pairs: await readPointPairs(fixture('robot.csv')) });
    expectPoint(robot.imageToWorld({ x: 640, y: 512 }), { x: 350, y: 0 }, 0.02);
  });

  it('carry the lens to and from OpenCV and ROS', async () => {
    for (const format of ['opencv', 'ros'] as const) {
      const calibration = await readCalibration(fixture(`${format}.yaml`));
      expect([calibration.intrinsics, calibration.imageSize]).to.deep.equal([LENS, { width: 480, height: 360 }]);
      expect(formatCalibration(calibration, { format })).to.equal(readFileSync(fixture(`${format}.yaml`), 'utf8'));
      for (const [distortionModel, length] of [
        ['fisheye', 4],
        ['rational', 8],
      ] as const) {
        const other = { ...LENS, distortionModel, distortion: new Array(length).fill(0.01) };
        const text = formatCalibration(Calibration.fromIntrinsics(other, calibration.imageSize), { format });
        expect(parseCalibration(text).intrinsics).to.deep.equal(other);
      }
    }
  });

  it('may be a ROS message', () => {
    const message =
      'height: 360\nwidth: 480\ndistortion_model: "plumb_bob"\nD: [-0.2, 0.08, 0.001, 1e-07, 0.0]\nK: [500, 0, 243, 0, 501, 176, 0, 0, 1]\n---\n';
    expect(parseCalibration(message).intrinsics).to.deep.equal(LENS);
  });

  it('are refused with the cause when damaged', async () => {
    const [json, yaml] = ['pinhole.json', 'ros.yaml'].map((name) => readFileSync(fixture(name), 'utf8'));
    const cases = [
      [json.replace('"version": 1', '"version": 2'), 'UNSUPPORTED_VERSION', 'Upgrade'],
      [json.slice(0, 200), 'INVALID_CALIBRATION', 'JSON'],
      [json.replace('"fx"', '"f"'), 'INVALID_CALIBRATION', 'fx'],
      [yaml.replace('plumb_bob', 'omni'), 'INVALID_CALIBRATION', '"omni"'],
      [yaml.replace('500.0, 0.0', '500.0, 0.5'), 'INVALID_CALIBRATION', 'skew'],
      [yaml.replace('-0.2, ', ''), 'INVALID_CALIBRATION', 'has 4 numbers'],
      ['', 'INVALID_CALIBRATION', 'no named values'],
    ];
    for (const [text, code, cause] of cases) {
      const error = await failureOf(() => parseCalibration(text));
      expect(error.code).to.equal(code);
      expect(error.message).to.include(cause);
    }
    expect((await failureOf(readCalibration(fixture('none.json')))).code).to.equal('FILE_NOT_FOUND');
    const matrix = Calibration.fromMatrix([1, 0, 0, 0, 1, 0]);
    expect((await failureOf(() => formatCalibration(matrix, { format: 'ros' }))).code).to.equal('NOT_SUPPORTED');
  });
});
