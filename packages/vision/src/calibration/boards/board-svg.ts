import { invalid, nonNegative, positive } from '../../geometry/checks.js';
import { type Board, cellsOf, checkedBoard, spanOf } from './board.js';

/** Lengths are in millimeters, as the board's pitch is taken to be. */
export interface BoardSvgOptions {
  /** White space around the print. Default: one pitch. */
  margin?: number;
  /** Of a circle. Default: half the distance to the nearest circle. */
  diameter?: number;
}

const length = (value: number): number => Number(value.toPrecision(10));

/** A board to print at 100%, with its size and pitch in small gray letters at the foot. */
export function boardToSvg(board: Board, options: BoardSvgOptions = {}): string {
  const { kind, columns, rows, pitch } = checkedBoard(board);
  const margin = nonNegative(options.margin ?? pitch, 'margin');
  const nearest = kind === 'staggered-circles' ? Math.SQRT2 * pitch : pitch;
  const diameter = positive(options.diameter ?? nearest / 2, 'diameter');
  if (diameter >= nearest) throw invalid(`Circles of ${diameter} would touch: they are ${length(nearest)} apart.`);

  const border = margin + (kind === 'chessboard' ? pitch : diameter / 2);
  const span = spanOf(board);
  const [width, height] = [span.x, span.y].map((pitches) => length(pitches * pitch + 2 * border));
  const marks = kind === 'chessboard' ? squares(board) : circles(board, diameter / pitch);
  const caption = `--board ${kind} --size ${columns}x${rows} --pitch ${pitch}`;
  const letters = length(Math.min(margin / 5, width / caption.length));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<g transform="translate(${length(border)} ${length(border)}) scale(${pitch})">`,
    ...marks,
    '</g>',
    `<text x="${length(margin)}" y="${length(height - letters)}" font-family="sans-serif" font-size="${letters}" fill="#999">${caption}</text>`,
    '</svg>',
    '',
  ].join('\n');
}

/** The top left square is black, which is how `findBoard` tells the first corner. */
function squares({ columns, rows }: Board): string[] {
  return Array.from({ length: rows + 1 }, (_, y) => {
    let path = '';
    for (let x = y % 2; x <= columns; x += 2) path += `M${x - 1} ${y - 1}h1v1h-1z`;
    return `<path d="${path}"/>`;
  });
}

function circles(board: Board, diameter: number): string[] {
  return cellsOf(board).map(({ x, y }) => `<circle cx="${x}" cy="${y}" r="${length(diameter / 2)}"/>`);
}
