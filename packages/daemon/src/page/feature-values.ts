// A feature's value and range as people read them, and its slider's scale.
import type { FeatureBody } from '../http/schemas.js';
import { clamp } from './view.js';

const NOT_QUANTITIES = ['HexNumber', 'IPV4Address', 'MACAddress'];
/** A linear slider over more than this is of no use, and such limits are those of the register, not of the camera. */
const WIDEST_SLIDER = 2 ** 30;
/** A float's slider is logarithmic if its ends differ by this factor, as those of an exposure time do. */
const LOGARITHMIC_RATIO = 1000;

/** Where the description has no name for people, the words of the name in code are set apart. */
export function labelOf({ name, displayName = name }: FeatureBody): string {
  return displayName === name ? name.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})/g, ' ') : displayName;
}

export function numberText(value: number | string, { type, displayPrecision = 6 }: FeatureBody): string {
  if (typeof value === 'string' || type !== 'float') return `${value}`;
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  return `${Number(value.toPrecision(clamp(Math.max(displayPrecision, wholeDigits + 2, 6), 1, 15)))}`;
}

export function valueText(feature: FeatureBody): string {
  const { value, type, text = '' } = feature;
  return type === 'float' && typeof value === 'number' ? numberText(value, feature) : text;
}

export const isQuantity = ({ type, representation = '' }: FeatureBody): boolean =>
  (type === 'integer' || type === 'float') && !NOT_QUANTITIES.includes(representation);

export function rangeText(feature: FeatureBody): string | undefined {
  const { min, max, inc, unit, type, length } = feature;
  if (length !== undefined) return `${type === 'string' ? 'Up to ' : ''}${length} bytes`;
  if (!isQuantity(feature) || min === undefined || max === undefined) return undefined;
  const steps =
    inc === undefined || (inc === 1 && type === 'integer') ? '' : `, in steps of ${numberText(inc, feature)}`;
  return `${numberText(min, feature)} to ${numberText(max, feature)}${unit ? ` ${unit}` : ''}${steps}`;
}

/** The nearest value that the feature takes. */
export function snap(value: number, { min, max, inc, type }: FeatureBody): number {
  const [low, high] = [Number(min ?? -Infinity), Number(max ?? Infinity)];
  const step = Number(inc ?? (type === 'integer' ? 1 : 0));
  if (!step) return clamp(value, low, high);
  const base = Math.abs(low) <= Number.MAX_SAFE_INTEGER ? low : 0;
  const steps = clamp(
    Math.round((value - base) / step),
    Math.ceil((low - base) / step),
    Math.floor((high - base) / step),
  );
  return base + steps * step;
}

/** Between values and a slider's positions, from 0 to 1. */
export interface SliderScale {
  position(value: number): number;
  value(position: number): number;
}

export function sliderScale(feature: FeatureBody): SliderScale | undefined {
  const { min, max, type, representation } = feature;
  if (!isQuantity(feature) || representation === 'PureNumber') return undefined;
  if (typeof min !== 'number' || typeof max !== 'number' || max <= min || max - min > WIDEST_SLIDER) return undefined;
  const isWide = representation === 'Logarithmic' || (type === 'float' && max / min >= LOGARITHMIC_RATIO);
  const [to, from] = min > 0 && isWide ? [Math.log, Math.exp] : [Number, Number];
  return {
    position: (value) => (to(value) - to(min)) / (to(max) - to(min)),
    value(position) {
      if (position <= 0 || position >= 1) return snap(position <= 0 ? min : max, feature);
      const value = from(to(min) + position * (to(max) - to(min)));
      return snap(type === 'float' ? Number(value.toPrecision(3)) : value, feature);
    },
  };
}
