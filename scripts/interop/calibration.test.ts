// Calibration against OpenCV, on the photographs and files of Debian's opencv-doc.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { runCli } from '@framewire/cli/testing/run-cli.js';
import {
  type Board,
  boardToSvg,
  calibratePinhole,
  Calibration,
  type CalibrationView,
  findBoard,
  type Intrinsics,
} from '@framewire/vision';
import { readCalibration, readImage, writeCalibration, writeImage } from '@framewire/vision/node.js';
import { expect } from 'chai';
import { runOpenCv } from '../bench/opencv.js';
import { OPENCV_DOC, photographs } from './calibration-photographs.js';

const BOARD: Board = { kind: 'chessboard', columns: 9, rows: 6, pitch: 25 };
const STAGGERED: Board = { kind: 'staggered-circles', columns: 4, rows: 11, pitch: 10 };
const SIZE = { width: 640, height: 480 };

const viewsOf = (files: string[]): Promise<CalibrationView[]> =>
  Promise.all(files.map(async (file) => findBoard(await readImage(file), BOARD)));

describe('calibration beside OpenCV', () => {
  const folder = scratchDirectory();
  let left: CalibrationView[];
  before(async () => (left = await viewsOf(photographs('left'))));

  it("beats OpenCV's best figures on the left photographs", async () => {
    const { stdout } = await runCli(
      'calibrate',
      ...photographs('left'),
      '--board',
      'chessboard',
      '--size',
      '9x6',
      '--pitch',
      '25',
      '--json',
    );
    const { views, rms, fx, distortion, files } = JSON.parse(stdout);
    expect([views, distortion.length]).to.deep.equal([13, 5]);
    expect(files.map((file: { points: number }) => file.points)).to.deep.equal(new Array(13).fill(54));
    expect(rms).to.be.at.most(0.196);
    expect(fx).to.be.closeTo(532.8, 0.005 * 532.8);
  });

  it("reaches calibrateCamera's minimum from the same corners, with each model", () => {
    const flags = {
      'brown-conrady': '0',
      radial2: 'cv2.CALIB_ZERO_TANGENT_DIST | cv2.CALIB_FIX_K3',
      none: 'cv2.CALIB_ZERO_TANGENT_DIST | cv2.CALIB_FIX_K1 | cv2.CALIB_FIX_K2 | cv2.CALIB_FIX_K3',
    };
    for (const distortionModel of Object.keys(flags) as (keyof typeof flags)[]) {
      const [rms, matrix, deviations] = runOpenCv<[number, number[][], number[]]>(
        `
world = [np.float32([[p['world']['x'], p['world']['y'], 0] for p in view['pairs']]) for view in request]
image = [np.float32([[p['image']['x'], p['image']['y']] for p in view['pairs']]) for view in request]
result = cv2.calibrateCameraExtended(world, image, (640, 480), None, None, flags=${flags[distortionModel]})
reply([result[0], result[1], result[5].ravel()])`,
        left,
      );
      const ours = calibratePinhole(left, { distortionModel });
      expect(ours.rms).to.be.closeTo(rms, 1e-5);
      expect(ours.intrinsics!.fx).to.be.closeTo(matrix[0][0], 0.005);
      expect(ours.intrinsics!.cy).to.be.closeTo(matrix[1][2], 0.005);
      // OpenCV 4.6 divides by the points less the unknowns, where each point gives two equations.
      expect(deviations[0] / ours.uncertainty!.fx).to.be.within(0.99, 1.5);
    }
  });

  const changes = {
    'as they are': ['image', 0.196],
    'with heavy noise': ['image + random.normal(0, 25, image.shape)', 0.196],
    blurred: ['cv2.GaussianBlur(image, (0, 0), 2.5) + random.normal(0, 2, image.shape)', 0.196],
    'in dim, uneven light': ['image * np.linspace(0.03, 0.5, 640) + random.normal(0, 1, image.shape)', 0.196],
    turned: [
      'cv2.warpAffine(image, cv2.getRotationMatrix2D((320, 240), 37, 1) + [[0, 0, 100], [0, 0, 180]], (840, 840))',
      0.196,
    ],
    'at a third of the size': ['cv2.resize(image, None, fx=0.35, fy=0.35, interpolation=cv2.INTER_AREA)', 0.07],
    'at three times the size': ['cv2.resize(image, None, fx=3, fy=3) + random.normal(0, 8, (1440, 1920))', 0.55],
  } as const;
  for (const [name, [expression, limit]] of Object.entries(changes)) {
    it(`finds all the right photographs ${name}`, async () => {
      const files = photographs('right').map((source, i) => ({ source, target: join(folder, `${i}.pgm`) }));
      runOpenCv(
        `
random = np.random.default_rng(1)
for file in request:
    image = cv2.imread(file['source'], cv2.IMREAD_GRAYSCALE)
    cv2.imwrite(file['target'], np.uint8(np.clip(${expression}, 0, 255)))
reply(None)`,
        files,
      );
      expect(calibratePinhole(await viewsOf(files.map(({ target }) => target))).rms).to.be.below(limit);
    });
  }

  it("numbers OpenCV's staggered board as OpenCV does", async () => {
    const file = `${OPENCV_DOC}/opencv4/html/acircles_pattern.png`;
    const theirs = runOpenCv<number[][]>(
      `
finder = cv2.SimpleBlobDetector_Params()
finder.maxArea = 1e5
image = cv2.imread(request, cv2.IMREAD_GRAYSCALE)
reply(cv2.findCirclesGrid(image, (4, 11), None, cv2.CALIB_CB_ASYMMETRIC_GRID, cv2.SimpleBlobDetector_create(finder))[1].reshape(-1, 2))`,
      file,
    );
    findBoard(await readImage(file), STAGGERED).pairs.forEach(({ image }, i) => {
      expect(Math.hypot(image.x - theirs[i][0], image.y - theirs[i][1])).to.be.below(0.25);
    });
  });

  for (const board of [BOARD, { ...BOARD, kind: 'circles' }, STAGGERED] as const) {
    it(`prints ${board.kind} true to size, as a browser draws them`, async () => {
      const [svg, png] = ['svg', 'png'].map((extension) => join(folder, `board.${extension}`));
      writeFileSync(svg, boardToSvg({ ...board, pitch: 10 }));
      const flags = [
        '--headless',
        '--no-sandbox',
        '--window-size=700,800',
        `--user-data-dir=${join(folder, 'browser')}`,
      ];
      spawnSync('chromium', [...flags, `--screenshot=${png}`, svg]);
      const { pairs } = findBoard(await readImage(png), { ...board, pitch: 10 });
      const [first, last] = [pairs[0], pairs[pairs.length - 1]];
      expect((last.image.x - first.image.x) / last.world.x).to.be.closeTo(96 / 25.4, 0.005);
    });
  }

  const lenses: Pick<Intrinsics, 'distortionModel' | 'distortion'>[] = [
    { distortionModel: 'brown-conrady', distortion: [-0.28, 0.05, 0.001, -0.002, 0.1] },
    {
      distortionModel: 'thin-prism',
      distortion: [0.3, 0.1, 0.001, 0.002, 0.01, 0.6, 0.1, 0.02, 0.003, -0.002, 0.004, 0.001],
    },
    { distortionModel: 'fisheye', distortion: [0.05, -0.02, 0.01, -0.003] },
  ];
  for (const lens of lenses) {
    it(`undistorts as OpenCV does from the YAML of a ${lens.distortionModel} lens`, async () => {
      const [yaml, source, result] = ['lens.yml', 'source.png', 'result.png'].map((name) => join(folder, name));
      const calibration = Calibration.fromIntrinsics({ fx: 530, fy: 535, cx: 340, cy: 235, ...lens }, SIZE);
      const image = await readImage(photographs('left')[0]);
      await writeCalibration(yaml, calibration);
      await writeImage(source, image);
      await writeImage(result, calibration.withFixing({ mode: 'undistort', interpolation: 'linear' }).fixImage(image));
      const [mean, most] = runOpenCv<number[]>(
        `
file = cv2.FileStorage(request[0], cv2.FILE_STORAGE_READ)
K, D = file.getNode('camera_matrix').mat(), file.getNode('distortion_coefficients').mat()
model = cv2.fisheye if file.getNode('fisheye_model').real() else cv2
maps = model.initUndistortRectifyMap(K, D, np.eye(3), K, (640, 480), cv2.CV_32FC1)
difference = cv2.absdiff(cv2.remap(cv2.imread(request[1], 0), *maps, cv2.INTER_LINEAR), cv2.imread(request[2], 0))
reply([difference.mean(), difference.max()])`,
        [yaml, source, result],
      );
      expect(mean).to.be.below(0.2);
      expect(most).to.be.at.most(6);
    });
  }

  it("reads OpenCV's own calibration file, and writes camera_info that another parser reads", async () => {
    const calibration = await readCalibration(`${OPENCV_DOC}/examples/data/left_intrinsics.yml`);
    expect(calibration.intrinsics!.fx).to.be.closeTo(535.9157, 1e-4);
    expect(calibration.withPlane(left[0]).rms).to.be.below(0.25);
    const file = join(folder, 'camera_info.yaml');
    await writeCalibration(file, calibration, { format: 'ros' });
    const script = `
file = cv2.FileStorage('%YAML:1.0\\n' + open(request).read(), cv2.FILE_STORAGE_READ | cv2.FILE_STORAGE_MEMORY)
reply(file.getNode('projection_matrix').getNode('data').at(6).real())`;
    expect(runOpenCv<number>(script, file)).to.equal(calibration.intrinsics!.cy);
  });
});
