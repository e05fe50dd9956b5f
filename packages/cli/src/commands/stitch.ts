import { type Command, Option } from 'commander';
import { CameraArray, type Image, type Point, type Size, type StitchingOptions } from '@framewire/vision';
import { checkNotInputs } from '@framewire/vision/calibration/warp/fix-files.js';
import { readCalibration, readCameraArray, readImage, writeCameraArray, writeImage } from '@framewire/vision/node.js';
import { repeated, withCommonOptions } from '../arguments.js';
import { parsePoint, parsePositive, parseSize, withResamplingOptions } from '../calibration-arguments.js';
import { clearProgress, type JsonOption, printResult, showProgress } from '../output.js';

interface Options extends JsonOption, StitchingOptions {
  calibration?: string[];
  array?: string;
  grid?: Size;
  stops?: Size;
  step?: Point;
  out: string;
  saveArray?: string;
}

export function define(command: Command): void {
  command
    .argument('<images...>', 'one from each camera and stop, row by row')
    .option('--calibration <file>', 'once for each camera, row by row, all in one world', repeated(String))
    .option('--grid <CxR>', 'how those cameras are arranged; one row unless told', parseSize)
    .option('--stops <CxR>', 'the grid on which the cameras were stepped', parseSize)
    .option('--step <X,Y>', 'their move between columns and between rows, in the world', parsePoint)
    .addOption(new Option('--array <file>', 'a saved array').conflicts(['calibration', 'grid', 'stops', 'step']))
    .requiredOption('--out <file>', 'the stitched image')
    .option('--save-array <file>', 'save the array, which maps the stitched image to the world')
    .option('--pixel-size <mm>', 'of the stitched image; that of the finest camera unless told', parsePositive)
    .option('--blend', 'fade between cameras, which is the default')
    .option('--no-blend', 'cut between cameras');
  withCommonOptions(
    withResamplingOptions(command),
    'stitch left.png right.png --calibration left.json --calibration right.json --out both.png',
    'stitch tiles/*.png --calibration camera.json --stops 4x3 --step 40,30 --out wafer.png',
  ).action((images: string[], options: Options) => {
    const { calibration = [], array, grid, stops, step } = options;
    if (!array && calibration.length === 0) command.error('error: give --calibration for each camera, or --array.');
    if (!stops !== !step) command.error('error: --stops and --step go together.');
    if (grid && grid.width * grid.height !== calibration.length) {
      command.error(`error: the grid needs ${grid.width * grid.height} calibrations, not ${calibration.length}.`);
    }
    return stitch(images, options);
  });
}

async function arrayOf(options: Options): Promise<CameraArray> {
  const { array, calibration = [], grid = { width: calibration.length, height: 1 }, stops, step } = options;
  if (array) return (await readCameraArray(array)).withStitching(options);
  const cameras = await Promise.all(calibration.map(readCalibration));
  const rig = Array.from({ length: grid.height }, (_, row) => cameras.slice(row * grid.width, (row + 1) * grid.width));
  const stepping = { columns: stops?.width, rows: stops?.height, columnStep: step?.x, rowStep: step?.y };
  return CameraArray.stepped(rig, { ...options, ...stepping });
}

async function stitch(files: string[], options: Options): Promise<void> {
  await checkNotInputs([options.out, options.saveArray], [...files, ...(options.calibration ?? [])]);
  const array = await arrayOf(options);
  const images: Image[] = [];
  for (const file of files) {
    showProgress(`Reading image ${images.length + 1} of ${files.length}: ${file}`);
    images.push(await readImage(file));
  }
  showProgress('Stitching');
  await writeImage(options.out, array.stitch(images));
  if (options.saveArray) await writeCameraArray(options.saveArray, array);
  clearProgress();

  const { imageSize, pixelSize, rms, columns, rows } = array;
  const origin = array.imageToWorld({ x: 0, y: 0 });
  const short = (value: number): number => Number(value.toPrecision(6));
  printResult(
    options,
    { file: options.out, ...imageSize, pixelSize, origin, rms, columns, rows },
    `${options.out}: ${imageSize.width}×${imageSize.height} pixels of ${short(pixelSize)} each, ` +
      `the first at (${short(origin.x)}, ${short(origin.y)}) in the world`,
  );
}
