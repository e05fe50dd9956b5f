import { invalid, nonNegative, oneOf, positive } from '../../geometry/checks.js';
import { DISTORTION_MODEL_NAMES, type DistortionModel } from './distortion.js';
import type { CalibrateOptions } from './fit.js';

/** How a board lay on the plane that you measure on. */
export interface PlaneOptions extends CalibrateOptions {
  /** How far the world plane is behind the board's printed face, in the world's unit. Default: 0. */
  boardThickness?: number;
}

export interface PinholeOptions extends PlaneOptions {
  /** Default: `brown-conrady`; for one view `radial2`, because there tangential terms look just like tilt. */
  distortionModel?: DistortionModel;
  /** The size of a sensor cell in micrometers. With `focalLength` it gives a first value for fx. Default: unknown. */
  cellSize?: number;
  /** The lens's focal length in millimeters. Default: unknown. */
  focalLength?: number;
  /** From the lens to the first board. Alone it is in the world's unit, with `focalLength` in millimeters. Default: unknown. */
  distance?: number;
  /** Keeps the focal length at what the three values above give. Default: false. */
  fixFocalLength?: boolean;
  /** Keeps the principal point at the center of the image. Default: false. */
  fixPrincipalPoint?: boolean;
  /** Keeps fx and fy equal. Default: true for one view, false for more. */
  squarePixels?: boolean;
}

export function checkPinholeOptions(options: PinholeOptions): void {
  const { distortionModel = 'none', boardThickness = 0, cellSize, focalLength, distance } = options;
  oneOf(distortionModel, 'distortionModel', DISTORTION_MODEL_NAMES);
  nonNegative(boardThickness, 'boardThickness');
  for (const [name, value] of Object.entries({ cellSize, focalLength, distance })) {
    if (value !== undefined) positive(value, name);
  }
  if ((cellSize === undefined) !== (focalLength === undefined)) {
    throw invalid('The cell size and the focal length tell something only together. Give both.');
  }
  if (focalLength !== undefined && distance !== undefined && distance <= focalLength) {
    throw invalid(`A lens of ${focalLength} mm cannot focus at ${distance} mm. Give the distance in millimeters.`);
  }
  if (options.fixFocalLength && focalLength === undefined && distance === undefined) {
    throw invalid('To fix the focal length, give the cell size and the focal length, or the distance.');
  }
}

/** What the data sheets say of the focal length, in pixels. `resolution` is in pixels for each unit of the world. */
export function expectedFocal(
  { cellSize, focalLength, distance }: PinholeOptions,
  resolution: number,
): number | undefined {
  if (cellSize === undefined || focalLength === undefined) return distance && distance * resolution;
  // A lens that is focused close stands farther from the sensor than its focal length.
  return (1000 * focalLength) / cellSize / (1 - focalLength / (distance ?? Infinity));
}
