// Searches of real photographs, beside one unrotated matchTemplate call on the same pixels.
import { join } from 'node:path';
import { type FindOptions, type Image, type MatchMethod, Pattern, stopWorkers, toGray8 } from '@framewire/vision';
import { timeSearch } from '@framewire/vision/matching/timing.js';
import { readImage } from '@framewire/vision/node.js';
import { runOpenCv } from './opencv.js';
import { compare, median, note } from './report.js';

const IMAGES = '../shared/images';
const CASES = {
  clips: { scene: 'clips.bmp', options: { maxCount: 3, overlap: 70 } },
  leds: { scene: 'leds.bmp', options: { maxCount: 36, excludeBoundary: true } },
  pads: { scene: 'pads.jpg', options: { maxCount: 15, excludeBoundary: true } },
} satisfies Record<string, { scene: string; options: FindOptions }>;

const SEARCHES: { name: keyof typeof CASES; method: MatchMethod; angleTolerance: number; goal?: number }[] = [
  { name: 'clips', method: 'shape', angleTolerance: 180, goal: 0.75 },
  { name: 'leds', method: 'shape', angleTolerance: 180, goal: 0.6 },
  { name: 'pads', method: 'shape', angleTolerance: 180, goal: 0.25 },
  { name: 'clips', method: 'ncc', angleTolerance: 180 },
  { name: 'leds', method: 'ncc', angleTolerance: 0, goal: 0.15 },
  { name: 'pads', method: 'ncc', angleTolerance: 180, goal: 0.5 },
];

const MATCH_TEMPLATE = `
def time_of(template, scene):
    template, scene = (cv2.imread(path, cv2.IMREAD_GRAYSCALE) for path in (template, scene))
    return median_milliseconds(lambda: cv2.matchTemplate(scene, template, cv2.TM_CCOEFF_NORMED), 5)

reply({name: time_of(*paths) for name, paths in request.items()})
`;

const files = Object.fromEntries(
  Object.entries(CASES).map(([name, { scene }]) => [name, [join(IMAGES, `${name}-template.bmp`), join(IMAGES, scene)]]),
);
const peer = runOpenCv<Record<string, number>>(MATCH_TEMPLATE, files);

async function prepare(name: string, method: MatchMethod): Promise<[Pattern, Image]> {
  const [template, scene] = files[name];
  return [Pattern.learn(await readImage(template), { method }), toGray8(await readImage(scene))];
}

for (const { name, method, angleTolerance, goal } of SEARCHES) {
  const options = { ...CASES[name].options, angleTolerance };
  const { matches, milliseconds } = await timeSearch(...(await prepare(name, method)), options, {
    repeat: 21,
    threads: 1,
  });
  if (matches.length !== options.maxCount) throw new Error(`${name} by ${method} gave ${matches.length} matches.`);
  const work = `${method}, ${angleTolerance ? `${2 * angleTolerance}°` : 'no rotation'}: ${name}`;
  compare({ work, ours: milliseconds, peer: peer[name], peerName: 'matchTemplate', unit: 'ms', goal });
}

const leds = await prepare('leds', 'shape');
const anyAngle = { ...CASES.leds.options, angleTolerance: 180 };
const rateOn = async (threads: number): Promise<number> =>
  (await timeSearch(...leds, anyAngle, { repeat: 60 * threads, threads })).framesPerSecond;
// Each thread's compiler must have finished, since it needs the cores that the searches are timed on.
await rateOn(2);
const gains: number[] = [];
for (let round = 0; round < 5; round++) gains.push((await rateOn(2)) / (await rateOn(1)));
const gain = median(gains);
note(
  'shape, 360°: leds, two workers',
  `${gain.toFixed(2)}× the frames/s of one thread (goal 1.6×: ${gain >= 1.6 ? 'met' : 'MISSED'})`,
);
stopWorkers();
