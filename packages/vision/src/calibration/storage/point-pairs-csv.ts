import { FramewireError, messageOf, textOf } from '@framewire/base';
import { parse } from 'csv-parse/browser/esm/sync';
import { invalid, oneOf } from '../../geometry/checks.js';
import type { PointPair } from '../view.js';
import { type DecimalMark, decimalMarkOf, isNumeric, numberOf } from './csv-numbers.js';

export interface PointPairsOptions {
  /** The headings over image x, image y, world x and world y. Default: the usual ones are recognized. */
  columns?: readonly string[];
  /** Default: what the numbers show. A file with nothing but the likes of `1,234` is refused. */
  decimalMark?: '.' | ',';
}

interface Row {
  line: number;
  cells: string[];
}

interface Table {
  delimiter: string;
  /** The rows of data, and where in them the four values are. */
  rows: Row[];
  places: number[];
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
const IMAGE = '(image|img|pixel|pix|px|camera|cam|vision|i|p)';
const WORLD = '(world|robot|machine|stage|board|object|real|mm|w|r)';
const heading = (side: string, axis: string, ...others: string[]): RegExp =>
  new RegExp(`^(${[`${side}(point)?${axis}`, axis + side, ...others].join('|')})(px|pixels?|[muc]?m|in|inch)?$`);
const HEADINGS = [
  heading(IMAGE, 'x', 'u', 'col', 'column'),
  heading(IMAGE, 'y', 'v', 'row'),
  heading(WORLD, 'x'),
  heading(WORLD, 'y'),
];

/**
 * Reads point pairs from CSV: image x, image y, world x and world y, in that order or under headings such as
 * `image x`, `u` or `Robot Y (mm)`. Throws `INVALID_POINT_PAIRS` with the line at fault.
 */
export function parsePointPairs(csv: string | Uint8Array, options: PointPairsOptions = {}): PointPair[] {
  if (options.columns && options.columns.length !== 4) throw invalid('columns must name four headings.');
  const { delimiter, rows, places } = findTable(textOf(csv), options);
  const mark = options.decimalMark
    ? oneOf(options.decimalMark, 'decimalMark', ['.', ','])
    : markOf(rows, places, delimiter);
  return rows.map(({ line, cells }) => {
    const [imageX, imageY, worldX, worldY] = places.map((place) => {
      const value = numberOf(cells[place] ?? '', mark);
      if (Number.isFinite(value)) return value;
      const found = cells[place] ? `"${cells[place].slice(0, 40)}"` : 'nothing';
      throw damaged(`Line ${line} has ${found} in column ${place + 1}, where a number like 12${mark}5 must be.`);
    });
    return { image: { x: imageX, y: imageY }, world: { x: worldX, y: worldY } };
  });
}

const damaged = (message: string): FramewireError => new FramewireError('INVALID_POINT_PAIRS', message);

function findTable(text: string, { columns }: PointPairsOptions): Table {
  let failure: unknown;
  for (const delimiter of DELIMITERS.filter((each) => text.includes(each))) {
    try {
      const table = tableOf(rowsOf(text, delimiter), columns);
      if (table) return { delimiter, ...table };
    } catch (error) {
      failure ??= error;
    }
  }
  if (failure) throw damaged(messageOf(failure));
  throw damaged(
    columns
      ? `No line has the headings ${columns.join(', ')}.`
      : 'There are no point pairs. Head four columns "image x", "image y", "world x" and "world y", or name your own headings.',
  );
}

function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  // Between spaces, the # before a line of headings would count as a column.
  parse(delimiter === ' ' ? text.replace(/^# +/gm, '#') : text, {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== ' ',
    on_record: (record: string[], { lines }) => {
      const cells = record.map((cell) => cell.trim()).filter((cell) => cell !== '' || delimiter !== ' ');
      if (cells.some((cell) => cell !== '')) rows.push({ line: lines, cells });
      return null;
    },
  });
  return rows;
}

function tableOf(all: Row[], columns?: readonly string[]): Omit<Table, 'delimiter'> | undefined {
  // A comment begins with #, but so does a spreadsheet's #N/A.
  const isData = ({ cells }: Row): boolean =>
    !cells[0].startsWith('#') || /^#(\d|[A-Z/0]+[!?]$|N\/A$|#+$)/.test(cells[0]);
  const first = all.findIndex(({ cells }) => cells.filter(isNumeric).length >= 4);
  if (first < 0) return undefined;
  for (let i = first - 1; i >= 0; i--) {
    const places = placesOf(all[i].cells, columns);
    if (!places) continue;
    const rows = all.slice(i + 1).filter((row) => isData(row) && !placesOf(row.cells, columns));
    const width = all[i].cells.length;
    const wide = rows.find(({ cells }) => cells.slice(width).some((cell) => cell !== ''));
    if (wide) throw new Error(`Line ${wide.line} has more values than there are headings. Quote any decimal commas.`);
    return { rows, places };
  }
  // Headings that we cannot read may stand for another order, so only bare numbers are taken in the usual one.
  const isTitle = ({ cells }: Row): boolean => cells.filter((cell) => cell !== '').length < 4;
  if (columns || !all.slice(0, first).filter(isData).every(isTitle)) return undefined;
  const places = all[first].cells.flatMap((cell, i) => (cell === '' ? [] : [i]));
  const rows = all.slice(first).filter(isData);
  const odd = rows.find(({ cells }) => cells.filter((cell) => cell !== '').length !== 4);
  if (odd) throw new Error(`Line ${odd.line} does not have four values. Mend it, or put headings over the columns.`);
  return { rows, places };
}

function placesOf(cells: readonly string[], columns?: readonly string[]): number[] | undefined {
  const plain = (text: string): string =>
    text
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]|μ/gu, '');
  const names = cells.map(plain);
  const where = (matches: (name: string) => boolean): number[] =>
    names.flatMap((name, i) => (matches(name) ? [i] : []));
  let found = columns
    ? columns.map((column) => where((name) => name === plain(column)))
    : HEADINGS.map((pattern) => where((name) => pattern.test(name)));
  // A bare x and y belong to whichever side has no headings of its own.
  if (!columns && found[0].length + found[2].length === 1) {
    found = found.map((places, i) => (places.length > 0 ? places : where((name) => name === 'xy'[i % 2])));
  }
  const places = found.flat();
  return found.every((each) => each.length === 1) && new Set(places).size === 4 ? places : undefined;
}

function markOf(rows: Row[], places: number[], delimiter: string): DecimalMark {
  const mark = decimalMarkOf(
    rows.flatMap(({ cells }) => places.map((place) => cells[place] ?? '')),
    delimiter,
  );
  if (typeof mark === 'string') return mark;
  const line = rows.find(({ cells }) => cells.includes(mark.ambiguous))?.line;
  throw damaged(
    `"${mark.ambiguous}" on line ${line} may be a fraction or a whole number. Say which decimal mark the file uses.`,
  );
}
