// Image files, and the models that users store. What opens is used too, since a check may have let nonsense through.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import * as vision from '@framewire/vision';
import type { Dice } from '../dice.js';
import { mutateBytes, mutateJson, mutateText } from '../mutate.js';
import { fixture, unlessRefused, type Target } from '../target.js';

const IMAGES = readdirSync('fixtures/images')
  .filter((name) => !/\.md$|decoded/.test(name))
  .sort();
const POINT = { x: 10, y: 20 };
const AREA = { width: 32, height: 32 };

/** Otherwise nearly every damaged PNG would be refused by its checksums alone. */
function mendChecksums(png: Buffer): void {
  for (let at = 8; at + 12 <= png.length;) {
    const end = at + 8 + png.readUInt32BE(at);
    if (end + 4 <= png.length) png.writeUInt32BE(crc32(png.subarray(at + 4, end)), end);
    at = end + 4;
  }
}

async function images(dice: Dice): Promise<void> {
  const name = dice.pick(IMAGES);
  const bytes = mutateBytes(dice, fixture(`images/${name}`));
  if (name.endsWith('.png')) mendChecksums(bytes);
  const image = await unlessRefused(() => vision.decodeImage(bytes));
  if (image) assert(image.data.length >= image.width * image.height * image.channels && image.width > 0);
}

function useCalibration(calibration: vision.Calibration): void {
  const { x, y } = calibration.rawToFixed(POINT);
  assert(Number.isFinite(x + y));
  vision.formatCalibration(calibration);
  calibration.worldToImage(calibration.imageToWorld(POINT));
}

const draw = (shape: vision.Drawable): unknown => new vision.Drawing().add(shape).toImage(AREA);

const MODELS: Record<string, (text: string) => unknown> = {
  'pattern-v1.json': (text) => vision.Pattern.fromJSON(text).find(vision.Image.create({ width: 64, height: 64 })),
  'calibration/pinhole.json': (text) => useCalibration(vision.parseCalibration(text)),
  'calibration/array.json': (text) => vision.CameraArray.fromJSON(text).imageToWorld(POINT),
  'geometry/region-v1.json': (text) => [draw(vision.Region.fromJSON(text)), vision.Region.fromJSON(text).toMask(AREA)],
  'geometry/transform-v1.json': (text) => vision.Transform.fromJSON(text).invert().apply(POINT),
  'geometry/line-v1.json': (text) => draw(vision.Line.fromJSON(text)),
  'geometry/circle-v1.json': (text) => draw(vision.Circle.fromJSON(text)),
  'geometry/polygon-v1.json': (text) => draw(vision.Polygon.fromJSON(text).convexHull()),
  'geometry/data-list-v1.json': (text) => vision.DataList.fromJSON(text).chart().toSvg(),
};

async function models(dice: Dice): Promise<void> {
  const [name, use] = dice.pick(Object.entries(MODELS));
  const text = String(fixture(name));
  await unlessRefused(() => use(dice.oneIn(8) ? String(mutateText(dice, text)) : mutateJson(dice, text)));
}

async function calibrationTexts(dice: Dice): Promise<void> {
  const name = dice.pick(['opencv.yaml', 'ros.yaml', 'robot.csv']);
  const bytes = mutateText(dice, String(fixture(`calibration/${name}`)));
  await unlessRefused(() =>
    useCalibration(
      name.endsWith('.csv')
        ? vision.calibrateNPoints({ pairs: vision.parsePointPairs(bytes) })
        : vision.parseCalibration(bytes),
    ),
  );
}

export const VISION: Record<string, Target> = { images, models, 'calibration-texts': calibrationTexts };
