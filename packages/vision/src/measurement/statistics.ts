/** Neumaier's summation: a long series of measurements far from zero keeps its small digits. */
export function sumOf(values: readonly number[]): number {
  let [sum, lost] = [0, 0];
  for (const value of values) {
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return sum + lost;
}

export const meanOf = (values: readonly number[]): number => sumOf(values) / values.length;

/** Interpolates linearly between the two nearest values. */
export function percentileOf(values: readonly number[], percent: number): number {
  const sorted = Float64Array.from(values).sort();
  const rank = ((sorted.length - 1) * percent) / 100;
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below + (above - below) * (rank % 1);
}

export const medianOf = (values: readonly number[]): number => percentileOf(values, 50);

/** The index of the first of the largest (`sign` 1) or smallest (−1) values; −1 if there are none. */
export function indexOfExtreme(values: readonly number[], sign: 1 | -1): number {
  return values.reduce((best, value, i) => (best < 0 || sign * value > sign * values[best] ? i : best), -1);
}

/** A summary of a data list. For an empty one, `count` and `sum` are 0, the indexes are −1 and the rest is NaN. */
export interface DataMetrics {
  count: number;
  sum: number;
  min: number;
  max: number;
  /** Of the first such value. */
  minIndex: number;
  maxIndex: number;
  /** `max` − `min`. */
  range: number;
  mean: number;
  median: number;
  /** The root of the mean square. */
  rms: number;
  /** Of the values themselves: divided by `count`. */
  variance: number;
  standardDeviation: number;
  /** As an estimate for what they were drawn from: divided by `count` − 1. */
  sampleStandardDeviation: number;
}

export function metricsOf(values: readonly number[]): DataMetrics {
  const [minIndex, maxIndex] = [indexOfExtreme(values, -1), indexOfExtreme(values, 1)];
  const [min, max] = [values[minIndex] ?? NaN, values[maxIndex] ?? NaN];
  const [count, mean] = [values.length, meanOf(values)];
  const variance = meanOf(values.map((value) => (value - mean) ** 2));
  return {
    count,
    sum: sumOf(values),
    min,
    max,
    minIndex,
    maxIndex,
    range: max - min,
    mean,
    median: medianOf(values),
    rms: Math.sqrt(variance + mean * mean),
    variance,
    standardDeviation: Math.sqrt(variance),
    sampleStandardDeviation: Math.sqrt((variance * count) / (count - 1)),
  };
}
