import { FramewireError, messageOf } from '@framewire/base';
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from 'yaml';
import type { KeyPath, Locator } from './places.js';

/** Their values stay as they are written: a serial number such as 00123 or 2e10 is no number. */
const TEXT_KEYS: readonly unknown[] = [
  'name',
  'target',
  'token',
  'user',
  'password',
  'prefix',
  'interface',
  'directory',
];
/** The library's default of 100 is too few for many cameras that share their sections. */
const MAX_ALIASES = 10_000;

function keepAsWritten(document: Document): void {
  visit(document, {
    Pair(_, { key, value }) {
      if (isScalar(key) && TEXT_KEYS.includes(key.value) && isScalar(value) && value.value !== null) {
        value.value = value.source ?? value.value;
      }
    },
    Scalar(_, scalar) {
      if (typeof scalar.value === 'bigint' && Number.isSafeInteger(Number(scalar.value))) {
        scalar.value = Number(scalar.value);
      }
    },
  });
}

/** Where the key at the end of `path` is, or if it is not written, the nearest one above it. */
function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find((item) => String(item.key) === String(key)) : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

export function parseYaml(text: string, file: string): { value: unknown; locate: Locator } {
  const lineCounter = new LineCounter();
  const placeAt = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${file}:${Math.max(line, 1)}:${col}`;
  };
  const refuse = (place: string, problem: string): FramewireError =>
    new FramewireError('INVALID_CONFIG', `${place}: This is not valid YAML. ${problem}.`);

  const options = { lineCounter, merge: true, intAsBigInt: true, prettyErrors: false, logLevel: 'silent' } as const;
  const document = parseDocument(text, options);
  const [flaw] = [...document.errors, ...document.warnings];
  if (flaw) throw refuse(placeAt(flaw.pos[0]), flaw.message);
  visit(document, {
    Alias(_, alias) {
      if (!alias.resolve(document)) throw refuse(placeAt(alias.range?.[0] ?? 0), `No &${alias.source} comes before it`);
    },
  });
  try {
    keepAsWritten(document);
    const value: unknown = document.toJS({ maxAliasCount: MAX_ALIASES });
    return { value, locate: (path) => placeAt(offsetOf(document, path)) };
  } catch (error) {
    throw refuse(file, messageOf(error));
  }
}
