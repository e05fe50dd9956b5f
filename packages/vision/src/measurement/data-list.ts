import { finite, integer, invalid, nonNegative } from '../geometry/checks.js';
import type { Drawing } from '../geometry/drawing/drawing.js';
import { restore, type Stored, storedHead } from '../geometry/stored.js';
import { type ChartOptions, chartOf } from './chart.js';
import { type ExtremaOptions, localExtrema } from './extrema.js';
import { gaussianFilter, gradientFilter, type GradientKernel, meanFilter, rankFilter } from './filters.js';
import { type DataMetrics, metricsOf, percentileOf } from './statistics.js';

export interface DataListOptions {
  /** Beyond this many values, the oldest are dropped. Default: 0, for no limit. */
  maxLength?: number;
}

/**
 * A series of finite numbers, such as a profile or the latest measurements.
 * Filters take an odd kernel size and return a new list of the same length; beyond the ends, the end values repeat.
 */
export class DataList implements Iterable<number> {
  private values: number[] = [];
  /** Values before this have been dropped. They are removed in batches, so that adding one takes constant time. */
  private first = 0;
  private limit = 0;

  constructor(values: Iterable<number> = [], { maxLength = 0 }: DataListOptions = {}) {
    this.maxLength = maxLength;
    this.add(values);
  }

  /** Opens what `JSON.stringify` made of a list, as text or parsed. */
  static fromJSON(json: unknown): DataList {
    return restore(json, 'data-list', ({ values, maxLength }: { values: number[]; maxLength: number }) => {
      if (!Array.isArray(values)) throw invalid('values must be an array of numbers.');
      return new DataList(values, { maxLength });
    });
  }

  get length(): number {
    return this.values.length - this.first;
  }

  /** The most values that it keeps, or 0 for no limit. Lowering it drops the oldest at once. */
  get maxLength(): number {
    return this.limit;
  }

  set maxLength(limit: number) {
    this.limit = nonNegative(integer(limit, 'maxLength'), 'maxLength');
    this.dropOldest();
  }

  /** Appends one value or many. If any is not a finite number, none is added. */
  add(values: number | Iterable<number>): this {
    const list = typeof values === 'object' && values !== null ? [...values] : [values];
    list.forEach((value, i) => finite(value, list.length > 1 ? `Value ${i}` : 'A value'));
    for (const value of list) this.values.push(value);
    this.dropOldest();
    return this;
  }

  clear(): void {
    this.values = [];
    this.first = 0;
  }

  /** As for an array: a negative index counts from the end. */
  at(index: number): number | undefined {
    const offset = integer(index, 'index') < 0 ? index + this.length : index;
    return offset < 0 ? undefined : this.values[this.first + offset];
  }

  toArray(): number[] {
    return this.values.slice(this.first);
  }

  /** Each value rounded to the nearest whole number, halves away from zero. */
  toIntegers(): number[] {
    return this.toArray().map((value) => Math.sign(value) * Math.round(Math.abs(value)) + 0);
  }

  [Symbol.iterator](): Iterator<number> {
    return this.toArray().values();
  }

  clone(): DataList {
    return this.withValues(this.toArray());
  }

  metrics(): DataMetrics {
    return metricsOf(this.toArray());
  }

  /** From 0 to 100, interpolated between the two nearest values. NaN for an empty list. */
  percentile(percent: number): number {
    if (nonNegative(percent, 'percent') > 100) throw invalid(`percent must be from 0 to 100, not ${percent}.`);
    return percentileOf(this.toArray(), percent);
  }

  gaussianFilter(size = 3): DataList {
    return this.withValues(gaussianFilter(this.toArray(), size));
  }

  meanFilter(size = 3): DataList {
    return this.withValues(meanFilter(this.toArray(), size));
  }

  medianFilter(size = 3): DataList {
    return this.withValues(rankFilter(this.toArray(), size, 0.5));
  }

  minFilter(size = 3): DataList {
    return this.withValues(rankFilter(this.toArray(), size, 0));
  }

  maxFilter(size = 3): DataList {
    return this.withValues(rankFilter(this.toArray(), size, 1));
  }

  /** The change for each step of the index. With size 1, it is the next value minus this one. */
  gradientFilter(size = 3, kernel: GradientKernel = 'sobel'): DataList {
    return this.withValues(gradientFilter(this.toArray(), size, kernel));
  }

  /** The gradient without its sign. */
  magnitudeFilter(size = 3, kernel: GradientKernel = 'sobel'): DataList {
    return this.withValues(gradientFilter(this.toArray(), size, kernel).map(Math.abs));
  }

  /** The indexes of the peaks, ascending. A flat top counts once, at its middle; the two ends never count. */
  localMaxima(options: ExtremaOptions = {}): number[] {
    return localExtrema(this.toArray(), 1, options);
  }

  /** The indexes of the valleys, ascending. */
  localMinima(options: ExtremaOptions = {}): number[] {
    return localExtrema(this.toArray(), -1, options);
  }

  /** A chart of value against index. Finish with `.toSvg()` or `.toImage()`. */
  chart(options: ChartOptions = {}): Drawing {
    return chartOf(this.toArray(), options);
  }

  toJSON(): Stored<'data-list'> & { maxLength: number; values: number[] } {
    return { ...storedHead('data-list'), maxLength: this.limit, values: this.toArray() };
  }

  private withValues(values: number[]): DataList {
    return new DataList(values, { maxLength: this.limit });
  }

  private dropOldest(): void {
    if (this.limit > 0) this.first = Math.max(this.first, this.values.length - this.limit);
    if (this.first <= this.length) return;
    this.values = this.toArray();
    this.first = 0;
  }
}
