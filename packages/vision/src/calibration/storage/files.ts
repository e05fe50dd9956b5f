import { randomUUID } from 'node:crypto';
import { readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { fileError, FramewireError, isFramewireError } from '@framewire/base';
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
import { textOf } from './text.js';

const MAX_MEBIBYTES = 256;

const pathOf = (file: string | URL): string => (file instanceof URL ? fileURLToPath(file) : file);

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

/** A failure leaves the old file as it was. */
export async function writeText(file: string | URL, text: string): Promise<void> {
  const path = pathOf(file);
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const draft = `${target}.${randomUUID().slice(0, 8)}`;
  try {
    if (old?.isFile() === false) return await writeFile(path, text);
    await writeFile(draft, text, { flag: 'wx', mode: old?.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, 'write', path);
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
  await writeText(file, formatCalibration(calibration, { format, cameraName }));
}

export function readCameraArray(file: string | URL): Promise<CameraArray> {
  return readWith(file, (bytes) => CameraArray.fromJSON(textOf(bytes)));
}

export function writeCameraArray(file: string | URL, array: CameraArray): Promise<void> {
  return writeText(file, formatJson(array));
}

/** As `parsePointPairs`, from a file. */
export function readPointPairs(file: string | URL, options: PointPairsOptions = {}): Promise<PointPair[]> {
  return readWith(file, (bytes) => parsePointPairs(bytes, options));
}
