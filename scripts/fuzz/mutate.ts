// Damage of the kinds that find mistakes in parsers: limits of number types, and pieces lost, repeated or moved.
import type { Dice } from './dice.js';

const WORDS = [
  0,
  1,
  2,
  3,
  7,
  8,
  16,
  0x7f,
  0x80,
  0xff,
  0x100,
  0x7fff,
  0x8000,
  0xffff,
  2 ** 24,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
];
const NUMBERS = [0, -1, 1, 0.5, 2, 3, 65, 1e-300, 1e5, -1e9, 2 ** 31, 2 ** 32, 2 ** 53, 1e308];
const NAMES = [
  '',
  '__proto__',
  'constructor',
  'toString',
  'NaN',
  'Infinity',
  '0xFFFFFFFFFFFFFFFFFF',
  '-0x8000000000000000',
];
const MARKS = [...'<>&"\'/=\\{}[]():,;#*-.\t\n\r\0 é', '&#x110000;', '<![CDATA[', '<!--'];

function changeBytes(dice: Dice, input: Buffer): Buffer {
  // Headers are near the start.
  const at = dice.below(dice.oneIn(2) ? Math.min(input.length, 64) : input.length);
  const end = at + 1 + dice.below(dice.pick([4, 64, input.length]));
  const bytes = Buffer.from(input);
  const size = dice.pick([1, 2, 4]);
  const choice = dice.below(10);
  if (choice === 0) return bytes.subarray(0, at);
  if (choice === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]);
  if (choice === 2) return Buffer.concat([bytes.subarray(0, end), bytes.subarray(at)]);
  if (choice < 6) bytes[at] ^= 1 << dice.below(8);
  else if (at + size <= bytes.length) {
    bytes[dice.oneIn(2) ? 'writeUIntBE' : 'writeUIntLE'](dice.pick(WORDS) % 256 ** size, at, size);
  }
  return bytes;
}

export function mutateBytes(dice: Dice, bytes: Buffer): Buffer {
  return dice.repeat(bytes, (input) => changeBytes(dice, input));
}

function changeText(dice: Dice, text: string): string {
  const choice = dice.below(6);
  const pattern = [/.*\n/g, /-?\b\d[\w.]*/g, /-?\b\d[\w.]*/g, /(?<=>)\w+(?=<)|\b[a-z]\w*(?![\w>=])/gi, /\w+/g, /\W/g][
    choice
  ];
  const pieces = [...text.matchAll(pattern)];
  if (pieces.length === 0) return text;
  const { 0: old, index } = dice.pick(pieces);
  const odd = choice === 0 ? ['', old + old] : choice === 5 ? MARKS : [...NUMBERS, ...NAMES];
  const replacement = dice.oneIn(choice === 3 ? 1 : 2) ? dice.pick(pieces)[0] : dice.pick<string | number>(odd);
  return text.slice(0, index) + replacement + text.slice(index + old.length);
}

export function mutateText(dice: Dice, text: string): Buffer {
  const bytes = Buffer.from(dice.repeat(text, (input) => changeText(dice, input)));
  return dice.oneIn(10) ? mutateBytes(dice, bytes) : bytes;
}

type Place = [owner: Record<string, unknown>, key: string];

function placesIn(value: unknown): Place[] {
  if (typeof value !== 'object' || value === null) return [];
  // A long list would take all the changes.
  const entries = Object.entries(value).slice(0, Array.isArray(value) ? 3 : undefined);
  return entries.flatMap(([key, item]) => [[value, key] as Place, ...placesIn(item)]);
}

/** The result is still JSON, so it gets past the parser to the checks behind it. */
export function mutateJson(dice: Dice, text: string): string {
  return dice.repeat(text, (input) => {
    const document: unknown = JSON.parse(input);
    const places = placesIn(document);
    if (places.length === 0) return input;
    const [[owner, key], [otherOwner, otherKey]] = [dice.pick(places), dice.pick(places)];
    const others = [undefined, null, true, [], {}, structuredClone(otherOwner[otherKey]), dice.pick(NAMES)];
    owner[key] = typeof owner[key] === 'number' && !dice.oneIn(3) ? dice.pick(NUMBERS) : dice.pick(others);
    return JSON.stringify(document);
  });
}
