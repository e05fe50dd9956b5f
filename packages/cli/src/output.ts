import { isFramewireError, messageOf, type Logger } from '@framewire/base';

/** The option that every command has. */
export interface JsonOption {
  json?: boolean;
}

/** Text from a camera or a file must not drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

/** Integers beyond 2^53 become decimal strings, and bytes become hexadecimal. */
function jsonValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  if (original instanceof Uint8Array) return `0x${Buffer.from(original).toString('hex')}`;
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** Prints a command's result: `document` under --json, otherwise the lines for people. */
export function printResult(options: JsonOption, document: unknown, lines: string | readonly string[]): void {
  const text = options.json ? JSON.stringify(document, jsonValue, 2) : printable([lines].flat().join('\n'));
  if (text) process.stdout.write(`${text}\n`);
}

/** Lines whose columns are aligned. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)));
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i]))
      .join('  ')
      .trimEnd(),
  );
}

let progressShown = false;

/** Rewrites one line on a terminal's standard error. Logs and pipes get nothing. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r${printable(text).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  progressShown = true;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write('\r\x1b[K');
  progressShown = false;
}

/** A line on standard error. */
export function printNote(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function printWarning(text: string): void {
  printNote(`warning: ${text}`);
}

/** Our own errors are one line. Anything else is a bug, and keeps its stack. */
export function printError(error: unknown): void {
  const isBug = error instanceof Error && !isFramewireError(error) && !('syscall' in error);
  printNote(`error: ${isBug ? error.stack : messageOf(error)}`);
}

/** Shows the library's warnings. */
export const terminalLogger: Logger = {
  debug: () => undefined,
  info: () => undefined,
  warn: (_fields, message) => printWarning(message),
  error: (_fields, message) => printWarning(message),
};
