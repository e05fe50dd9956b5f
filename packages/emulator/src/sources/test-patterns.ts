import { Image } from '@framewire/vision/image/image.js';
import type { TestPattern } from './source.js';

/** A tile that repeats over the sensor, so that any region shows the pattern. */
interface Tile {
  width: number;
  height: number;
  channels?: 3;
  sample(x: number, y: number, channel: number): number;
}

const [DARK, LIGHT] = [32, 192];
const BAR_WIDTH = 80;
/** White, yellow, cyan, green, magenta, red, blue and black, with red as the lowest bit. */
const BAR_COLORS = [7, 3, 6, 2, 5, 1, 4, 0];

/** A disc, a square, a triangle and a cross, each in a cell of 128 pixels. */
function shapes(x: number, y: number): number {
  const [u, v] = [(x % 128) - 63.5, (y % 128) - 63.5];
  const [near, far] = [Math.min(Math.abs(u), Math.abs(v)), Math.max(Math.abs(u), Math.abs(v))];
  const inside = [Math.hypot(u, v) < 40, far < 36, v < 36 && 2 * Math.abs(u) < v + 44, near < 12 && far < 44];
  return inside[(x >> 7) + 2 * (y >> 7)] ? LIGHT : DARK;
}

const TILES: Readonly<Record<TestPattern, Tile>> = {
  GreyHorizontalRamp: { width: 256, height: 1, sample: (x) => x },
  GreyVerticalRamp: { width: 1, height: 256, sample: (_x, y) => y },
  Checkerboard: { width: 64, height: 64, sample: (x, y) => ((x ^ y) & 32 ? LIGHT : DARK) },
  ColorBars: {
    width: BAR_WIDTH * BAR_COLORS.length,
    height: 1,
    channels: 3,
    sample: (x, _y, channel) => ((BAR_COLORS[Math.floor(x / BAR_WIDTH)] >> channel) & 1) * LIGHT,
  },
  Shapes: { width: 256, height: 256, sample: shapes },
};

export function drawTestPattern(name: TestPattern, width: number, height: number): Image {
  const tile = TILES[name];
  const image = Image.create({ width, height, channels: tile.channels });
  const { channels } = image;
  for (let y = 0; y < height; y++) {
    const row = image.row(y);
    if (y >= tile.height) row.set(image.row(y - tile.height));
    else
      for (let i = 0; i < row.length; i++) row[i] = tile.sample(Math.floor(i / channels) % tile.width, y, i % channels);
  }
  return image;
}
