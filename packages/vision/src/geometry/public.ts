export type { Point } from './point.js';
export type { Rect, Size } from './rect.js';
export { Transform, type TransformFit } from './transform.js';
export type { FitErrors, TransformKind } from './transform-fit.js';
export { type MaskRegionOptions, type PixelRun, Region } from './region.js';
export type { RegionShape, RotatedRect } from './shapes/shape.js';
export type { Color } from './drawing/color.js';
export { type Drawable, Drawing, type RenderOptions, type SvgOptions } from './drawing/drawing.js';
export type { DrawStyle, MarkerStyle, TextStyle } from './drawing/style.js';
export { localFrame, type LocalFrame, type LocalFrameOptions } from './local-frame.js';
export { type CopyOptions, copyRegion, type CutOptions, type Cutout, cutRegion, fillRegion } from './region-pixels.js';
export type { HandleName } from './grips.js';
export {
  dragRegion,
  drawHandles,
  type HandleOptions,
  hitTestRegion,
  type RegionHandle,
  regionHandles,
} from './handles.js';
