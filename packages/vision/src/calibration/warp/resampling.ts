import { integerBetween, oneOf } from '../../geometry/checks.js';

/** Source pixels used along each axis. */
export const TAPS = { nearest: 1, linear: 2, cubic: 4 } as const;

export const INTERPOLATIONS = Object.keys(TAPS) as (keyof typeof TAPS)[];

/** What fixing and stitching share. */
export interface ResamplingOptions {
  /** Default: `cubic`. */
  interpolation?: 'nearest' | 'linear' | 'cubic';
  /** The value of every channel where no camera sees anything, held within the image's depth. Default: 0. */
  fill?: number;
  /** Keeps the map of source positions between images: at most half a byte for each pixel. Default: true. */
  cache?: boolean;
}

export function checkedResampling(options: ResamplingOptions): Required<ResamplingOptions> {
  const { interpolation = 'cubic', fill = 0, cache = true } = options;
  return {
    interpolation: oneOf(interpolation, 'interpolation', INTERPOLATIONS),
    fill: integerBetween(fill, 'fill', 0, 65535),
    cache: Boolean(cache),
  };
}

/** Settings with some changed. A change that is undefined changes nothing. */
export function withChanges<T extends object>(settings: T, changes: Partial<T>): T {
  return { ...settings, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}
