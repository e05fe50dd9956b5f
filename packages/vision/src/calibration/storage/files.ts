import { readFile, stat } from 'node:fs/promises';
import { fileError, FramewireError, isFramewireError, textOf } from '@framewire/base';
import { pathOf, writeWholeFile } from '@framewire/base/files.js';
import { CameraArray } from '../array/camera-array.js';
import type { Calibration } from '../models/calibration.js';
import type { PointPair } from '../view.js';
import {
  type CalibrationFormat,
  formatCalibration,
  type FormatCalibrationOptions,
  formatJson,
  parseCalibration,
} from './formats.js';
import { parsePointPairs, type PointPairsOptions } from './point-pairs-csv.js';

const MAX_MEBIBYTES = 256;

async function readWith<T>(file: string | URL, parse: (bytes: Uint8Array) => T): Promise<T> {
  const path = pathOf(file);
  try {
    if ((await stat(path)).size <= MAX_MEBIBYTES * 2 ** 20) return parse(await readFile(path));
    throw new FramewireError('LIMIT_EXCEEDED', `The file is larger than ${MAX_MEBIBYTES} MiB.`);
  } catch (cause) {
    if (isFramewireError(cause))
      throw new FramewireError(cause.code, `${path}: ${cause.message}`, { cause, details: { path } });
    throw fileError(cause, 'read', path);
  }
}

export const formatOfPath = (path: string): CalibrationFormat => (/\.ya?ml$/i.test(path) ? 'opencv' : 'json');

/** Reads our JSON, OpenCV's YAML or ROS camera_info. */
export function readCalibration(file: string | URL): Promise<Calibration> {
  return readWith(file, parseCalibration);
}

export async function writeCalibration(
  file: string | URL,
  calibration: Calibration,
  { format = formatOfPath(pathOf(file)), cameraName }: FormatCalibrationOptions = {},
): Promise<void> {
  await writeWholeFile(pathOf(file), formatCalibration(calibration, { format, cameraName }));
}

export function readCameraArray(file: string | URL): Promise<CameraArray> {
  return readWith(file, (bytes) => CameraArray.fromJSON(textOf(bytes)));
}

export function writeCameraArray(file: string | URL, array: CameraArray): Promise<void> {
  return writeWholeFile(pathOf(file), formatJson(array));
}

/** As `parsePointPairs`, from a file. */
export function readPointPairs(file: string | URL, options: PointPairsOptions = {}): Promise<PointPair[]> {
  return readWith(file, (bytes) => parsePointPairs(bytes, options));
}
