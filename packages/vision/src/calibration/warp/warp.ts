import { invalid } from '../../geometry/checks.js';
import type { Size } from '../../geometry/rect.js';
import type { Image, ImageSamples } from '../../image/image.js';
import { createUncleared } from '../../image/rows.js';
import type { Arena } from '../../runtime/arena.js';
import { calibrationKernels } from '../kernels.js';
import { checkImage, isSameSize, sizeText } from '../view.js';
import { TAPS } from './resampling.js';
import { COARSEST_STEP, type WarpMap } from './warp-map.js';

export interface Layer {
  image: Image;
  map: WarpMap;
}

/** Images of one kind, each mapped onto its area of a new image. */
export interface WarpJob {
  layers: Layer[];
  size: Size;
  interpolation: keyof typeof TAPS;
  fill: number;
  /** Whether layers that overlap are mixed. If not, each pixel comes from the layer that it lies deepest in. */
  blend: boolean;
}

export interface OutputOptions {
  /** An image of the result's size and kind to overwrite, which saves allocating one. Default: a new one. */
  into?: Image;
}

/** A layer in the kernels' memory. */
interface LoadedLayer extends Layer {
  /** The first pixel, and a place around which every pixel is the fill. */
  source: number;
  blank: number;
  rowBytes: number;
  nodeXs: number;
  nodeYs: number;
}

/** Cubic interpolation reads this far beyond an image. */
const BORDER = 2;
const BLANK_ROWS = 4;

export function warp(job: WarpJob, { into }: OutputOptions = {}): Image {
  const { channels, depth } = job.layers[0].image;
  if (into) {
    checkImage(into, 'into');
    if (!isSameSize(into, job.size) || into.channels !== channels || into.depth !== depth) {
      throw invalid(`into must be an image of ${sizeText(job.size)} with ${channels} channels of ${depth} bits.`);
    }
  }
  const output = into ?? createUncleared({ width: job.size.width, height: job.size.height, channels, depth });
  return calibrationKernels().arena.scoped(() => new RowWarper(job, output).run());
}

/** Makes the output row by row, so that nothing but the sources takes much memory. */
class RowWarper {
  private readonly kernels = calibrationKernels();
  private readonly fill: number;
  private readonly sampleBytes: number;
  private readonly pixelBytes: number;
  private readonly layers: LoadedLayer[];
  /** The addresses of the rows that the kernels hand one another. */
  private readonly rows: Record<'xs' | 'ys' | 'scratch' | 'totals' | 'sampled' | 'joined', number>;

  constructor(
    private readonly job: WarpJob,
    private readonly output: Image,
  ) {
    const { arena } = this.kernels;
    this.fill = Math.min(job.fill, 2 ** output.depth - 1);
    this.sampleBytes = output.depth / 8;
    this.pixelBytes = this.sampleBytes * output.channels;
    this.layers = job.layers.map((layer) => loadLayer(arena, layer, this.fill));
    const row = (bytes = 4): number => arena.allocate(bytes * (output.width + 4 * COARSEST_STEP));
    const [sampled, joined] = [row(this.pixelBytes), row(this.pixelBytes)];
    this.rows = { xs: row(), ys: row(), scratch: row(20), totals: row(), sampled, joined };
  }

  run(): Image {
    const { output, layers, rows } = this;
    const { area } = layers[0].map;
    const isAlone = layers.length === 1 && area.width === output.width && area.height === output.height;
    const finished = samplesAt(
      this.kernels.arena,
      isAlone ? rows.sampled : rows.joined,
      output.width * output.channels,
      output,
    );
    for (let y = 0; y < output.height; y++) {
      if (isAlone) this.sample(layers[0], y);
      else this.join(y, finished);
      output.data.set(finished, y * output.stride);
    }
    return output;
  }

  private join(y: number, joined: ImageSamples): void {
    const { rows, sampleBytes, pixelBytes } = this;
    joined.fill(this.fill);
    this.kernels.arena.f32(rows.totals, this.output.width).fill(0);
    for (const layer of this.layers) {
      const { area, step } = layer.map;
      if (y < area.y || y >= area.y + area.height) continue;
      this.sample(layer, y);
      const { xs, ys, nodeBytes, fraction } = nodesAt(layer, y);
      this.kernels.exports.expandRow(xs, nodeBytes, fraction, step, area.width, rows.xs);
      this.kernels.exports.expandRow(ys, nodeBytes, fraction, step, area.width, rows.ys);
      const { width, height } = layer.image;
      const [totals, out] = [rows.totals + 4 * area.x, rows.joined + pixelBytes * area.x];
      this.kernels.exports.compositeRow(
        rows.sampled,
        rows.xs,
        rows.ys,
        area.width,
        width,
        height,
        sampleBytes,
        pixelBytes,
        this.job.blend,
        totals,
        out,
      );
    }
  }

  private sample(layer: LoadedLayer, y: number): void {
    const { scratch, sampled } = this.rows;
    const { sampleBytes, pixelBytes } = this;
    const { image, map, source, blank, rowBytes } = layer;
    const { xs, ys, nodeBytes, fraction } = nodesAt(layer, y);
    const taps = TAPS[this.job.interpolation];
    this.kernels.exports.warpRow(
      xs,
      ys,
      nodeBytes,
      fraction,
      map.step,
      map.area.width,
      source,
      image.width,
      image.height,
      sampleBytes,
      pixelBytes,
      rowBytes,
      blank,
      taps,
      scratch,
      sampled,
    );
  }
}

/** The row of nodes above row `y` of the output, and how far it is from there to the next. */
function nodesAt(
  { map, nodeXs, nodeYs }: LoadedLayer,
  y: number,
): Record<'xs' | 'ys' | 'nodeBytes' | 'fraction', number> {
  const place = (y - map.area.y) / map.step;
  const nodeBytes = 4 * map.columns;
  const offset = nodeBytes * Math.floor(place);
  return { xs: nodeXs + offset, ys: nodeYs + offset, nodeBytes, fraction: place % 1 };
}

function samplesAt(arena: Arena, address: number, length: number, { depth }: Image): ImageSamples {
  return depth === 8 ? arena.u8(address, length) : arena.u16(address, length);
}

/** Copies an image in with its border repeated and some blank rows below, so that the kernels need no special cases. */
function loadLayer(arena: Arena, { image, map }: Layer, fill: number): LoadedLayer {
  const { width, height, channels, depth } = image;
  const stride = (width + 2 * BORDER) * channels;
  const blankRow = height + 2 * BORDER;
  const start = arena.allocate((stride * (blankRow + BLANK_ROWS) * depth) / 8);
  const addressOf = (sample: number): number => start + (sample * depth) / 8;
  const source = addressOf(BORDER * (stride + channels));
  arena.writeImage(source, image, stride);

  const samples = samplesAt(arena, start, stride * (blankRow + BLANK_ROWS), image);
  for (let y = BORDER; y < BORDER + height; y++) {
    const first = y * stride + BORDER * channels;
    const end = first + width * channels;
    for (let i = 0; i < BORDER * channels; i++) {
      samples[first - 1 - i] = samples[first - 1 - i + channels];
      samples[end + i] = samples[end + i - channels];
    }
  }
  for (let i = 0; i < BORDER; i++) {
    samples.copyWithin(i * stride, BORDER * stride, (BORDER + 1) * stride);
    samples.copyWithin((BORDER + height + i) * stride, (BORDER + height - 1) * stride, (BORDER + height) * stride);
  }
  samples.fill(fill, blankRow * stride);
  const blank = addressOf((blankRow + 1) * stride + channels);
  return {
    image,
    map,
    source,
    blank,
    rowBytes: (stride * depth) / 8,
    nodeXs: arena.copyIn(map.xs),
    nodeYs: arena.copyIn(map.ys),
  };
}
