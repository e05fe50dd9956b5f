// Analytic shapes for rendered test scenes. They share no code with the product's regions and transforms.

/** The distance from a point to the shape's edge, negative inside. It may understate the distance, never overstate it. */
export type Solid = (x: number, y: number) => number;

/** Where a solid's origin lies, and how it is turned (degrees, clockwise) and scaled about that origin. */
export interface Pose {
  x: number;
  y: number;
  angle?: number;
  scale?: number;
  /** Along the solid's own y axis. Default: `scale`. */
  scaleY?: number;
}

export function disk(radius: number): Solid {
  return (x, y) => Math.sqrt(x * x + y * y) - radius;
}

/** Centered on the origin. */
export function box(width: number, height: number): Solid {
  return (x, y) => Math.max(Math.abs(x) - width / 2, Math.abs(y) - height / 2);
}

/** Everything with x above 0. */
export const halfPlane: Solid = (x) => -x;

export function polygon(corners: readonly (readonly [x: number, y: number])[]): Solid {
  return (x, y) => {
    let nearest = Infinity;
    let inside = false;
    for (let i = 0, j = corners.length - 1; i < corners.length; j = i++) {
      const ex = corners[j][0] - corners[i][0];
      const ey = corners[j][1] - corners[i][1];
      const px = x - corners[i][0];
      const py = y - corners[i][1];
      const t = Math.min(Math.max((px * ex + py * ey) / (ex * ex + ey * ey), 0), 1);
      nearest = Math.min(nearest, (px - t * ex) ** 2 + (py - t * ey) ** 2);
      if (py < 0 !== py < ey && px < (ex * py) / ey) inside = !inside;
    }
    return inside ? -Math.sqrt(nearest) : Math.sqrt(nearest);
  };
}

export function joined(...solids: Solid[]): Solid {
  return solids.reduce((a, b) => (x, y) => Math.min(a(x, y), b(x, y)));
}

export function without(solid: Solid, ...holes: Solid[]): Solid {
  return holes.reduce((rest, hole) => (x, y) => Math.max(rest(x, y), -hole(x, y)), solid);
}

export function posed(solid: Solid, { x: x0, y: y0, angle = 0, scale = 1, scaleY = scale }: Pose): Solid {
  const cos = Math.cos((angle * Math.PI) / 180);
  const sin = Math.sin((angle * Math.PI) / 180);
  const least = Math.min(scale, scaleY);
  return (x, y) => least * solid(((x - x0) * cos + (y - y0) * sin) / scale, ((y - y0) * cos - (x - x0) * sin) / scaleY);
}

/** A part with no symmetry, with corners and curves, that fits 100×100 pixels around the origin. */
export const bracket: Solid = without(
  joined(
    posed(box(76, 30), { x: 0, y: 22 }),
    posed(box(28, 60), { x: -24, y: 0 }),
    posed(disk(19), { x: -20, y: -22 }),
  ),
  posed(disk(8), { x: -20, y: -22 }),
  posed(box(22, 9), { x: 14, y: 22, angle: 15 }),
);
