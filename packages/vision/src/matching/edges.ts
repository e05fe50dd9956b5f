// Finds a pattern's edges, by the same rule as the kernels find the scene's: crests of the Sobel gradient along the
// nearer axis, placed by a parabola. Whatever bias that has is then the same on both sides, and cancels.
import type { Image } from '../image/image.js';

/** In the pixels of its own level. */
export interface Edge {
  column: number;
  row: number;
  x: number;
  y: number;
  normalX: number;
  normalY: number;
  strength: number;
}

/** The Sobel response to a step of one gray level. */
export const SOBEL_GAIN = 4;
/** More than this is taken for texture. */
const MAX_NOISE = 4;

/** The sigma of an image's noise, from the median of a second difference that plain edges do not excite. */
export function noiseOf({ data, width, height, stride }: Image): number {
  const bend = (i: number): number => data[i - 1] - 2 * data[i] + data[i + 1];
  const step = Math.ceil(Math.sqrt((width * height) / 4096));
  const responses: number[] = [];
  for (let y = 1; y < height - 1; y += step) {
    for (let i = y * stride + 1; i < y * stride + width - 1; i += step) {
      responses.push(Math.abs(bend(i - stride) - 2 * bend(i) + bend(i + stride)));
    }
  }
  const median = Uint16Array.from(responses).sort()[responses.length >> 1] ?? 0;
  return Math.min(median / (6 * 0.6745), MAX_NOISE);
}

function sobel({ data, width, height, stride }: Image): [Int16Array, Int16Array] {
  const [gx, gy] = [new Int16Array(width * height), new Int16Array(width * height)];
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, i = y * stride + 1; x < width - 1; x++, i++) {
      const rising = data[i + stride + 1] - data[i - stride - 1];
      const falling = data[i - stride + 1] - data[i + stride - 1];
      gx[y * width + x] = rising + falling + 2 * (data[i + 1] - data[i - 1]);
      gy[y * width + x] = rising - falling + 2 * (data[i + stride] - data[i - stride]);
    }
  }
  return [gx, gy];
}

/** All edges of at least `minStrength` where the mask is set. */
export function findEdges(image: Image, mask: Image, minStrength: number): Edge[] {
  const { width, height } = image;
  const [gx, gy] = sobel(image);
  const edges: Edge[] = [];
  for (let row = 1; row < height - 1; row++) {
    for (let column = 1, i = row * width + 1; column < width - 1; column++, i++) {
      const strength = Math.sqrt(gx[i] * gx[i] + gy[i] * gy[i]);
      if (strength < minStrength || mask.data[i] < 128) continue;
      const alongRow = Math.abs(gx[i]) >= Math.abs(gy[i]);
      // Beside the border it is unknown whether the gradient still rises.
      if (alongRow ? column < 2 || column > width - 3 : row < 2 || row > height - 3) continue;
      const normalX = gx[i] / strength;
      const normalY = gy[i] / strength;
      const step = alongRow ? 1 : width;
      const before = gx[i - step] * normalX + gy[i - step] * normalY;
      const after = gx[i + step] * normalX + gy[i + step] * normalY;
      if (before > strength - 1e-6 || after > strength + 1e-6) continue;
      const offset = (0.5 * (after - before)) / Math.max(2 * strength - before - after, 1e-6);
      edges.push({
        column,
        row,
        x: alongRow ? column + offset : column,
        y: alongRow ? row : row + offset,
        normalX,
        normalY,
        strength,
      });
    }
  }
  return edges;
}

/** The strength of the edges that dominate, however many faint ones there are. */
export function typicalStrength(edges: readonly Edge[]): number {
  const total = edges.reduce((sum, { strength }) => sum + strength, 0);
  return total && edges.reduce((sum, { strength }) => sum + strength * strength, 0) / total;
}

/** Groups edges that touch, each group in the order of a walk along it. */
export function chainsOf(edges: readonly Edge[], { width, height }: Image): Edge[][] {
  const unvisited = new Int32Array(width * height);
  edges.forEach(({ column, row }, i) => (unvisited[row * width + column] = i + 1));
  const neighbors = [-width - 1, -width + 1, width - 1, width + 1, -width, -1, width, 1];
  const chains: Edge[][] = [];
  for (const { column, row } of edges) {
    const chain: Edge[] = [];
    const pending = [row * width + column];
    for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
      if (!unvisited[at]) continue;
      chain.push(edges[unvisited[at] - 1]);
      unvisited[at] = 0;
      for (const step of neighbors) if (unvisited[at + step]) pending.push(at + step);
    }
    if (chain.length > 0) chains.push(chain);
  }
  return chains;
}

/** Up to `limit` items, in an order in which any first few are spread evenly over all. */
export function spreadOut<T>(items: readonly T[], limit: number): T[] {
  const greatestDivisor = (a: number, b: number): number => (b ? greatestDivisor(b, a % b) : a);
  let step = Math.round(items.length * 0.618034);
  while (items.length > 0 && greatestDivisor(items.length, step) !== 1) step++;
  return Array.from({ length: Math.min(limit, items.length) }, (_, i) => items[(i * step) % items.length]);
}
