import { featureError, quote } from './errors.js';
import { bytesToInteger, integerToBytes, narrow, parseFloatingPoint, parseInteger } from './numbers.js';
import type { FeatureInfo, FeatureType, FeatureValue } from './types.js';

const EXPECTED: Partial<Record<FeatureType, string>> = {
  integer: 'an integer',
  float: 'a number such as 1.5',
  boolean: 'true or false',
  register: 'bytes in hexadecimal',
};

const hexToBytes = (digits: string): Uint8Array => Uint8Array.from(Buffer.from(digits, 'hex'));

function integerFromText(text: string): number | bigint | undefined {
  if (/^\d{1,3}(\.\d{1,3}){3}$/.test(text)) {
    const parts = text.split('.').map(Number);
    return parts.every((part) => part < 256) ? narrow(bytesToInteger(Uint8Array.from(parts), false)) : undefined;
  }
  if (/^[\da-f]{2}([:-][\da-f]{2}){5}$/i.test(text)) return Number.parseInt(text.replace(/[:-]/g, ''), 16);
  const integer = parseInteger(text);
  if (integer !== undefined) return narrow(integer);
  const float = parseFloatingPoint(text);
  return Number.isSafeInteger(float) ? float : undefined;
}

function fromText(type: FeatureType, text: string, entries: readonly string[]): FeatureValue | undefined {
  switch (type) {
    case 'integer':
      return integerFromText(text);
    case 'float':
      return parseFloatingPoint(text);
    case 'boolean':
      return /^(true|1|on|yes)$/i.test(text) ? true : /^(false|0|off|no)$/i.test(text) ? false : undefined;
    case 'register':
      return /^(0x)?[\da-f]*$/i.test(text) && text.length % 2 === 0 ? hexToBytes(text.replace(/^0x/i, '')) : undefined;
    default:
      if (entries.includes(text)) return text;
      return entries.find((entry) => entry.toLowerCase() === text.toLowerCase()) ?? text;
  }
}

/** The value that a person means by `text`. `entries` are an enumeration's names, which may be typed in any case. */
export function parseValue(
  name: string,
  type: FeatureType,
  text: string,
  entries: readonly string[] = [],
): FeatureValue {
  const value = type === 'string' ? text : fromText(type, text.trim(), entries);
  if (value === undefined) throw featureError('WRONG_TYPE', name, `takes ${EXPECTED[type]}, not ${quote(text)}.`);
  return value;
}

/** A value as text that `NodeMap.parse` reads back, with addresses and masks in their usual notation. */
export function formatValue(value: FeatureValue, info: Pick<FeatureInfo, 'representation'> = {}): string {
  if (value instanceof Uint8Array) return `0x${Buffer.from(value).toString('hex')}`;
  if ((typeof value !== 'bigint' && !Number.isInteger(value)) || Number(value) < 0) return String(value);
  const integer = BigInt(value);
  if (info.representation === 'HexNumber') return `0x${integer.toString(16).toUpperCase()}`;
  if (info.representation === 'IPV4Address' && integer < 2n ** 32n) return integerToBytes(integer, 4, false).join('.');
  if (info.representation === 'MACAddress' && integer < 2n ** 48n) {
    return Array.from(integerToBytes(integer, 6, false), (byte) => byte.toString(16).padStart(2, '0')).join(':');
  }
  return String(value);
}
