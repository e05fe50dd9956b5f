export { CameraArray, type CameraGrid, type Stepping, type StitchingOptions } from './array/camera-array.js';
export type { Board, BoardKind } from './boards/board.js';
export { findBoard, findBoardAsync } from './boards/find-board.js';
export {
  calibrateFreeForm,
  calibrateNPoints,
  calibratePinhole,
  calibratePinholeAsync,
  type FreeFormOptions,
  type NPointsOptions,
} from './models/calibrate.js';
export { Calibration } from './models/calibration.js';
export type { DistortionModel } from './models/distortion.js';
export type { FittedView } from './models/fit.js';
export type { FixingMode, FixingOptions } from './models/fixing.js';
export type { Intrinsics } from './models/lens.js';
export type { PinholeOptions, PlaneOptions } from './models/pinhole-options.js';
export type { BoardPose } from './models/pose.js';
export type { CalibrationModel, WorldOrigin } from './models/state.js';
export type { CalibrationView, PointPair } from './view.js';
export { boardToSvg, type BoardSvgOptions } from './boards/board-svg.js';
export { calibrationReport, type CalibrationReportOptions } from './report/report.js';
export {
  type CalibrationFormat,
  formatCalibration,
  type FormatCalibrationOptions,
  parseCalibration,
} from './storage/formats.js';
export { parsePointPairs, type PointPairsOptions } from './storage/point-pairs-csv.js';
export type { OutputOptions } from './warp/warp.js';
