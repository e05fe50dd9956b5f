// The YAML of OpenCV's FileStorage and of ROS's camera_info. Both hold a lens, and no world plane.
import { FramewireError, messageOf } from '@framewire/base';
import { parse } from 'yaml';
import type { Size } from '../../geometry/rect.js';
import { Calibration } from '../models/calibration.js';
import type { DistortionModel } from '../models/distortion.js';
import type { Intrinsics } from '../models/lens.js';

type Fields = Record<string, unknown>;

/** The names in use, in lower case and without underscores. */
const CAMERA_KEYS = ['cameramatrix', 'k', 'm', 'mtx', 'intrinsicmatrix', 'intrinsics'];
const DISTORTION_KEYS = ['distortioncoefficients', 'distcoeffs', 'distcoeff', 'distortion', 'dist', 'd'];
const PLAIN_MODELS = ['plumb_bob', 'rational_polynomial', ''];
const FISHEYE_MODELS = ['equidistant', 'fisheye'];

export function parseCameraYaml(text: string): Calibration {
  try {
    const fields = fieldsOf(text);
    const [width, height] = [fields.imagewidth ?? fields.width, fields.imageheight ?? fields.height];
    const imageSize = (width ?? height) === undefined ? undefined : ({ width, height } as Size);
    return Calibration.fromIntrinsics(intrinsicsOf(fields), imageSize);
  } catch (cause) {
    const message = `Cannot read the calibration as JSON, OpenCV YAML or ROS camera_info: ${messageOf(cause).split('\n')[0]}`;
    throw new FramewireError('INVALID_CALIBRATION', message, { cause });
  }
}

function fieldsOf(text: string): Fields {
  // OpenCV's "%YAML:1.0" is no valid directive, and `rostopic echo` ends each message with a document marker.
  const body = text.replace(/^\s*%YAML[: ].*$/m, '').replace(/\n---\s*$/, '');
  const document: unknown = parse(body, { logLevel: 'error' });
  if (typeof document !== 'object' || document === null) throw new Error('it holds no named values.');
  return Object.fromEntries(
    Object.entries(document).map(([key, value]) => [key.toLowerCase().replaceAll('_', ''), value]),
  );
}

function intrinsicsOf(fields: Fields): Intrinsics {
  if ('m1' in fields && 'm2' in fields && !('cameramatrix' in fields)) {
    throw new Error('it holds two cameras. Rename the M and D of one to camera_matrix and distortion_coefficients.');
  }
  const matrix = numbersOf(fields, CAMERA_KEYS, 'camera_matrix');
  const [fx, skew, cx, , fy, cy] = matrix;
  if (matrix.length !== 9 || matrix[3] !== 0 || matrix.slice(6).join() !== '0,0,1') {
    throw new Error('camera_matrix must be fx, 0, cx, 0, fy, cy, 0, 0, 1.');
  }
  if (skew !== 0) throw new Error('its camera_matrix has a skew, which is not supported.');
  const distortion = numbersOf(fields, DISTORTION_KEYS, 'distortion_coefficients');
  return { fx, fy, cx, cy, distortion, distortionModel: modelOf(fields, distortion) };
}

function numbersOf(fields: Fields, keys: readonly string[], name: string): number[] {
  const value = keys.map((key) => fields[key]).find((each) => each != null);
  if (value === undefined) throw new Error(`it has no ${name}.`);
  const { data = value, rows, cols } = value as { data?: unknown; rows?: number; cols?: number };
  const numbers = Array.isArray(data) ? data.flat() : [data];
  if (!numbers.every(Number.isFinite)) throw new Error(`${name} must be a list of numbers.`);
  if (rows && cols && rows * cols !== numbers.length) {
    throw new Error(`${name} is ${rows}×${cols}, but has ${numbers.length} numbers.`);
  }
  return numbers;
}

function modelOf(fields: Fields, distortion: readonly number[]): DistortionModel {
  const named = String(fields.distortionmodel ?? '').toLowerCase();
  if (FISHEYE_MODELS.includes(named) || Number(fields.fisheyemodel) === 1) return 'fisheye';
  if (!PLAIN_MODELS.includes(named)) throw new Error(`the distortion model "${named}" is not supported.`);
  const count = distortion.findLastIndex((value) => value !== 0) + 1;
  if (count > 12) throw new Error("OpenCV's tilted sensor model is not supported.");
  return count > 8 ? 'thin-prism' : count > 5 ? 'rational' : count > 0 ? 'brown-conrady' : 'none';
}

function pinholeOf({ intrinsics, model }: Calibration): Intrinsics {
  if (intrinsics) return intrinsics;
  throw new FramewireError('NOT_SUPPORTED', `OpenCV and ROS have no form for the ${model} model. Save it as JSON.`);
}

/** YAML 1.1 readers take an exponent for a number only after a decimal point. */
const decimal = (value: number): string => String(value).replace(/^(-?\d+)(e|$)/, '$1.0$2');

function matrixLines(name: string, rows: number, values: readonly number[], isOpenCv = false): string[] {
  return [
    isOpenCv ? `${name}: !!opencv-matrix` : `${name}:`,
    `  rows: ${rows}`,
    `  cols: ${values.length / rows}`,
    ...(isOpenCv ? ['  dt: d'] : []),
    `  data: [${values.map(decimal).join(', ')}]`,
  ];
}

const sizeLines = (size?: Size): string[] =>
  size ? [`image_width: ${size.width}`, `image_height: ${size.height}`] : [];

/** The names are those of OpenCV's calibration samples. */
export function formatOpenCvYaml(calibration: Calibration): string {
  const { fx, fy, cx, cy, distortion, distortionModel } = pinholeOf(calibration);
  return [
    '%YAML:1.0',
    '---',
    ...sizeLines(calibration.imageSize),
    `fisheye_model: ${distortionModel === 'fisheye' ? 1 : 0}`,
    ...matrixLines('camera_matrix', 3, [fx, 0, cx, 0, fy, cy, 0, 0, 1], true),
    ...matrixLines('distortion_coefficients', distortion.length, distortion, true),
    ...(calibration.rms === undefined ? [] : [`avg_reprojection_error: ${decimal(calibration.rms)}`]),
    '',
  ].join('\n');
}

export function formatRosYaml(calibration: Calibration, cameraName: string): string {
  const { fx, fy, cx, cy, distortion, distortionModel } = pinholeOf(calibration);
  if (distortionModel === 'thin-prism' || !calibration.imageSize) {
    const lack = calibration.imageSize ? 'has no thin prism model' : 'needs the image size';
    throw new FramewireError('NOT_SUPPORTED', `ROS camera_info ${lack}. Save the calibration for OpenCV or as JSON.`);
  }
  const polynomial = distortionModel === 'rational' ? 'rational_polynomial' : 'plumb_bob';
  return [
    ...sizeLines(calibration.imageSize),
    `camera_name: ${JSON.stringify(String(cameraName))}`,
    ...matrixLines('camera_matrix', 3, [fx, 0, cx, 0, fy, cy, 0, 0, 1]),
    `distortion_model: ${distortionModel === 'fisheye' ? 'equidistant' : polynomial}`,
    ...matrixLines('distortion_coefficients', 1, distortion),
    ...matrixLines('rectification_matrix', 3, [1, 0, 0, 0, 1, 0, 0, 0, 1]),
    ...matrixLines('projection_matrix', 3, [fx, 0, cx, 0, 0, fy, cy, 0, 0, 0, 1, 0]),
    '',
  ].join('\n');
}
