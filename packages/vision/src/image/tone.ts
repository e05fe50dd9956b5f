import { checkChoice, checkNumber, invalidArgument } from './checks.js';
import { Image, type ImageSamples } from './image.js';

/** A curve from levels to levels. Its parts apply in the order gamma, contrast, brightness. */
export interface ToneOptions {
  /** From 0.1 to 10; above 1 lightens the shadows, as out = in^(1 / gamma). Default: 1. */
  gamma?: number;
  /** The factor on each level's distance from mid-gray, from 0 to 100. Default: 1. */
  contrast?: number;
  /** What is added, as a share of the whole range, from -1 to 1. Default: 0. */
  brightness?: number;
}

/** One output level for each input level. A `Uint8Array` makes an 8-bit image, and a `Uint16Array` a 16-bit one. */
export type LookupTable = ImageSamples;

/** The table of a function from 0…1 to 0…1, clipped. */
function tableOf(depth: 8 | 16, curve: (level: number) => number): LookupTable {
  const white = 2 ** depth - 1;
  const table = new (depth === 8 ? Uint8Array : Uint16Array)(white + 1);
  for (let i = 0; i <= white; i++) table[i] = Math.round(white * Math.min(Math.max(curve(i / white), 0), 1));
  return table;
}

/** The lookup table of a tone curve, to apply to many images or to load into a camera. `depth` is 8 by default. */
export function toneTable({
  gamma = 1,
  contrast = 1,
  brightness = 0,
  depth = 8,
}: ToneOptions & { depth?: 8 | 16 } = {}): LookupTable {
  checkNumber('gamma', gamma, 0.1, 10);
  checkNumber('contrast', contrast, 0, 100);
  checkNumber('brightness', brightness, -1, 1);
  checkChoice('depth', depth, [8, 16]);
  return tableOf(depth, (level) => (level ** (1 / gamma) - 0.5) * contrast + 0.5 + brightness);
}

function checkTables(image: Image, tables: readonly LookupTable[]): void {
  const colors = Math.min(image.channels, 3);
  if (tables.length !== colors)
    throw invalidArgument(`Give one lookup table, or a list of ${colors}; not ${tables.length}.`);
  const kind = tables[0] instanceof Uint16Array ? Uint16Array : Uint8Array;
  if (!tables.every((table) => table instanceof kind && table.length === 2 ** image.depth)) {
    throw invalidArgument(
      `Lookup tables for ${image.depth} bits must all be a Uint8Array, or all a Uint16Array, of ${2 ** image.depth} entries.`,
    );
  }
}

/** A copy in which each sample is looked up: in one table, or in one each for red, green and blue. Alpha is kept. */
export function applyTable(image: Image, table: LookupTable | readonly LookupTable[]): Image {
  const { width, height, channels } = image;
  const tables: LookupTable[] = Array.isArray(table) ? [...table] : Array(Math.min(channels, 3)).fill(table);
  checkTables(image, tables);
  const result = Image.create({ width, height, channels, depth: tables[0] instanceof Uint16Array ? 16 : 8 });
  if (channels === 4)
    tables.push(tables[0].map((_, level) => Math.round((level * (2 ** result.depth - 1)) / (2 ** image.depth - 1))));
  for (let y = 0; y < height; y++) {
    const [from, to] = [image.row(y), result.row(y)];
    tables.forEach((levels, channel) => {
      for (let i = channel; i < to.length; i += channels) to[i] = levels[from[i]];
    });
  }
  return result;
}

/** A copy with another gamma, contrast or brightness. */
export function adjustTone(image: Image, options: ToneOptions): Image {
  return applyTable(image, toneTable({ ...options, depth: image.depth }));
}
