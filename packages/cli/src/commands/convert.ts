import { mkdir } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { fileError } from '@framewire/base';
import { findPixelFormat } from '@framewire/pfnc';
import {
  processImageAsync,
  type ImageFormat,
  type ImageShape,
  type Point,
  type ProcessOptions,
  type ResizeOptions,
} from '@framewire/vision';
import { extensionOf, IMAGE_FORMATS, imageFormatOf, storedKind } from '@framewire/vision/image/files/codecs.js';
import { rawLayoutInName } from '@framewire/vision/image/files/disk.js';
import { readImage, writeImage, type RawLayout } from '@framewire/vision/node.js';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerIn, numberIn, repeated, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { printResult, type JsonOption } from '../output.js';

interface Options extends JsonOption, Omit<ProcessOptions, 'denoise' | 'resize'> {
  out?: string;
  format?: ImageFormat;
  quality?: number;
  size?: number[];
  pixelFormat?: string;
  paddingX?: number;
  offset?: number;
  bigEndian?: boolean;
  colorSpace?: RawLayout['colorSpace'];
  correctDefects?: boolean;
  defect?: Point[];
  denoise?: boolean;
  blur?: number;
  resize?: ResizeOptions;
  resizeMethod?: ResizeOptions['method'];
}

interface Job {
  input: string;
  output: string;
  format: ImageFormat;
}

/** A parser for numbers in the shape of `form`, such as `X,Y`. */
function numbers(form: string, count = form.split(/[,x]/).length): (text: string) => number[] {
  return (text) => {
    const values = text.split(/[,x×]/i).map((part) => (part.trim() ? Number(part) : NaN));
    if (values.length === count && values.every(Number.isFinite)) return values;
    throw new InvalidArgumentError(`It must be ${form}.`);
  };
}

function named<Key extends string>(form: string, ...keys: Key[]): (text: string) => Record<Key, number> {
  return (text) => Object.fromEntries(numbers(form)(text).map((value, i) => [keys[i], value])) as Record<Key, number>;
}

function oneOf<T>(choices: Record<string, T>): (text: string) => T {
  return (text) => {
    if (Object.hasOwn(choices, text.toLowerCase())) return choices[text.toLowerCase()];
    throw new InvalidArgumentError(`It must be one of ${Object.keys(choices).join(', ')}.`);
  };
}

function parseFormat(text: string): ImageFormat {
  return oneOf(Object.fromEntries(IMAGE_FORMATS.map((format) => [format, format])))(imageFormatOf(text) ?? text);
}

function parsePixelFormat(text: string): string {
  const format = findPixelFormat(text);
  if (!format) throw new InvalidArgumentError('It must be a standard name, such as Mono8, Mono12p, BayerRG8 or RGB8.');
  return format.name;
}

function parseResize(text: string): ResizeOptions {
  const [, width, height] = /^([1-9]\d*)?(?:[x×]([1-9]\d*)?)?$/i.exec(text) ?? [];
  if (!width && !height) throw new InvalidArgumentError('It must be WxH, or Wx or xH to keep the proportions.');
  return { width: width ? Number(width) : undefined, height: height ? Number(height) : undefined };
}

function parseMatrix(text: string): number[][] {
  const values = numbers('nine numbers, row by row', 9)(text);
  return [0, 3, 6].map((start) => values.slice(start, start + 3));
}

const choice = (flags: string, description: string, ...choices: string[]): Option =>
  new Option(flags, description).choices(choices);

function jobsOf(files: string[], { out, format }: Options, command: Command): Job[] {
  if (out === undefined) {
    if (files.length !== 2) command.error('error: give one input and one output, or inputs and --out DIR');
    const [input, output] = files;
    format ??= imageFormatOf(output);
    if (!format) command.error(`error: the output must end in .${IMAGE_FORMATS.join(', .')}; or give --format`);
    return [{ input, output, format }];
  }
  const chosen = format ?? 'png';
  const taken = new Set(files.map((file) => resolve(file)));
  return files.map((input) => {
    const output = join(out, `${parse(input).name}.${extensionOf(chosen)}`);
    if (taken.has(resolve(output)))
      command.error(`error: ${input} would overwrite ${output}; choose another folder or name`);
    taken.add(resolve(output));
    return { input, output, format: chosen };
  });
}

function rawLayoutOf(input: string, options: Options, command: Command): RawLayout | undefined {
  const stated = rawLayoutInName(input);
  const {
    size = stated && [stated.width, stated.height],
    pixelFormat = stated?.pixelFormat,
    paddingX,
    offset,
    bigEndian,
    colorSpace,
  } = options;
  if ((size ?? pixelFormat ?? paddingX ?? offset ?? bigEndian ?? colorSpace) === undefined) return undefined;
  if (!size || !pixelFormat) command.error('error: raw input needs both --size and --pixel-format');
  // The mosaic is kept, so that defects are corrected before they spread.
  return { width: size[0], height: size[1], pixelFormat, paddingX, offset, bigEndian, colorSpace, demosaic: 'none' };
}

function stepsOf(options: Options, raw?: RawLayout): ProcessOptions {
  const { defect, blur, resize } = options;
  return {
    ...options,
    defects: defect ? { pixels: defect } : options.correctDefects,
    bayerOrder: options.bayerOrder ?? findPixelFormat(raw?.pixelFormat ?? '')?.bayerOrder,
    denoise: blur ? { method: 'gaussian', sigma: blur } : options.denoise,
    resize: resize && { ...resize, method: options.resizeMethod },
  };
}

async function convertFile(
  { input, output, format }: Job,
  options: Options,
  raw: RawLayout | undefined,
  signal: AbortSignal,
): Promise<Required<ImageShape>> {
  const { lowBit, quality } = options;
  const depth = storedKind(format, { channels: 1, depth: 16 }).depth === 8 ? 8 : options.depth;
  // Valid bits count in the camera's numbers, which only the unpacking sees.
  const unpacking = raw && lowBit !== undefined ? { ...raw, lowBit, depth } : raw;
  const source = await readImage(input, { raw: unpacking, signal });
  const image = await processImageAsync(source, {
    ...stepsOf(options, raw),
    lowBit: raw ? undefined : lowBit,
    depth,
    signal,
  });
  await writeImage(output, image, { format, quality, signal });
  return { width: image.width, height: image.height, ...storedKind(format, image) };
}

async function run(files: string[], options: Options, command: Command): Promise<void> {
  const jobs = jobsOf(files, options, command);
  const { out } = options;
  if (out) await mkdir(out, { recursive: true }).catch((error) => Promise.reject(fileError(error, 'write', out)));
  const signal = interruptSignal();
  const results = [];
  for (const job of jobs) {
    const raw = rawLayoutOf(job.input, options, command);
    results.push({ ...job, ...(await convertFile(job, options, raw, signal)) });
  }
  const kinds = { 1: 'gray', 3: 'RGB', 4: 'RGBA' };
  const lines = results.map(
    (file) => `${file.output}: ${file.width}×${file.height}, ${file.depth}-bit ${kinds[file.channels]}`,
  );
  printResult(options, { files: results }, lines);
}

export function define(command: Command): void {
  withCommonOptions(
    command,
    'convert scan.tiff scan.png',
    'convert frame.raw frame.png --size 2448x2048 --pixel-format BayerRG12p --white-balance auto',
    'convert *.bmp --out small --format jpeg --resize 640x',
  )
    .usage('[options] <input> <output>\n       framewire convert [options] <inputs...> --out <dir>')
    .argument('<files...>', 'PNG, JPEG, BMP, TIFF, PGM, PPM or raw files')
    .option('--out <dir>', 'convert every file into this folder')
    .option('--format <format>', `${IMAGE_FORMATS.join(', ')} (default: the output's extension, or png)`, parseFormat)
    .option('--quality <n>', 'JPEG quality from 1 to 100 (default: 90)', integerIn(1, 100))
    .option('--channels <kind>', 'gray, rgb or rgba (default: as the input)', oneOf({ gray: 1, rgb: 3, rgba: 4 }))
    .option('--depth <bits>', '8 or 16 (default: as the input)', oneOf({ 8: 8, 16: 16 }))
    .option('--low-bit <n>', 'the input bit that becomes bit 0 (default: fill the range)', integerIn(0, 15))
    .optionsGroup('Raw input (a name like 7-640x480-Mono12p.raw gives the first two):')
    .option('--size <WxH>', 'its width and height', numbers('WxH'))
    .option('--pixel-format <name>', 'its pixel format, such as Mono12Packed', parsePixelFormat)
    .option('--padding-x <bytes>', 'bytes after each line', integerIn(0))
    .option('--offset <bytes>', 'bytes before the first pixel; also ignores bytes after the last', integerIn(0))
    .option('--big-endian', '16-bit samples come high byte first')
    .addOption(choice('--color-space <name>', 'of YUV input', 'full', 'bt601', 'bt709', 'bt2020'))
    .optionsGroup('Processing, in this order:')
    .option('--correct-defects', 'replace hot and dead pixels that stand out')
    .addOption(
      new Option('--defect <X,Y>', 'replace this pixel (repeatable)')
        .argParser(repeated(named('X,Y', 'x', 'y')))
        .conflicts('correctDefects'),
    )
    .addOption(choice('--bayer-order <order>', 'the input is a Bayer mosaic', 'RGGB', 'GRBG', 'GBRG', 'BGGR'))
    .addOption(choice('--demosaic <method>', 'for Bayer input; bilinear by default', 'bilinear', 'adaptive', 'none'))
    .option('--crop <X,Y,W,H>', 'keep this area', named('X,Y,W,H', 'x', 'y', 'width', 'height'))
    .addOption(new Option('--denoise', 'apply a 3×3 median').conflicts('blur'))
    .option('--blur <sigma>', 'apply a Gaussian blur', numberIn(0.1, 100))
    .option('--white-balance <R,G,B>', 'three gains, or auto', (text) =>
      text === 'auto' ? text : named('R,G,B', 'red', 'green', 'blue')(text),
    )
    .option('--color-matrix <numbers>', 'nine numbers, row by row', parseMatrix)
    .option('--saturation <factor>', '0 is gray, 1 changes nothing', numberIn(0, 100))
    .option('--gamma <value>', 'above 1 lightens the shadows', numberIn(0.1, 10))
    .option('--contrast <factor>', '1 changes nothing', numberIn(0, 100))
    .option('--brightness <share>', 'from -1 to 1', numberIn(-1, 1))
    .addOption(choice('--flip <direction>', 'mirror', 'horizontal', 'vertical'))
    .option('--rotate <degrees>', 'turn clockwise', numberIn())
    .option('--resize <WxH>', 'leave one side out to keep the proportions', parseResize)
    .addOption(
      choice(
        '--resize-method <method>',
        'area to shrink and linear to grow by default',
        'nearest',
        'linear',
        'cubic',
        'area',
      ),
    )
    .option('--sharpen <amount>', '1 doubles fine detail', numberIn(0, 20))
    .action(run);
}
