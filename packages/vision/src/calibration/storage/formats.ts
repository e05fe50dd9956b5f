import { textOf } from '@framewire/base';
import { oneOf } from '../../geometry/checks.js';
import { Calibration } from '../models/calibration.js';
import { formatOpenCvYaml, formatRosYaml, parseCameraYaml } from './camera-yaml.js';

export const CALIBRATION_FORMATS = ['json', 'opencv', 'ros'] as const;

/** `json` keeps everything. `opencv` and `ros` are YAML, and keep only a pinhole camera's lens and image size. */
export type CalibrationFormat = (typeof CALIBRATION_FORMATS)[number];

export interface FormatCalibrationOptions {
  /** Default: `json`; for a file whose name ends in .yml or .yaml, `opencv`. */
  format?: CalibrationFormat;
  /** The `camera_name` for ROS. Default: `camera`. */
  cameraName?: string;
}

/** Reads any of the three formats. Throws `INVALID_CALIBRATION` or `UNSUPPORTED_VERSION`. */
export function parseCalibration(content: string | Uint8Array): Calibration {
  const text = textOf(content);
  // OpenCV's JSON is YAML too.
  return text.includes('"framewire-') && text.trimStart().startsWith('{')
    ? Calibration.fromJSON(text)
    : parseCameraYaml(text);
}

export function formatCalibration(calibration: Calibration, options: FormatCalibrationOptions = {}): string {
  const format = oneOf(options.format ?? 'json', 'format', CALIBRATION_FORMATS);
  if (format === 'json') return formatJson(calibration);
  return format === 'opencv'
    ? formatOpenCvYaml(calibration)
    : formatRosYaml(calibration, options.cameraName ?? 'camera');
}

/** A line for each field, so that the camera can be read at the top and thousands of points take no more room. */
export function formatJson(stored: { toJSON(): object }): string {
  const fields = Object.entries(stored.toJSON()).filter(([, value]) => value !== undefined);
  return `{\n${fields.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`).join(',\n')}\n}\n`;
}
