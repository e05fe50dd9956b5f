import type { Point } from '../../geometry/point.js';
import type { Size } from '../../geometry/rect.js';

/** Points of an image in square buckets, for finding those near a place. */
export class PointIndex<T extends Point> {
  private readonly side: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly buckets: (T[] | undefined)[];

  constructor(points: readonly T[], { width, height }: Size) {
    this.side = Math.sqrt((2 * width * height) / Math.max(points.length, 1));
    this.columns = Math.ceil(width / this.side);
    this.rows = Math.ceil(height / this.side);
    this.buckets = new Array(this.columns * this.rows);
    for (const point of points) {
      (this.buckets[Math.floor(point.y / this.side) * this.columns + Math.floor(point.x / this.side)] ??= []).push(
        point,
      );
    }
  }

  within({ x, y }: Point, radius: number): T[] {
    const found: T[] = [];
    const first = (position: number): number => Math.max(Math.floor((position - radius) / this.side), 0);
    const right = Math.min((x + radius) / this.side, this.columns - 1);
    const bottom = Math.min((y + radius) / this.side, this.rows - 1);
    for (let row = first(y); row <= bottom; row++) {
      for (let column = first(x); column <= right; column++) {
        for (const point of this.buckets[row * this.columns + column] ?? []) {
          if ((point.x - x) ** 2 + (point.y - y) ** 2 <= radius * radius) found.push(point);
        }
      }
    }
    return found;
  }

  /** At least `count` of the points nearest to `center`, if there are so many, in no order. */
  around(center: Point, count: number): T[] {
    for (let radius = this.side / 2; ; radius *= 1.5) {
      const found = this.within(center, radius);
      if (found.length >= count || radius > this.side * (this.columns + this.rows)) return found;
    }
  }
}
