// What is drawn on the picture's canvas.
import type { ResultBody } from '../http/schemas.js';
import type { Picture } from './picture.js';
import { pixelAt } from './samples.js';
import { regionBetween, type Point, type Rect, type View } from './view.js';

type Context = CanvasRenderingContext2D;

const MATCH_COLOR = '#3ddc84';
const REGION_COLOR = '#ffc53d';
const MAX_DRAWN_MATCHES = 2000;
const MAX_LABELS = 50;
/** From this scale on, a pixel has room for its value. */
const VALUES_SCALE = 40;

function label(context: Context, text: string, { x, y }: Point, color: string): void {
  context.font = '600 11px ui-monospace, monospace';
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  const width = context.measureText(text).width + 10;
  context.fillStyle = color;
  context.beginPath();
  context.roundRect(x - width / 2, y - 9, width, 17, 4);
  context.fill();
  context.fillStyle = '#0b1016';
  context.fillText(text, x, y);
}

/** With a dark edge, to show on any picture. */
function strokeClearly(context: Context, color: string): void {
  context.lineJoin = context.lineCap = 'round';
  Object.assign(context, { strokeStyle: '#0008', lineWidth: 3.5 }).stroke();
  Object.assign(context, { strokeStyle: color, lineWidth: 1.5 }).stroke();
}

function onScreen(view: View, region: Rect): [x: number, y: number, width: number, height: number] {
  const { x, y } = view.toScreen(region);
  return [x, y, region.width * view.scale, region.height * view.scale];
}

function drawValues(context: Context, view: View, { samples, size }: Picture): void {
  const corner = { x: view.screen.width + view.scale, y: view.screen.height + view.scale };
  const seen = regionBetween(view.toPicture({ x: -view.scale, y: -view.scale }), view.toPicture(corner), size);
  const middleGray = 2 ** (8 * samples.data.BYTES_PER_ELEMENT - 1);
  Object.assign(context, { font: '10px ui-monospace, monospace', textAlign: 'center', textBaseline: 'middle' });
  for (let y = seen.y; y < seen.y + seen.height; y++) {
    for (let x = seen.x; x < seen.x + seen.width; x++) {
      const values = pixelAt(samples, x, y);
      const at = view.toScreen({ x: x + 0.5, y: y + 0.5 });
      context.fillStyle = (values[1] ?? values[0]) > middleGray ? '#000' : '#fff';
      values.forEach((value, row) => context.fillText(`${value}`, at.x, at.y + 11 * (row - (values.length - 1) / 2)));
    }
  }
}

export function drawPicture(context: Context, view: View, picture: Picture): void {
  context.imageSmoothingEnabled = view.scale < 2;
  context.drawImage(picture.bitmap, ...onScreen(view, { x: 0, y: 0, ...picture.size }));
  if (picture.isExact && view.scale >= VALUES_SCALE) drawValues(context, view, picture);
}

/** Matches from another frame than the one that is shown are faint. */
export function drawMatches(context: Context, view: View, { id, matches }: ResultBody, { frame }: Picture): void {
  context.globalAlpha = id === frame.id ? 1 : 0.35;
  // A result has (0, 0) at the center of the first pixel.
  const place = ({ x, y }: Point): Point => view.toScreen({ x: x + 0.5, y: y + 0.5 });
  context.beginPath();
  for (const match of matches.slice(0, MAX_DRAWN_MATCHES)) {
    const [first, ...others] = match.corners.map(place);
    context.moveTo(first.x, first.y);
    for (const { x, y } of others) context.lineTo(x, y);
    context.closePath();
    const { x, y } = place(match);
    const radians = (match.angle * Math.PI) / 180;
    context.moveTo(x + 22 * Math.cos(radians), y + 22 * Math.sin(radians));
    context.arc(x, y, 3, radians, radians + 2 * Math.PI);
  }
  strokeClearly(context, MATCH_COLOR);
  for (const [index, { corners, score }] of matches.slice(0, MAX_LABELS).entries()) {
    const places = corners.map(place);
    const x = places.reduce((sum, corner) => sum + corner.x, 0) / places.length;
    const y = Math.max(Math.min(...places.map((corner) => corner.y)) - 12, Math.min(12, places[0].y));
    label(context, `${index + 1} · ${score.toFixed(1)}`, { x, y }, MATCH_COLOR);
  }
}

export function drawRegion(context: Context, view: View, region: Rect): void {
  const [x, y, width, height] = onScreen(view, region);
  context.beginPath();
  context.rect(0, 0, view.screen.width, view.screen.height);
  context.rect(x, y, width, height);
  context.fillStyle = '#0006';
  context.fill('evenodd');
  context.beginPath();
  context.rect(x, y, width, height);
  strokeClearly(context, REGION_COLOR);
  label(context, `${region.width} × ${region.height}`, { x: x + width / 2, y: y + height + 14 }, REGION_COLOR);
}
