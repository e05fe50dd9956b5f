// Board detection, the solve, undistortion and stitching, on one thread beside OpenCV.
import { type Board, calibratePinhole, Calibration, CameraArray, findBoard, Image, toGray8 } from '@framewire/vision';
import { readImage } from '@framewire/vision/node.js';
import { photographs } from '../interop/calibration-photographs.js';
import { runOpenCv } from './opencv.js';
import { compare, medianMilliseconds, note } from './report.js';

const BOARD: Board = { kind: 'chessboard', columns: 9, rows: 6, pitch: 25 };
const FIVE_MEGAPIXELS = { width: 2448, height: 2048 };
const LENS = { fx: 2400, fy: 2400, cx: 1230, cy: 1010, distortion: [-0.2, 0.1, 0.001, -0.001, 0] };
const unit = 'ms';

const files = photographs('left');
const images = await Promise.all(files.map(async (file) => toGray8(await readImage(file))));
const views = images.map((image) => findBoard(image, BOARD));

function detection(): void {
  const peer = runOpenCv<number>(
    `
images = [cv2.imread(file, cv2.IMREAD_GRAYSCALE) for file in request]
def find():
    for image in images:
        corners = cv2.findChessboardCorners(image, (9, 6))[1]
        cv2.cornerSubPix(image, corners, (5, 5), (-1, -1), (3, 30, 0.001))
reply(median_milliseconds(find, 15))`,
    files,
  );
  const ours = medianMilliseconds(() => images.map((image) => findBoard(image, BOARD)), 15);
  compare({ work: 'find 13 chessboards, 640×480', ours, peer, peerName: 'OpenCV', unit, goal: 2 });
}

function solve(): void {
  const peer = runOpenCv<number>(
    `
world = [np.float32([[p['world']['x'], p['world']['y'], 0] for p in view['pairs']]) for view in request]
image = [np.float32([[p['image']['x'], p['image']['y']] for p in view['pairs']]) for view in request]
reply(median_milliseconds(lambda: cv2.calibrateCamera(world, image, (640, 480), None, None)))`,
    views,
  );
  const ours = medianMilliseconds(() => calibratePinhole(views), 15);
  compare({ work: 'solve 13 views', ours, peer, peerName: 'calibrateCamera', unit, goal: 1 });
  for (const copies of [4, 16]) {
    const many = Array.from({ length: copies }, () => views).flat();
    const time = medianMilliseconds(() => calibratePinhole(many), 5);
    note(
      `solve ${many.length} views`,
      `${time.toFixed(0)} ms: ${(time / copies / ours).toFixed(2)}× as long for each view`,
    );
  }
}

function texture(channels: 1 | 3, depth: 8 | 16): Image {
  const image = Image.create({ ...FIVE_MEGAPIXELS, channels, depth });
  for (let i = 0; i < image.data.length; i++) image.data[i] = Math.imul(i, 0x9e3779b1) >>> 16;
  return image;
}

function undistortion(name: string, channels: 1 | 3, depth: 8 | 16): void {
  const image = texture(channels, depth);
  const camera = Calibration.fromIntrinsics({ ...LENS, distortionModel: 'brown-conrady' }, FIVE_MEGAPIXELS);
  for (const interpolation of ['linear', 'cubic'] as const) {
    // OpenCV gets the faster of its two kinds of map.
    const peer = runOpenCv<number>(
      `
size = (request['width'], request['height'])
K = np.array([[request['fx'], 0, request['cx']], [0, request['fy'], request['cy']], [0, 0, 1]], float)
image = np.random.randint(0, 2 ** ${depth}, (size[1], size[0], ${channels}), 'uint${depth}')
def timed(kind):
    maps = cv2.initUndistortRectifyMap(K, np.array(request['distortion']), None, K, size, kind)
    return median_milliseconds(lambda: cv2.remap(image, *maps, cv2.INTER_${interpolation.toUpperCase()}), 5)
reply(min(timed(cv2.CV_16SC2), timed(cv2.CV_32FC1)))`,
      { ...LENS, ...FIVE_MEGAPIXELS },
    );
    const fixer = camera.withFixing({ mode: 'undistort', interpolation });
    const ours = medianMilliseconds(() => fixer.fixImage(image));
    compare({ work: `undistort 5 MP ${name}, ${interpolation}`, ours, peer, peerName: 'remap', unit, goal: 1 });
  }
}

function stitching(): void {
  const camera = Calibration.fromMatrix([0.01, 0.0001, 0, -0.0001, 0.01, 0], FIVE_MEGAPIXELS);
  const array = CameraArray.stepped(camera, { columns: 2, rows: 2, columnStep: 22, rowStep: 18 });
  const tiles = new Array<Image>(4).fill(texture(1, 8));
  note('stitch 4 × 5 MP gray, cubic, blended', `${medianMilliseconds(() => array.stitch(tiles), 3).toFixed(0)} ms`);
}

detection();
solve();
undistortion('gray', 1, 8);
undistortion('16-bit gray', 1, 16);
undistortion('RGB', 3, 8);
stitching();
