import { checkedPoint, oneOf, positive } from '../../geometry/checks.js';
import { ORIGIN, type Point } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';
import { checkedSize } from '../view.js';
import { checkedResampling, type ResamplingOptions } from '../warp/resampling.js';

export const FIXING_MODES = ['none', 'undistort', 'untilt'] as const;

/** `undistort` straightens lines. `untilt` does that too, and shows the world plane as if from straight above. */
export type FixingMode = (typeof FIXING_MODES)[number];

export interface FixingOptions extends ResamplingOptions {
  /** What `fixImage` does, and so which image the points of `imageToWorld` and `worldToImage` are in. Default: `none`. */
  mode?: FixingMode;
  /** Zooms the fixed image about its center. Default: 1. */
  scale?: number;
  /** Then moves its content, in pixels. Default: none. */
  offset?: Point;
  /** The size of the fixed image. Default: that of the camera's. */
  size?: Size;
}

export type Fixing = Readonly<Required<Omit<FixingOptions, 'size'>> & Pick<FixingOptions, 'size'>>;

export function checkedFixing(options: FixingOptions): Fixing {
  const { mode = 'none', scale = 1, offset = ORIGIN, size } = options;
  return Object.freeze({
    mode: oneOf(mode, 'mode', FIXING_MODES),
    scale: positive(scale, 'scale'),
    offset: checkedPoint(offset, 'offset'),
    ...(size && { size: checkedSize(size, 'size') }),
    ...checkedResampling(options),
  });
}
