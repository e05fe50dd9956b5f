import { type FindOptions, type LearnOptions, Pattern, type Point, type Rect } from '@framewire/vision';
import { timeSearch } from '@framewire/vision/matching/timing.js';
import { writeOverlay } from '@framewire/vision/matching/files.js';
import { readPattern, readImage, writePattern } from '@framewire/vision/node.js';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { integerIn, numberIn, withCommonOptions } from '../arguments.js';
import { type JsonOption, printResult, table } from '../output.js';

interface Options extends JsonOption, Omit<LearnOptions, 'region'>, Omit<FindOptions, 'region'> {
  templateRegion?: Rect;
  searchRegion?: Rect;
  center?: Point;
  shapeImage?: string;
  anisotropic?: boolean;
  threads: number;
  repeat: number;
  overlay?: string;
  savePattern?: string;
}

const LEARNING = 'Learning:';
const SEARCHING = 'Searching:';

function numbersOf(text: string): number[] {
  return text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
}

function rectangle(text: string): Rect {
  const numbers = numbersOf(text);
  const [x, y, width, height] = numbers;
  if (numbers.length === 4 && numbers.every(Number.isInteger) && width > 0 && height > 0)
    return { x, y, width, height };
  throw new InvalidArgumentError('It must be X,Y,WIDTH,HEIGHT in whole pixels, such as 40,30,200,120.');
}

function point(text: string): Point {
  const numbers = numbersOf(text);
  if (numbers.length === 2 && numbers.every(Number.isFinite)) return { x: numbers[0], y: numbers[1] };
  throw new InvalidArgumentError('It must be X,Y, such as 12.5,40.');
}

async function openPattern(path: string, options: Options, command: Command): Promise<Pattern> {
  if (/\.json$/i.test(path)) {
    const unused = command.options.find(
      (option) => option.helpGroupHeading === LEARNING && option.attributeName() in options,
    );
    if (unused) command.error(`error: ${unused.long} does not apply to a saved pattern, which is learned already`);
    return readPattern(path);
  }
  const image = await readImage(path);
  const learning = { ...options, region: options.templateRegion };
  if (!options.shapeImage) return Pattern.learn(image, learning);
  return Pattern.fromShape(await readImage(options.shapeImage), { ...learning, image });
}

async function match(templatePath: string, scenePath: string, options: Options, command: Command): Promise<void> {
  const pattern = await openPattern(templatePath, options, command);
  const scene = await readImage(scenePath);
  const finding: FindOptions = {
    ...options,
    region: options.searchRegion,
    isotropicScale: !options.anisotropic,
    ignoreMissing: options.missingTolerance === undefined,
  };
  if (options.savePattern) await writePattern(options.savePattern, pattern);
  const result = await timeSearch(pattern, scene, finding, options);
  const { matches, milliseconds, framesPerSecond } = result;
  if (options.overlay) await writeOverlay(options.overlay, scene, pattern.overlay(matches));
  const rows = matches.map(({ x, y, angle, scale, score }, i) => [
    `${i + 1}`,
    ...[x, y, angle, scale].map((value) => value.toFixed(3)),
    score.toFixed(1),
  ]);
  const count = matches.length === 1 ? '1 match' : `${matches.length || 'No'} matches`;
  const rate = options.repeat > 1 ? `, ${framesPerSecond} frames/s` : '';
  printResult(options, result, [
    ...(rows.length > 0 ? table([['#', 'x', 'y', 'angle', 'scale', 'score'], ...rows]) : []),
    `${count} in ${milliseconds} ms${rate}.${rows.length > 0 ? '' : ' Try a wider --angle-tolerance or a lower --accept-score.'}`,
  ]);
}

export function define(command: Command): void {
  withCommonOptions(
    command,
    'match part.png tray.png --angle-tolerance 180 --max-count 20 --overlay found.png',
    'match tray.png tray.png --template-region 40,30,200,120 --save-pattern part.json',
  )
    .argument('<template>', 'an image of the part, or a saved pattern (.json)')
    .argument('<scene>', 'the image to search')
    .option('--overlay <file>', 'draw the matches over the scene, as an image or .svg')
    .option('--save-pattern <file>', 'save the learned pattern, as .json')
    .option('--repeat <n>', 'search this many times, and report the median time', integerIn(1, 1_000_000), 1)
    .option('--threads <n>', 'share the repeats among this many threads', integerIn(1, 256), 1)
    .optionsGroup(LEARNING)
    .addOption(new Option('--method <name>', 'compare edges or gray levels (default: shape)').choices(['shape', 'ncc']))
    .option('--template-region <x,y,w,h>', 'learn only this part of the template', rectangle)
    .option('--shape-image <file>', 'take the edges from this drawing of the template')
    .option('--center <x,y>', 'the point of the pattern to report (default: its middle)', point)
    .option('--detail <0..1>', 'higher learns fainter edges (default: 0.5)', numberIn(0, 1))
    .option('--weak-threshold <levels>', 'drop edges of less contrast', numberIn(0, 255))
    .option('--short-threshold <percent>', "drop edges shorter than this share of the pattern's size", numberIn(0, 100))
    .option('--max-levels <n>', 'limit the depth of the pyramid', integerIn(1, 10))
    .optionsGroup(SEARCHING)
    .option('--search-region <x,y,w,h>', 'search only this part of the scene', rectangle)
    .option('--max-count <n>', 'the most matches (default: 1)', integerIn(1, 100_000))
    .option('--accept-score <1..100>', 'the lowest score (default: 50)', numberIn(1, 100))
    .option('--overlap <percent>', 'how much of a match a better one may cover (default: 50)', numberIn(0, 100))
    .option('--exclude-boundary', 'drop matches that reach beyond the scene or the region')
    .option('--angle-bias <degrees>', 'the expected angle, clockwise (default: 0)', numberIn(-360, 360))
    .option(
      '--angle-tolerance <degrees>',
      'how far the angle may differ; 180 allows any (default: 5)',
      numberIn(0, 180),
    )
    .option('--scale-bias <factor>', 'the expected scale (default: 1)', numberIn(0.5, 2))
    .option('--scale-tolerance <factor>', 'how far the scale may differ, such as 0.1 (default: 0)', numberIn(0, 0.5))
    .option('--anisotropic', 'let width and height scale apart')
    .option('--ignore-polarity', 'also find the part with dark and bright swapped')
    .option(
      '--missing-tolerance <percent>',
      'count missing edges against a match, and allow this many',
      numberIn(0, 100),
    )
    .option(
      '--gray-weight <percent>',
      "the share of a shape match's score that comes from gray levels",
      numberIn(0, 100),
    )
    .option('--strict-score', 'score on every feature or pixel at full size')
    .addOption(new Option('--accuracy <level>', 'effort (default: medium)').choices(['low', 'medium', 'high']))
    .action(match);
}
