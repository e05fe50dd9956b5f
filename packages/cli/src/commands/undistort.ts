import { type Command, Option } from 'commander';
import type { FixingOptions } from '@framewire/vision';
import { fixFile, planOutputs } from '@framewire/vision/calibration/warp/fix-files.js';
import { readCalibration } from '@framewire/vision/node.js';
import { withCommonOptions } from '../arguments.js';
import { parsePoint, parsePositive, parseSize, withResamplingOptions } from '../calibration-arguments.js';
import { clearProgress, type JsonOption, printResult, showProgress } from '../output.js';

interface Options extends JsonOption, FixingOptions {
  calibration: string;
  out: string;
  untilt?: boolean;
  format: string;
}

export function define(command: Command): void {
  command
    .argument('<images...>', "the camera's images")
    .requiredOption('--calibration <file>', 'as calibrate saved it, or OpenCV YAML, or ROS camera_info')
    .requiredOption('--out <path>', 'a folder, or an image file for a single image')
    .addOption(
      new Option('--format <format>', 'of the files in a folder')
        .choices(['png', 'tiff', 'bmp', 'jpeg'])
        .default('png'),
    )
    .option('--untilt', 'also show the world plane as if from straight above')
    .option('--scale <factor>', 'zoom about the center', parsePositive)
    .option('--offset <X,Y>', 'move the content, in pixels', parsePoint)
    .option('--size <WxH>', "of the new images; the camera's unless told", parseSize);
  withCommonOptions(
    withResamplingOptions(command),
    'undistort photos/*.png --calibration camera.json --out straight',
    'undistort part.png --calibration camera.json --untilt --out from-above.png',
  ).action(undistort);
}

async function undistort(images: string[], options: Options): Promise<void> {
  const saved = await readCalibration(options.calibration);
  const mode = options.untilt || saved.fixing.mode === 'untilt' ? 'untilt' : 'undistort';
  const calibration = saved.withFixing({ ...options, mode });
  const files = await planOutputs(images, options.out, options.format);
  for (const [i, file] of files.entries()) {
    showProgress(`Image ${i + 1} of ${files.length}: ${file.input}`);
    await fixFile(calibration, file);
  }
  clearProgress();
  printResult(
    options,
    { mode, files },
    files.map(({ output }) => output),
  );
}
