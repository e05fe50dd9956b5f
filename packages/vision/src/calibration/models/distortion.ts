// The lens formulas, on normalized coordinates (X/Z, Y/Z). Coefficients have OpenCV's meaning and order:
// k1 k2 p1 p2 k3 k4 k5 k6 s1 s2 s3 s4, or k1 k2 k3 k4 for a fisheye.

/** For each model: how many coefficients OpenCV takes, and which of them are used. */
export const DISTORTION_MODELS = {
  none: { length: 5, used: [] },
  radial1: { length: 5, used: [0] },
  radial2: { length: 5, used: [0, 1] },
  radial3: { length: 5, used: [0, 1, 4] },
  'brown-conrady': { length: 5, used: [0, 1, 2, 3, 4] },
  rational: { length: 8, used: [0, 1, 2, 3, 4, 5, 6, 7] },
  'thin-prism': { length: 12, used: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11] },
  fisheye: { length: 4, used: [0, 1, 2, 3] },
} as const;

/**
 * `radial1` to `radial3` have so many radial terms. `brown-conrady` has three, and two tangential ones. `rational`
 * divides by three more, and `thin-prism` adds four to that. `fisheye` is the equidistant model, with four terms.
 */
export type DistortionModel = keyof typeof DISTORTION_MODELS;

export const DISTORTION_MODEL_NAMES = Object.keys(DISTORTION_MODELS) as DistortionModel[];
export const MAX_COEFFICIENTS = 12;

/** A distorted point and its derivatives. One is reused for every point of a solve. */
export class Distorted {
  x = 0.5;
  y = 0.5;
  /** ∂x/∂x, ∂x/∂y, ∂y/∂x and ∂y/∂y. */
  readonly byPoint = new Float64Array(4);
  /** ∂x and ∂y by each coefficient. */
  readonly xByCoefficient = new Float64Array(MAX_COEFFICIENTS);
  readonly yByCoefficient = new Float64Array(MAX_COEFFICIENTS);
}

/** `k` has all twelve coefficients. */
export type Formula = (x: number, y: number, k: ArrayLike<number>, out: Distorted) => void;

export const formulaOf = (model: DistortionModel): Formula => (model === 'fisheye' ? equidistant : polynomial);

/** Scales the point by `gain`, a function of r² whose derivative is `slope`. */
function scaleRadially(x: number, y: number, gain: number, slope: number, out: Distorted): void {
  out.x = x * gain;
  out.y = y * gain;
  out.byPoint[0] = gain + 2 * x * x * slope;
  out.byPoint[1] = out.byPoint[2] = 2 * x * y * slope;
  out.byPoint[3] = gain + 2 * y * y * slope;
}

function polynomial(x: number, y: number, k: ArrayLike<number>, out: Distorted): void {
  const { byPoint, xByCoefficient: dx, yByCoefficient: dy } = out;
  const r2 = x * x + y * y;
  const divisor = 1 + r2 * (k[5] + r2 * (k[6] + r2 * k[7]));
  const gain = (1 + r2 * (k[0] + r2 * (k[1] + r2 * k[4]))) / divisor;
  const slope = k[0] + r2 * (2 * k[1] + 3 * r2 * k[4]) - gain * (k[5] + r2 * (2 * k[6] + 3 * r2 * k[7]));
  scaleRadially(x, y, gain, slope / divisor, out);
  for (let i = 0, power = r2 / divisor; i < 3; i++, power *= r2) {
    const index = i === 2 ? 4 : i;
    dx[index] = x * power;
    dy[index] = y * power;
    dx[5 + i] = -x * gain * power;
    dy[5 + i] = -y * gain * power;
  }

  dx[2] = dy[3] = 2 * x * y;
  dx[3] = r2 + 2 * x * x;
  dy[2] = r2 + 2 * y * y;
  dx[8] = dy[10] = r2;
  dx[9] = dy[11] = r2 * r2;
  out.x += k[2] * dx[2] + k[3] * dx[3] + r2 * (k[8] + r2 * k[9]);
  out.y += k[2] * dy[2] + k[3] * dy[3] + r2 * (k[10] + r2 * k[11]);
  const prismX = 2 * k[8] + 4 * r2 * k[9];
  const prismY = 2 * k[10] + 4 * r2 * k[11];
  byPoint[0] += 2 * k[2] * y + 6 * k[3] * x + prismX * x;
  byPoint[1] += 2 * k[2] * x + 2 * k[3] * y + prismX * y;
  byPoint[2] += 2 * k[2] * x + 2 * k[3] * y + prismY * x;
  byPoint[3] += 6 * k[2] * y + 2 * k[3] * x + prismY * y;
}

function equidistant(x: number, y: number, k: ArrayLike<number>, out: Distorted): void {
  const r2 = Math.max(x * x + y * y, 1e-16);
  const angle = Math.atan(Math.sqrt(r2));
  const base = angle / Math.sqrt(r2);
  let gain = base;
  let byAngle = 1;
  for (let i = 0, power = angle * angle; i < 4; i++, power *= angle * angle) {
    gain += k[i] * base * power;
    byAngle += (2 * i + 3) * k[i] * power;
    out.xByCoefficient[i] = x * base * power;
    out.yByCoefficient[i] = y * base * power;
  }
  scaleRadially(x, y, gain, (byAngle / (1 + r2) - gain) / (2 * r2), out);
}

export function paddedCoefficients(coefficients: readonly number[]): number[] {
  return Array.from({ length: MAX_COEFFICIENTS }, (_, i) => coefficients[i] ?? 0);
}
