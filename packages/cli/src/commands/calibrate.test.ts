import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { findBoard, Image } from '@framewire/vision';
import { camerasAround, CHESSBOARD } from '@framewire/vision/calibration/testing/camera.js';
import { readCalibration, readCameraArray, readImage, writeImage } from '@framewire/vision/node.js';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

const OPTICS = { width: 280, height: 220, fx: 320, fy: 320, cx: 142, cy: 107, k: [-0.2, 0, 0, 0] };

describe('framewire calibrate, undistort and stitch', () => {
  const folder = scratchDirectory();
  const at = (name: string): string => join(folder, name);
  const photographs = [0, 1, 2].map((i) => at(`view${i}.png`));

  before(async () => {
    const cameras = camerasAround(3, OPTICS);
    await Promise.all(photographs.map((file, i) => writeImage(file, cameras[i].photograph(CHESSBOARD))));
    await writeImage(at('blank.png'), Image.create(OPTICS));
  });

  it('go from photographs to a calibration, a report, a straight image and a stitched one', async () => {
    const calibration = at('camera.json');
    const board = ['--board', 'chessboard', '--size', '9x6', '--pitch', '10'];
    const outputs = ['--out', calibration, '--report', at('report.html'), '--json'];
    const { stdout, stderr } = await runCli('calibrate', ...photographs, at('blank.png'), ...board, ...outputs);
    const result = JSON.parse(stdout);
    expect(result).to.include({ views: 3 }).and.include.keys('rms', 'fy', 'cx', 'cy', 'distortion');
    expect(result.fx).to.be.closeTo(320, 1);
    expect(stderr).to.include('blank.png is left out');
    expect(readFileSync(at('report.html'), 'utf8').match(/data:image\/png/g)).to.have.length(3);

    const common = [photographs[0], '--calibration', calibration];
    await Promise.all([
      runCli('undistort', ...common, '--untilt', '--out', at('fixed')),
      runCli('stitch', ...common, '--out', at('whole.png'), '--save-array', at('array.json')),
    ]);
    const { pairs } = findBoard(await readImage(at('fixed/view0.png')), CHESSBOARD);
    expect(pairs[8].image.y).to.be.closeTo(pairs[0].image.y, 0.1);
    const last = findBoard(await readImage(at('whole.png')), CHESSBOARD).pairs[53];
    expect((await readCameraArray(at('array.json'))).imageToWorld(last.image).x).to.be.closeTo(80, 0.05);
  });

  it('calibrate a robot from CSV', async () => {
    const csv = fileURLToPath(new URL('../../../fixtures/calibration/robot.csv', import.meta.url));
    await runCli('calibrate', '--points', csv, '--model', 'affine', '--origin', '300,0', '--out', at('robot.json'));
    expect((await readCalibration(at('robot.json'))).imageToWorld({ x: 640, y: 512 }).x).to.be.closeTo(50, 0.02);
  });

  it('fail with the cause', async () => {
    const [wrongSize, noPitch, overwrite] = await Promise.all([
      runCli('calibrate', ...photographs, '--size', '10x7', '--pitch', '10'),
      runCli('calibrate', ...photographs, '--size', '9x6'),
      runCli('calibrate', ...photographs, '--size', '9x6', '--pitch', '10', '--out', photographs[0]),
    ]);
    expect([wrongSize.status, noPitch.status, overwrite.status]).to.deep.equal([1, 2, 1]);
    expect(wrongSize.stderr).to.include('has 9×6 inner corners, not 10×7');
    expect(overwrite.stderr).to.include('would destroy an input');
  });
});
