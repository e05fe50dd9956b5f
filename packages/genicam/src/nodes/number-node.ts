import { featureError } from '../errors.js';
import { INT64_MAX, INT64_MIN, narrow, type Numeric, toInteger, toIntegerLimit } from '../numbers.js';
import { attempt, together } from '../pending.js';
import type { FeatureInfo, FeatureValue } from '../types.js';
import { type Limit, Node } from './node.js';

const INTEGER_LIMITS = { min: INT64_MIN, max: INT64_MAX, inc: 1n };
const FLOAT_LIMITS = { min: -Number.MAX_VALUE, max: Number.MAX_VALUE, inc: undefined };

/** What integers and floats share, wherever their value comes from: conversion, limits and the range check. */
export abstract class NumberNode extends Node {
  abstract override readonly type: 'integer' | 'float';

  override get(): FeatureValue {
    return narrow(this.number());
  }

  override set(value: FeatureValue): void {
    const whole = typeof value === 'bigint' || Number.isInteger(value);
    if (this.type === 'integer' && !whole) throw this.wrongType('an integer', value);
    if (!whole && (typeof value !== 'number' || Number.isNaN(value))) throw this.wrongType('a number', value);
    this.setNumber(value as Numeric);
  }

  override number(): Numeric {
    return this.context.evaluate(this, 'value', () => this.convert(this.read()));
  }

  override setNumber(value: Numeric): void {
    this.context.evaluate(this, 'write', () => {
      const converted = this.convert(value);
      this.checkRange(converted);
      this.write(converted);
    });
  }

  /** A float lands on the nearest step of an integer; exactly between two, on the lower. */
  override accept(value: Numeric): void {
    if (this.type === 'float' || typeof value === 'bigint') return this.setNumber(value);
    const [min, inc] = together(
      () => this.limit('min') as bigint,
      () => this.limit('inc') as bigint,
    );
    const rounded = toInteger(value);
    const excess = inc > 1n ? (rounded - min) % inc : 0n;
    this.setNumber(rounded - excess + (excess > 0n && 2n * excess > inc ? inc : 0n));
  }

  override limit(which: Limit): Numeric | undefined {
    return this.context.evaluate(this, which, () => {
      const limit = this.ownLimit(which);
      if (this.type === 'integer') return limit === undefined ? INTEGER_LIMITS[which] : toIntegerLimit(limit);
      return limit === undefined ? FLOAT_LIMITS[which] : Number(limit);
    });
  }

  override state(): Partial<FeatureInfo> {
    const shown = (which: Limit) => (): Numeric | undefined => {
      const limit = attempt(() => this.limit(which));
      return limit === undefined ? undefined : narrow(limit);
    };
    const [min, max, inc] = together(shown('min'), shown('max'), shown('inc'));
    const valid = attempt(() => this.validValues())?.filter(
      (value) => value >= (min ?? value) && value <= (max ?? value),
    );
    return { min, max, inc, validValues: valid?.map(narrow) };
  }

  /** A property such as `Unit`, which a node without its own takes from the node that holds its value. */
  inherited(tag: string): string | undefined {
    return this.definition.text(tag) ?? this.fromTarget(tag, (target) => target.inherited(tag));
  }

  /** The description's list of the values allowed, before the limits are applied to it. */
  validValues(): Numeric[] | undefined {
    const items = this.definition.text('ValidValueSet')?.match(/[^;,\s]+/g);
    return items?.map((item) => this.definition.toInteger(item));
  }

  protected abstract read(): Numeric;

  protected abstract write(value: Numeric): void;

  /** Undefined stands for the whole range of the type. */
  protected ownLimit(_which: Limit): Numeric | undefined {
    return undefined;
  }

  protected fromTarget<T>(property: string, read: (target: NumberNode) => T): T | undefined {
    const target = this.target();
    return target instanceof NumberNode ? this.context.evaluate(this, property, () => read(target)) : undefined;
  }

  private convert(value: Numeric): Numeric {
    return this.type === 'integer' ? toInteger(value) : Number(value);
  }

  private checkRange(value: Numeric): void {
    const integer = typeof value === 'bigint';
    const [min, max, inc] = together(
      () => this.limit('min') as Numeric,
      () => this.limit('max') as Numeric,
      () => (integer ? (this.limit('inc') as bigint) : 1n),
    );
    const valid = integer ? this.validValues() : undefined;
    const offStep = integer && (valid ? !valid.includes(value) : inc > 1n && (value - BigInt(min)) % inc !== 0n);
    if (value >= min && value <= max && !offStep) return;
    const unit = this.inherited('Unit');
    const allowed = valid
      ? `one of ${valid.filter((item) => item >= min && item <= max).join(', ')}`
      : `from ${min} to ${max}${unit ? ` ${unit}` : ''}${inc > 1n ? ` in steps of ${inc}` : ''}`;
    const details = { min: narrow(min), max: narrow(max), inc: integer ? narrow(inc) : undefined };
    throw featureError('OUT_OF_RANGE', this.name, `cannot be ${value}: it must be ${allowed}.`, details);
  }
}
