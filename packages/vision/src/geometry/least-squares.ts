import { Matrix, SingularValueDecomposition } from 'ml-matrix';

/** Linear equations, each `row` · x = `value`. */
export interface Equations {
  rows: number[][];
  values: number[];
}

/** Goes through the normal equations, which suits our few unknowns in normalized coordinates and any number of rows. */
function decompose(rows: number[][]): SingularValueDecomposition {
  return new SingularValueDecomposition(new Matrix(rows).gram());
}

export function solveLeastSquares({ rows, values }: Equations): number[] {
  const projected = rows[0].map((_, column) => rows.reduce((sum, row, i) => sum + row[column] * values[i], 0));
  return decompose(rows).solve(Matrix.columnVector(projected)).to1DArray();
}

/** The unit vector that `rows` map nearest to zero, and how firmly they rule out any other: from 0 to 1. */
export function nullVector(rows: number[][]): { vector: number[]; firmness: number } {
  const { diagonal, rightSingularVectors } = decompose(rows);
  const last = diagonal.length - 1;
  return { vector: rightSingularVectors.getColumn(last), firmness: Math.sqrt(diagonal[last - 1] / diagonal[0]) };
}

const MAX_STEPS = 50;
const SMALLEST_STEP = 1e-12;
/** A change of the cost by less than this share of it is rounding. */
const SETTLED = 1e-12;

/** Gauss-Newton, halving any step that makes things worse. `linearize` gives the Jacobian and the residuals. */
export function minimize(start: number[], linearize: (parameters: number[]) => Equations): number[] {
  const evaluate = (parameters: number[]): Equations & { parameters: number[]; cost: number } => {
    const equations = linearize(parameters);
    return { ...equations, parameters, cost: equations.values.reduce((sum, value) => sum + value * value, 0) };
  };
  let best = evaluate(start);
  let step = Number.isFinite(best.cost) ? solveLeastSquares(best) : [];
  for (let i = 0; i < MAX_STEPS && Math.hypot(...step) > SMALLEST_STEP; i++) {
    const trial = evaluate(best.parameters.map((value, k) => value + step[k]));
    if (Math.abs(trial.cost - best.cost) <= SETTLED * best.cost) return trial.parameters;
    if (trial.cost < best.cost) {
      best = trial;
      step = solveLeastSquares(best);
    } else {
      step = step.map((value) => value / 2);
    }
  }
  return best.parameters;
}
