// Time and peak memory of whole commands, on a usual input and on one that is ten times as large.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { CLI_PATH, runCli, startProgram } from '@framewire/cli/testing/run-cli.js';
import { Emulator } from '@framewire/emulator';
import { document, node, register } from '@framewire/genicam/testing/xml.js';
import { copyRegion, Image } from '@framewire/vision';
import { readImage, writeImage } from '@framewire/vision/node.js';
import { note } from './report.js';

/** Not `maxRSS`, which begins at the size of the parent. */
const PRINT_PEAK =
  "data:text/javascript,import fs from 'node:fs';process.on('exit',()=>console.error(fs.readFileSync('/proc/self/status','utf8')))";
const TEMPLATE = '../shared/images/leds-template.bmp';

const folder = scratchDirectory();
const emulator = await Emulator.start({ features: { Width: 1000, Height: 1000, AcquisitionFrameRate: 100 } });
const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

function description(scale: number): string {
  const names = range(4000 * scale).map((i) => `Feature${i}`);
  const nodes = names.map(
    (name, i) => node('Integer', name, { ToolTip: name, pValue: `R${i}` }) + register(`R${i}`, 4 * i),
  );
  return saved('camera.xml', document(node('Category', 'Root', { pFeature: names }), nodes.join('')));
}

/** A photograph, repeated to fill five million pixels for each step of the scale. */
async function scene(scale: number, extension: string): Promise<string> {
  const tile = await readImage('../shared/images/leds.bmp');
  const image = Image.create({
    width: 2500 * Math.min(scale, 4),
    height: (2000 * scale) / Math.min(scale, 4),
    channels: tile.channels,
  });
  for (let y = 0; y < image.height; y += tile.height) {
    for (let x = 0; x < image.width; x += tile.width) copyRegion(tile, image, { offset: { x, y } });
  }
  await writeImage(join(folder, `scene.${extension}`), image);
  return join(folder, `scene.${extension}`);
}

async function recording(scale: number): Promise<string> {
  const file = join(folder, `${scale}.fwrec`);
  await runCli('capture', emulator.target, '--count', `${100 * scale}`, '--record', file);
  return file;
}

const pairs = (count: number): string[] => range(count).map((i) => [i % 100, i / 50, (i % 100) * 2, i / 25].join());
const settings = (count: number): string[] =>
  range(count).map((i) => `LUTIndex\t${i % 256}\nLUTValue\t${(i * 7) % 256}`);
const PERSISTENCE = '# {05D8C294-F295-4dfb-9D01-096BD04049F4}\n# GenApi persistence file (version 3.1.0)\n';

const CASES: Record<string, (scale: number) => string[] | Promise<string[]>> = {
  'features, a description with 4,000 of them': (scale) => ['features', description(scale)],
  'settings load, 800 lines of a look-up table': (scale) => [
    'settings',
    'load',
    emulator.target,
    saved('a.pfs', `${PERSISTENCE}${settings(400 * scale).join('\n')}\n`),
  ],
  'replay, 100 MB': async (scale) => ['replay', await recording(scale)],
  'convert, 5 MP PNG to JPEG': async (scale) => [
    'convert',
    await scene(scale, 'png'),
    join(scratchDirectory(), 'a.jpg'),
  ],
  'match at any angle, 5 MP': async (scale) => [
    'match',
    TEMPLATE,
    await scene(scale, 'bmp'),
    '--angle-tolerance',
    '180',
  ],
  'calibrate, 1,000 point pairs': (scale) => [
    'calibrate',
    '--points',
    saved('a.csv', pairs(1000 * scale).join('\n')),
    '--model',
    'homography',
  ],
};

async function cost(args: string[]): Promise<string> {
  const start = performance.now();
  const { status, stderr } = await startProgram(process.execPath, '--import', PRINT_PEAK, CLI_PATH, ...args).finished;
  if (status !== 0) throw new Error(stderr);
  const kibibytes = Math.max(...(stderr.match(/(?<=^VmHWM:\s+)\d+/gm) ?? []).map(Number));
  return `${((performance.now() - start) / 1000).toFixed(2)} s, ${((kibibytes * 1024) / 1e6).toFixed(0)} MB`;
}

try {
  for (const [work, prepare] of Object.entries(CASES)) {
    note(work, `${await cost(await prepare(1))}; ten times that: ${await cost(await prepare(10))}`);
  }
} finally {
  await emulator.stop();
}
