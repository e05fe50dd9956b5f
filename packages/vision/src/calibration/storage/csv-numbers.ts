// Numbers as spreadsheets write them in different countries.

export type DecimalMark = '.' | ',';

function pattern(mark: string, group: string): RegExp {
  return new RegExp(
    `^[+-]?((\\d+|[1-9]\\d{0,2}([${group} ']\\d{3})+)([${mark}]\\d*)?|[${mark}]\\d+)(e[+-]?\\d+)?$`,
    'i',
  );
}

const PATTERNS = { '.': pattern('.', ','), ',': pattern(',', '.') };

/** NaN unless the whole cell is a number. */
export function numberOf(cell: string, mark: DecimalMark): number {
  const text = cell.normalize('NFKC').replace('\u2212', '-').replaceAll('\u2019', "'").trim();
  if (!PATTERNS[mark].test(text)) return NaN;
  return Number(text.replace(mark === '.' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(numberOf(cell, '.')) || !Number.isNaN(numberOf(cell, ','));
}

/** The mark that the cells give away, or else a cell that reads differently with each. */
export function decimalMarkOf(cells: readonly string[], delimiter: string): DecimalMark | { ambiguous: string } {
  const readable = (mark: DecimalMark): number => cells.filter((cell) => !Number.isNaN(numberOf(cell, mark))).length;
  const lead = readable('.') - readable(',');
  if (lead !== 0) return lead > 0 ? '.' : ',';
  // Semicolons come from the countries in which 1.234 is a whole number.
  const doubtful = delimiter === ';' ? /[.,]/ : /,/;
  const ambiguous = cells.find(
    (cell) => doubtful.test(cell) && !Number.isNaN(numberOf(cell, '.') + numberOf(cell, ',')),
  );
  return ambiguous === undefined ? '.' : { ambiguous };
}
