import { writeWholeFile } from '@framewire/base/files.js';
import { type Command, Option } from 'commander';
import {
  type Board,
  type BoardKind,
  boardToSvg,
  calibrateFreeForm,
  calibrateNPoints,
  calibratePinhole,
  type Calibration,
  type CalibrationFormat,
  calibrationReport,
  type CalibrationView,
  type Image,
  type PinholeOptions,
  type PointPairsOptions,
  type Size,
  type WorldOrigin,
} from '@framewire/vision';
import { BOARD_KINDS } from '@framewire/vision/calibration/boards/board.js';
import { surveyFiles } from '@framewire/vision/calibration/boards/board-files.js';
import { DISTORTION_MODEL_NAMES } from '@framewire/vision/calibration/models/distortion.js';
import { summaryOf } from '@framewire/vision/calibration/report/report.js';
import { reviewCalibration } from '@framewire/vision/calibration/report/review.js';
import { formatOfPath } from '@framewire/vision/calibration/storage/files.js';
import { CALIBRATION_FORMATS } from '@framewire/vision/calibration/storage/formats.js';
import { checkNotInputs } from '@framewire/vision/calibration/warp/fix-files.js';
import { readCalibration, readPointPairs, writeCalibration } from '@framewire/vision/node.js';
import { numberIn, repeated, withCommonOptions } from '../arguments.js';
import { parseOrigin, parsePositive, parseSize } from '../calibration-arguments.js';
import {
  clearProgress,
  type JsonOption,
  printNote,
  printResult,
  printWarning,
  showProgress,
  table,
} from '../output.js';

const MODELS = ['pinhole', 'free-form', 'affine', 'homography'] as const;

interface Options extends JsonOption, PinholeOptions, PointPairsOptions {
  board: BoardKind;
  size?: Size;
  pitch?: number;
  points?: string[];
  imageSize?: Size;
  model?: (typeof MODELS)[number];
  lens?: string;
  origin?: WorldOrigin;
  out?: string;
  format?: CalibrationFormat;
  report?: string;
  printBoard?: string;
}

/** The views, and what was left out. */
interface Input {
  found: { file: string; view: CalibrationView; thumbnail?: Image }[];
  skipped: { file: string; reason: string }[];
}

export function define(command: Command): void {
  withCommonOptions(
    command,
    'calibrate --print-board board.svg --board chessboard --size 9x6 --pitch 25',
    'calibrate photos/*.png --board chessboard --size 9x6 --pitch 25 --out camera.json --report camera.html',
    'calibrate --points robot.csv --model affine --out robot.json',
  )
    .argument('[images...]', 'photographs of the board; in the first it lies on the plane that you measure on')
    .optionsGroup('Board:')
    .addOption(new Option('--board <kind>', 'what is printed on it').choices(BOARD_KINDS).default('chessboard'))
    .option('--size <CxR>', 'inner corners or circles in a row, and rows', parseSize)
    .option('--pitch <mm>', 'the distance between rows', parsePositive)
    .option('--board-thickness <mm>', 'how far its face is above the plane', numberIn(0))
    .option('--print-board <file>', 'write the board as SVG, and calibrate nothing')
    .optionsGroup('Point pairs, in place of photographs:')
    .option('--points <csv>', 'image x, image y, world x, world y; once for each view', repeated(String))
    .option('--image-size <WxH>', "the size of the camera's images", parseSize)
    .option('--columns <a,b,c,d>', 'the headings over those four columns', (text) => text.split(','))
    .addOption(new Option('--decimal-mark <mark>', 'where the numbers do not show it').choices(['.', ',']))
    .optionsGroup('Model:')
    .addOption(new Option('--model <kind>', 'pinhole unless told; the others take one view').choices(MODELS))
    .addOption(
      new Option('--distortion-model <kind>', 'brown-conrady unless told; radial2 for one view').choices(
        DISTORTION_MODEL_NAMES,
      ),
    )
    .option('--cell-size <µm>', "the size of the sensor's cells", parsePositive)
    .option('--focal-length <mm>', "the lens's focal length", parsePositive)
    .option('--distance <mm>', 'from the lens to the first board', parsePositive)
    .option('--fix-focal-length', 'trust those values')
    .option('--fix-principal-point', 'keep it at the center of the image')
    .option('--square-pixels', 'keep fx and fy equal')
    .addOption(
      new Option('--lens <file>', 'keep the lens of this calibration, and find only the plane').conflicts('model'),
    )
    .option('--origin <X,Y[,ANGLE]>', "move the world's origin from the first point", parseOrigin)
    .option('--max-rms <px>', 'fail if a view fits worse', parsePositive)
    .optionsGroup('Output:')
    .option('--out <file>', 'save the calibration')
    .addOption(new Option('--format <kind>', 'opencv for .yml and .yaml, else json').choices(CALIBRATION_FORMATS))
    .option('--report <file>', 'write an HTML page of points, residuals and coverage')
    .action(async (images: string[], options: Options) => {
      checkUsage(command, images, options);
      await checkNotInputs([options.out, options.report, options.printBoard], [...images, ...(options.points ?? [])]);
      await (options.printBoard ? printBoard(options.printBoard, options) : calibrate(images, options));
    });
}

function checkUsage(command: Command, images: string[], options: Options): void {
  const { points, printBoard, size, pitch, model = 'pinhole', imageSize, lens } = options;
  const refuse = (problem: string): never => command.error(`error: ${problem}`);
  if ([images[0], points, printBoard].filter(Boolean).length !== 1)
    refuse('give one of: images, --points, --print-board.');
  if (!points && !(size && pitch)) refuse('describe the board with --size and --pitch, such as --size 9x6 --pitch 25.');
  if (points && !imageSize && (model === 'pinhole' || model === 'free-form')) {
    refuse(`the ${model} model needs --image-size. For a few points, use --model affine or --model homography.`);
  }
  if ((lens || model !== 'pinhole') && (points ?? images).length > 1) {
    refuse(`${lens ? '--lens' : `the ${model} model`} takes one view.`);
  }
  if (model !== 'pinhole' && (options.boardThickness || options.distortionModel)) {
    refuse('only the pinhole model takes --board-thickness and --distortion-model.');
  }
}

function boardOf({ board, size, pitch }: Options): Board {
  return { kind: board, columns: size?.width ?? 0, rows: size?.height ?? 0, pitch: pitch ?? 0 };
}

async function printBoard(file: string, options: Options): Promise<void> {
  await writeWholeFile(file, boardToSvg(boardOf(options)));
  printResult(options, { file }, `Wrote ${file}. Print it at 100%, and measure the pitch.`);
}

async function readViews(images: string[], options: Options): Promise<Input> {
  if (options.points) {
    const imageSize = options.imageSize as Size;
    const read = async (file: string) => ({ file, view: { imageSize, pairs: await readPointPairs(file, options) } });
    return { found: await Promise.all(options.points.map(read)), skipped: [] };
  }
  const { found, skipped } = await surveyFiles(images, boardOf(options), {
    thumbnails: options.report !== undefined,
    onProgress: (file, index) => showProgress(`Finding the board in image ${index + 1} of ${images.length}: ${file}`),
  });
  return { found, skipped: skipped.map(({ file, error }) => ({ file, reason: error.message })) };
}

async function fit(views: CalibrationView[], options: Options): Promise<Calibration> {
  const { model = 'pinhole', lens } = options;
  if (lens) return (await readCalibration(lens)).withPlane(views[0], options);
  if (model === 'pinhole') return calibratePinhole(views, options);
  if (model === 'free-form') return calibrateFreeForm(views[0], options);
  return calibrateNPoints(views[0], { ...options, transform: model });
}

async function calibrate(images: string[], options: Options): Promise<void> {
  const { found, skipped } = await readViews(images, options);
  const names = found.map(({ file }) => file);
  const notes = skipped.map(({ file, reason }) => `${file} is left out. ${reason}`);
  if (images.length > 0 && names[0] !== images[0])
    notes.push(`The world plane is that of ${names[0]}, not of the first image.`);
  notes.forEach(printWarning);

  showProgress(`Fitting the model to ${found.length} views`);
  const fitted = await fit(
    found.map(({ view }) => view),
    options,
  );
  const calibration = options.origin ? fitted.withOrigin(options.origin) : fitted;
  clearProgress();
  const warnings = reviewCalibration(calibration, names);
  warnings.forEach(printWarning);

  if (options.out) await save(options.out, calibration, options);
  if (options.report) {
    const thumbnails = found.map(({ thumbnail }) => thumbnail);
    await writeWholeFile(
      options.report,
      calibrationReport(calibration, { names, images: thumbnails, warnings: notes }),
    );
  }
  const { model, views, rms, intrinsics, uncertainty, imageSize } = calibration;
  const files = views.map(({ rms, maxError, pairs }, i) => ({ file: names[i], points: pairs.length, rms, maxError }));
  const document = { model, views: views.length, rms, ...intrinsics, uncertainty, imageSize, files, skipped, warnings };
  const perFile = files.length > 1 ? ['', ...table(files.map(({ file, rms }) => [file, `${rms.toFixed(3)} px`]))] : [];
  printResult(options, document, [...table(summaryOf(calibration)), ...perFile]);
}

async function save(file: string, calibration: Calibration, { format = formatOfPath(file) }: Options): Promise<void> {
  await writeCalibration(file, calibration, { format });
  if (format !== 'json') printNote(`${file} holds the lens alone. To measure in the world, save as JSON.`);
}
