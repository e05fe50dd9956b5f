import { byId, freshContext, onClick, setText } from './dom.js';
import { drawMatches, drawPicture, drawRegion } from './drawing.js';
import type { Shown } from './live.js';
import { pixelAt } from './samples.js';
import { clamp, regionBetween, View, type Point, type Rect } from './view.js';

export interface ViewportOptions {
  /** Marking a region has begun or ended. */
  onMarking(): void;
  onRegion(region: Rect): void;
}

const ZOOM_STEP = Math.SQRT2;
/** Screen pixels. */
const PAN_STEP = 60;
const REGION_STEP = 8;
const LEAST_DRAG = 4;

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** The picture's canvas: zooming, moving, reading pixels and marking a region, by mouse, touch and keyboard. */
export class Viewport {
  readonly view = new View();
  isMarking = false;
  private readonly canvas = byId<HTMLCanvasElement>('picture');
  private readonly pressed = new Map<number, Point>();
  private shown?: Shown;
  private hover?: Point;
  private anchor?: Point;
  private region?: Rect;
  private isDrawDue = false;

  constructor(private readonly options: ViewportOptions) {
    const { canvas, view } = this;
    const on = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type]) => void,
    ) => canvas.addEventListener(type, (event) => this.redrawAfter(() => handle(event)), { passive: false });
    on('pointerdown', (event) => this.press(event));
    on('pointermove', (event) => this.move(event));
    on('pointerup', (event) => this.lift(event));
    on('pointercancel', ({ pointerId }) => this.pressed.delete(pointerId));
    on('pointerleave', () => (this.hover = undefined));
    on('dblclick', () => view.fit());
    on('wheel', (event) => this.turnWheel(event));
    on('keydown', (event) => this.pressKey(event));
    onClick('zoom-in', () => this.redrawAfter(() => view.zoomTo(view.scale * ZOOM_STEP)));
    onClick('zoom-out', () => this.redrawAfter(() => view.zoomTo(view.scale / ZOOM_STEP)));
    onClick('zoom-actual', () => this.redrawAfter(() => view.zoomTo(1)));
    onClick('zoom-fit', () => this.redrawAfter(() => view.fit()));
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  show(shown?: Shown): void {
    const { view } = this;
    const size = shown?.picture.size;
    if (size?.width !== view.picture.width || size.height !== view.picture.height) view.fit();
    view.picture = size ?? view.picture;
    this.redrawAfter(() => (this.shown = shown));
  }

  setMarking(isMarking: boolean): void {
    this.redrawAfter(() => (this.region = this.anchor = undefined));
    this.isMarking = isMarking;
    this.canvas.classList.toggle('marking', isMarking);
    if (isMarking) this.canvas.focus({ preventScroll: true });
    this.options.onMarking();
  }

  private press(event: PointerEvent): void {
    if (!this.shown || event.button > 1) return;
    const at = (this.hover = { x: event.offsetX, y: event.offsetY });
    this.canvas.setPointerCapture(event.pointerId);
    this.pressed.set(event.pointerId, at);
    if (event.shiftKey && !this.isMarking) this.setMarking(true);
    this.anchor = this.isMarking && event.button === 0 && this.pressed.size === 1 ? this.view.toPicture(at) : undefined;
  }

  private move({ pointerId, offsetX: x, offsetY: y }: PointerEvent): void {
    const { view, pressed, anchor } = this;
    const [from, to] = [pressed.get(pointerId), (this.hover = { x, y })];
    if (!from) return;
    pressed.set(pointerId, to);
    const otherFinger = [...pressed.values()].find((point) => point !== to);
    if (anchor) this.region = regionBetween(anchor, view.toPicture(to), view.picture);
    else if (!otherFinger) view.pan(to.x - from.x, to.y - from.y);
    else view.zoomTo((view.scale * distance(to, otherFinger)) / Math.max(distance(from, otherFinger), 1), otherFinger);
  }

  private lift({ pointerId }: PointerEvent): void {
    const { anchor, region, view } = this;
    this.pressed.delete(pointerId);
    this.anchor = undefined;
    if (!anchor || !region) return;
    if (Math.min(region.width, region.height) * view.scale >= LEAST_DRAG) this.options.onRegion(region);
    else this.region = undefined;
  }

  private turnWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 33;
    this.view.zoomTo(this.view.scale * ZOOM_STEP ** (-pixels / 100), { x: event.offsetX, y: event.offsetY });
  }

  private pressKey(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (event.key === 'Enter' && this.region) this.options.onRegion(this.region);
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (this.isMarking) this.region = this.steppedRegion(arrow, event.shiftKey);
    else this.view.pan(-arrow.x * PAN_STEP, -arrow.y * PAN_STEP);
  }

  /** The first key puts a region in the middle of the view. */
  private steppedRegion(arrow: Point, isResizing: boolean): Rect {
    const { center, picture, scale } = this.view;
    const step = Math.ceil(REGION_STEP / scale);
    if (!this.region) {
      const [from, to] = [-8 * step, 8 * step].map((reach) => ({ x: center.x + reach, y: center.y + reach }));
      return regionBetween(from, to, picture);
    }
    const { x, y, width, height } = this.region;
    const [dx, dy] = [arrow.x * step, arrow.y * step];
    return isResizing
      ? { x, y, width: clamp(width + dx, 1, picture.width - x), height: clamp(height + dy, 1, picture.height - y) }
      : { x: clamp(x + dx, 0, picture.width - width), y: clamp(y + dy, 0, picture.height - height), width, height };
  }

  private redrawAfter(change: () => unknown): void {
    change();
    if (this.isDrawDue) return;
    this.isDrawDue = true;
    requestAnimationFrame(() => {
      this.isDrawDue = false;
      this.draw();
    });
  }

  private draw(): void {
    const { canvas, view, shown, region } = this;
    view.screen = { width: canvas.clientWidth, height: canvas.clientHeight };
    const context = freshContext(canvas);
    setText(byId('pixel'), this.pixelText());
    if (!shown) return;
    setText(byId('zoom-actual'), `${Math.round(view.scale * 100)}%`);
    drawPicture(context, view, shown.picture);
    if (shown.result && !this.isMarking) drawMatches(context, view, shown.result, shown.picture);
    if (region) drawRegion(context, view, region);
  }

  private pixelText(): string {
    if (!this.shown || !this.hover) return '';
    const { picture } = this.shown;
    const at = this.view.toPicture(this.hover);
    const [x, y] = [Math.floor(at.x), Math.floor(at.y)];
    if (x < 0 || y < 0 || x >= picture.size.width || y >= picture.size.height) return '';
    const { samples, size, isExact } = picture;
    const [column, row] = [(x * samples.width) / size.width, (y * samples.height) / size.height].map(Math.floor);
    const values = pixelAt(samples, column, row);
    return `x ${x}  y ${y}  ${values.length > 1 ? 'RGB' : 'gray'} ${isExact ? '=' : '≈'} ${values.join(' ')}`;
  }
}
