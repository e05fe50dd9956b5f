// Renders test scenes as a sensor sees them, each pixel the mean over its area, without the product's warps.
import { seededRandom } from '@framewire/base/testing/index.js';
import { Image } from '../image/image.js';
import type { Solid } from './solids.js';

/** A gray level from 0 to 255 at any position; (0, 0) is the center of the first pixel. */
export type Field = (x: number, y: number) => number;

export interface Sensor {
  width: number;
  height: number;
  /** 16 multiplies the levels by 257. Default: 8. */
  depth?: 8 | 16;
  /** Sigma of a Gaussian blur, in pixels. Default: 0. */
  blur?: number;
  /** Multiplies the levels, for uneven light. Default: 1 everywhere. */
  light?: Field;
  /** Sigma of Gaussian noise, in gray levels. Default: 0. */
  noise?: number;
  /** Default: 1. */
  seed?: number;
}

export interface Scene extends Sensor {
  /** Default: 40. */
  background?: number;
  /** Painted in order, each over those before it. The default level is 200. */
  parts: readonly { solid: Solid; level?: number }[];
}

/** Points in a Fibonacci lattice share no row or column, so even an upright edge is placed to 1/count of a pixel. */
const LATTICE_STEPS = { 13: 8, 34: 21, 89: 55, 233: 144 };
const HALF_DIAGONAL = Math.SQRT1_2;

function areaSampler(count: keyof typeof LATTICE_STEPS): (field: Field, x: number, y: number) => number {
  const across = Float64Array.from({ length: count }, (_, i) => (i + 0.5) / count - 0.5);
  const random = seededRandom(count);
  return (field, x, y) => {
    // Each pixel rolls the lattice by its own amount. Otherwise an edge along its diagonals would err alike everywhere.
    let row = Math.floor(random() * count);
    let sum = 0;
    for (let i = 0; i < count; i++) {
      sum += field(x + across[i], y + across[row]);
      row = (row + LATTICE_STEPS[count]) % count;
    }
    return sum / count;
  };
}

/** Renders solids. Only pixels that an edge may cross are supersampled, with 233 samples each. */
export function renderScene(scene: Scene): Image {
  const { background = 40, parts } = scene;
  const meanOver = areaSampler(233);
  return expose(scene, (x, y) => {
    let beneath = background;
    const crossing: (typeof parts)[number][] = [];
    for (let i = parts.length - 1; i >= 0; i--) {
      const distance = parts[i].solid(x, y);
      if (distance <= -HALF_DIAGONAL) {
        beneath = parts[i].level ?? 200;
        break;
      }
      if (distance < HALF_DIAGONAL) crossing.push(parts[i]);
    }
    if (crossing.length === 0) return beneath;
    const levelAt: Field = (u, v) => {
      for (const { solid, level = 200 } of crossing) if (solid(u, v) < 0) return level;
      return beneath;
    };
    return meanOver(levelAt, x, y);
  });
}

/** Renders any field, such as a board seen through a lens, with `samples` samples in every pixel. */
export function renderField(field: Field, sensor: Sensor, samples: keyof typeof LATTICE_STEPS = 34): Image {
  const meanOver = areaSampler(samples);
  return expose(sensor, (x, y) => meanOver(field, x, y));
}

/** Normally distributed numbers of sigma 1 that repeat for one seed. */
export function seededGaussian(seed: number): () => number {
  const random = seededRandom(seed);
  return () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

function expose({ width, height, depth = 8, blur = 0, light, noise = 0, seed = 1 }: Sensor, pixel: Field): Image {
  let levels: Float32Array = new Float32Array(width * height).map((_, i) => pixel(i % width, Math.floor(i / width)));
  if (blur > 0) levels = blurAndTranspose(blurAndTranspose(levels, width, blur), height, blur);
  const image = Image.create({ width, height, depth });
  const gaussian = seededGaussian(seed);
  levels.forEach((level, i) => {
    const seen = level * (light?.(i % width, Math.floor(i / width)) ?? 1) + (noise && noise * gaussian());
    image.data[i] = Math.round(Math.min(Math.max(seen, 0), 255) * (depth === 8 ? 1 : 257));
  });
  return image;
}

function blurAndTranspose(levels: Float32Array, width: number, sigma: number): Float32Array {
  const height = levels.length / width;
  const reach = Math.ceil(4 * sigma);
  const weights = Float64Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-0.5 * ((i - reach) / sigma) ** 2));
  const total = weights.reduce((sum, weight) => sum + weight);
  const result = new Float32Array(levels.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let k = -reach; k <= reach; k++) {
        sum += weights[k + reach] * levels[y * width + Math.min(Math.max(x + k, 0), width - 1)];
      }
      result[x * height + y] = sum / total;
    }
  }
  return result;
}
