// One pose in the kernels' memory, and the ways to refine and score it against a scene.
import { toRadians } from '../geometry/point.js';
import { edgeCount } from './edge-levels.js';
import { type Address, matchingKernels } from './kernels.js';
import type { Level, Model } from './model.js';
import type { FindSettings } from './options.js';
import type { Pose } from './outline.js';
import { patternLevel } from './pose-range.js';
import type { Plane } from './pyramid.js';
import { isForFitting, type Samples } from './samples.js';

/** When a refinement ends. */
export interface Effort {
  steps: number;
  /** The length of a step that is not worth another, in the level's pixels. */
  precision: number;
}

/** The kernels' `Samples`, with the products that follow it. */
const SAMPLES_BYTES = 16 + 8 * 7 * 7;
const GRAY_TERM = 5;

/** It lives within one scope of the arena, and copies in each part of the model when it is first needed. */
export class Fitter {
  private readonly kernels = matchingKernels();
  private readonly addresses = new Map<Float32Array, Address>();
  private values: Float64Array = new Float64Array(0);
  private sampleCapacity = 0;

  constructor(
    private readonly model: Model,
    private readonly planes: readonly Plane[],
    private readonly settings: FindSettings,
  ) {
    const { angleBias, angleTolerance, scaleBias, scaleTolerance, isotropicScale } = settings;
    const [bias, turn] = [toRadians(angleBias), angleTolerance === 180 ? Infinity : toRadians(angleTolerance)];
    const scales = [scaleBias - scaleTolerance, scaleBias + scaleTolerance] as const;
    this.kernels.exports.setLimits(bias - turn, bias + turn, ...scales, isotropicScale, model.radius);
  }

  get pose(): Pose {
    const { fields } = this;
    return { x: fields[0], y: fields[1], angle: fields[2], scaleX: fields[3], scaleY: fields[4] };
  }

  set pose({ x, y, angle, scaleX, scaleY }: Pose) {
    const { fields } = this;
    fields[0] = x;
    fields[1] = y;
    fields[2] = angle;
    fields[3] = scaleX;
    fields[4] = scaleY;
  }

  /** The share of the edges that the last `scoreEdges` did not find. */
  get missing(): number {
    return this.fields[5];
  }

  /** `cutoff` is the farthest, in the level's pixels, that an edge may be from its partner at first. Returns the mean distance left. */
  fitEdges(level: number, limit: number, { steps, precision }: Effort, cutoff: number): number {
    const own = this.edgesFor(level);
    const count = Math.min(limit, edgeCount(own));
    return this.kernels.exports.fitEdges(
      this.planes[level].address,
      this.addressOf(own.edges),
      count,
      steps,
      precision,
      cutoff,
    );
  }

  /** The mean distance between edges and their partners, in the level's pixels. */
  residual(level: number, limit: number): number {
    const { pose } = this;
    const distance = this.fitEdges(level, limit, { steps: 1, precision: 0 }, 3);
    this.pose = pose;
    return distance;
  }

  scoreEdges(level: number, limit: number): number {
    const own = this.edgesFor(level);
    const count = Math.min(limit, edgeCount(own));
    return this.kernels.exports.scoreEdges(this.planes[level].address, this.addressOf(own.edges), count);
  }

  /** Returns the score. */
  fitSamples(level: number, { steps, precision }: Effort, samples = this.levelFor(level, 0).samples): number {
    return this.kernels.exports.fitSamples(this.planes[level].address, this.samplesAddress(samples), steps, precision);
  }

  /** At full size. */
  scoreSamples(samples: Samples): number {
    return this.kernels.exports.scoreSamples(this.planes[0].address, this.samplesAddress(samples));
  }

  /** The kernels' `Pose`. */
  private get fields(): Float64Array {
    // Growing the memory empties a view.
    if (this.values.length === 0) this.values = this.kernels.arena.f64(this.kernels.exports.poseAddress(), 6);
    return this.values;
  }

  private levelFor(sceneLevel: number, lowest: number): Level {
    const { fields, model } = this;
    return model.levels[patternLevel(model, sceneLevel, Math.sqrt(fields[3] * fields[4]), lowest)];
  }

  private edgesFor(sceneLevel: number): Level {
    const level = this.levelFor(sceneLevel, this.model.finestEdges);
    this.kernels.exports.setEdgeRules(this.settings.ignorePolarity, level.minGradient);
    return level;
  }

  private addressOf(array: Float32Array): Address {
    let address = this.addresses.get(array);
    if (address === undefined) this.addresses.set(array, (address = this.kernels.arena.copyIn(array)));
    return address;
  }

  private samplesAddress(samples: Samples): Address {
    const { count, columns } = samples;
    const known = this.addresses.get(columns);
    if (known !== undefined) return known;
    const { arena, exports } = this.kernels;
    if (count > this.sampleCapacity) {
      this.sampleCapacity = count;
      exports.setSampleRules(this.settings.ignorePolarity, arena.allocate(2 * 4 * count), count);
    }
    const header = [count, arena.copyIn(columns), isForFitting(samples) ? 0 : GRAY_TERM, 0];
    const address = arena.allocate(SAMPLES_BYTES);
    arena.u32(address, header.length).set(header);
    this.addresses.set(columns, address);
    return address;
  }
}
