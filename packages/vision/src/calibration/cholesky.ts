/**
 * A symmetric positive definite system, factored once and solved for many right sides. The solver and the detector
 * factor thousands of small ones, where ml-matrix spends most of its time on allocation.
 */
export class Cholesky {
  private constructor(
    private readonly lower: Float64Array,
    private readonly size: number,
  ) {}

  /** Reads the lower triangle of `matrix`, row by row. Undefined where it is not positive definite. */
  static factor(matrix: Float64Array, size: number): Cholesky | undefined {
    const lower = matrix.slice();
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = lower[i * size + j];
        for (let k = 0; k < j; k++) sum -= lower[i * size + k] * lower[j * size + k];
        if (i === j && !(sum > 0)) return undefined;
        lower[i * size + j] = i === j ? Math.sqrt(sum) : sum / lower[j * size + j];
      }
    }
    return new Cholesky(lower, size);
  }

  solve(values: ArrayLike<number>): number[] {
    const { lower, size } = this;
    const x: number[] = [];
    for (let i = 0; i < size; i++) {
      let sum = values[i];
      for (let k = 0; k < i; k++) sum -= lower[i * size + k] * x[k];
      x.push(sum / lower[i * size + i]);
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let k = i + 1; k < size; k++) x[i] -= lower[k * size + i] * x[k];
      x[i] /= lower[i * size + i];
    }
    return x;
  }
}

/** Least squares for two unknown vectors, x and y, that share their equations. */
export class PlanarFit {
  private readonly normal: Float64Array;
  private readonly sides: [Float64Array, Float64Array];

  constructor(private readonly size: number) {
    this.normal = new Float64Array(size * size);
    this.sides = [new Float64Array(size), new Float64Array(size)];
  }

  /** Asks that the unknowns at `indices`, which ascend, times `weights` sum to (x, y). */
  add(indices: readonly number[], weights: readonly number[], x: number, y: number): void {
    for (let i = 0; i < indices.length; i++) {
      for (let j = 0; j <= i; j++) this.normal[indices[i] * this.size + indices[j]] += weights[i] * weights[j];
      this.sides[0][indices[i]] += weights[i] * x;
      this.sides[1][indices[i]] += weights[i] * y;
    }
  }

  /** Unknowns that the equations leave open come out as 0. */
  solve(): { x: number[]; y: number[] } {
    for (let i = 0; i < this.size; i++) this.normal[i * (this.size + 1)] += 1e-10;
    const system = Cholesky.factor(this.normal, this.size);
    const [x, y] = this.sides.map((side) => system?.solve(side) ?? new Array<number>(this.size).fill(0));
    return { x, y };
  }
}
