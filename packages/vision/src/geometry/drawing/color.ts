import { invalid } from '../checks.js';

const NAMED = {
  black: '#000000',
  white: '#ffffff',
  gray: '#808080',
  red: '#ff0000',
  green: '#008000',
  lime: '#00ff00',
  blue: '#0000ff',
  yellow: '#ffff00',
  cyan: '#00ffff',
  magenta: '#ff00ff',
  orange: '#ffa500',
  none: '#00000000',
};

/** `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, one of a few CSS names, or red, green and blue from 0 to 255. */
export type Color = `#${string}` | keyof typeof NAMED | readonly [red: number, green: number, blue: number];

export interface Ink {
  /** From 0 to 255. */
  rgb: readonly number[];
  /** From 0 to 1. */
  alpha: number;
}

export function inkOf(color: Color, opacity = 1): Ink {
  if (Array.isArray(color) && color.length === 3 && color.every((value) => value >= 0 && value <= 255)) {
    return { rgb: color.map(Math.round), alpha: opacity };
  }
  const text = Object.hasOwn(NAMED, String(color)) ? NAMED[color as keyof typeof NAMED] : String(color);
  if (!/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)) {
    const names = Object.keys(NAMED).join(', ');
    throw invalid(
      `"${color}" is not a color. Use #rrggbb, #rrggbbaa, [red, green, blue] from 0 to 255, or one of ${names}.`,
    );
  }
  const digits = text.length <= 5 ? text.replace(/[^#]/g, '$&$&') : text;
  const [red, green, blue, alpha = 255] = Array.from(digits.matchAll(/[^#]{2}/g), ([pair]) => parseInt(pair, 16));
  return { rgb: [red, green, blue], alpha: (opacity * alpha) / 255 };
}

/** By the weights of ITU-R BT.601. */
export function luma([red, green, blue]: readonly number[]): number {
  return 0.299 * red + 0.587 * green + 0.114 * blue;
}
