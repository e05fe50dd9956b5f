// Editing regions with a pointer. These functions keep no state and know no user interface.
import { checkedPoint, invalid, nonNegative } from './checks.js';
import type { Drawing } from './drawing/drawing.js';
import type { MarkerStyle } from './drawing/style.js';
import { gripsOf, type HandleName } from './grips.js';
import { distance, type Point } from './point.js';
import { Region } from './region.js';
import { Transform } from './transform.js';

/** Something to drag a region by. */
export interface RegionHandle {
  name: HandleName;
  /** In image coordinates. For `body`, where it was grabbed. */
  position: Point;
}

export interface HandleOptions {
  /** Handles that are not listed, drawn, hit or dragged. Names that the region lacks are ignored. Default: none. */
  disabled?: readonly HandleName[];
  /** Zoom and pan, from the image to the screen that the cursor is on. Default: none. */
  view?: Transform;
  /** How near to a handle the cursor must be, in screen pixels. Default: 6. */
  reach?: number;
}

export function regionHandles(region: Region, { disabled = [] }: HandleOptions = {}): RegionHandle[] {
  return gripsOf(region)
    .filter(({ name }) => !disabled.includes(name))
    .map(({ name, position }) => ({ name, position }));
}

/** The nearest handle within reach of the cursor, or else `body` if the cursor is inside the region. */
export function hitTestRegion(region: Region, cursor: Point, options: HandleOptions = {}): RegionHandle | undefined {
  const { view = Transform.identity, reach = 6, disabled = [] } = options;
  const position = view.invert().apply(checkedPoint(cursor, 'cursor'));
  const away = (handle: RegionHandle): number => distance(view.apply(handle.position), cursor);
  const [nearest] = regionHandles(region, options).sort((a, b) => away(a) - away(b));
  if (nearest && away(nearest) <= nonNegative(reach, 'reach')) return nearest;
  return region.contains(position) && !disabled.includes('body') ? { name: 'body', position } : undefined;
}

/** The region with a handle pulled to the cursor. Throughout a drag, pass the region as it was when the drag began. */
export function dragRegion(region: Region, handle: RegionHandle, cursor: Point, options: HandleOptions = {}): Region {
  const { view = Transform.identity, disabled = [] } = options;
  if (disabled.includes(handle.name)) return region;
  const to = view.invert().apply(checkedPoint(cursor, 'cursor'));
  if (handle.name === 'body') return region.follow(handle.position, to);
  const grip = gripsOf(region).find(({ name }) => name === handle.name);
  if (!grip) throw invalid(`This ${region.shape.kind} region has no handle "${handle.name}". See regionHandles().`);
  return new Region(grip.drag(to));
}

export function drawHandles(drawing: Drawing, region: Region, options: HandleOptions & MarkerStyle = {}): void {
  for (const { name, position } of regionHandles(region, options)) {
    const shape = name === 'center' ? 'plus' : name === 'rotate' || name.endsWith('Angle') ? 'circle' : 'square';
    drawing.marker(position, { shape, size: 7, ...options });
  }
}
