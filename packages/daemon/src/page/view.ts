// Where the picture lies on the screen. Here (0, 0) is the picture's corner, so a pixel's center is at 0.5.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export type Rect = Point & Size;

const MAX_SCALE = 80;
const MARGIN = 10;

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** The whole pixels between two corners, as far as they are in the picture. */
export function regionBetween(a: Point, b: Point, { width, height }: Size): Rect {
  const [left, right] = [a.x, b.x].map((x) => Math.round(clamp(x, 0, width))).sort((p, q) => p - q);
  const [top, bottom] = [a.y, b.y].map((y) => Math.round(clamp(y, 0, height))).sort((p, q) => p - q);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export class View {
  screen: Size = { width: 1, height: 1 };
  picture: Size = { width: 1, height: 1 };
  /** Undefined while the picture follows the window. */
  private chosen?: { scale: number; center: Point };

  /** Screen pixels for one of the picture's. */
  get scale(): number {
    return this.chosen?.scale ?? this.fittingScale;
  }

  get center(): Point {
    return this.chosen?.center ?? { x: this.picture.width / 2, y: this.picture.height / 2 };
  }

  toScreen({ x, y }: Point): Point {
    const { center, scale, screen } = this;
    return { x: (x - center.x) * scale + screen.width / 2, y: (y - center.y) * scale + screen.height / 2 };
  }

  toPicture({ x, y }: Point): Point {
    const { center, scale, screen } = this;
    return { x: (x - screen.width / 2) / scale + center.x, y: (y - screen.height / 2) / scale + center.y };
  }

  fit(): void {
    this.chosen = undefined;
  }

  /** What is under `anchor`, a point of the screen, stays there. */
  zoomTo(scale: number, anchor: Point = this.toScreen(this.center)): void {
    const held = this.toPicture(anchor);
    this.chosen = { scale: clamp(scale, Math.min(this.fittingScale / 2, 1), MAX_SCALE), center: this.center };
    const moved = this.toScreen(held);
    this.pan(anchor.x - moved.x, anchor.y - moved.y);
  }

  /** By screen pixels. The picture cannot be pushed out of sight. */
  pan(dx: number, dy: number): void {
    const { center, scale, picture } = this;
    const x = clamp(center.x - dx / scale, 0, picture.width);
    this.chosen = { scale, center: { x, y: clamp(center.y - dy / scale, 0, picture.height) } };
  }

  private get fittingScale(): number {
    const room = (side: keyof Size): number => Math.max(this.screen[side] - 2 * MARGIN, 1) / this.picture[side];
    return Math.min(room('width'), room('height'), MAX_SCALE);
  }
}
