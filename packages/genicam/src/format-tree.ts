import type { FeatureTree } from './live/tree.js';
import { INT64_MAX, INT64_MIN } from './numbers.js';
import { formatValue } from './value-text.js';

const NAME_COLUMN = 44;
const VALUE_COLUMN = 20;
const FLOAT_DIGITS = 7;
/** Limits this far out are those of a register's type, and tell nothing about the feature. */
const FLOAT_UNBOUNDED = 3e38;

function numberText(value: number | bigint, feature: FeatureTree): string {
  return feature.type === 'float'
    ? String(Number(Number(value).toPrecision(FLOAT_DIGITS)))
    : formatValue(value, feature);
}

function valueText(feature: FeatureTree): string {
  const { value, type, access, unit, length } = feature;
  if (typeof value === 'number' || typeof value === 'bigint')
    return `${numberText(value, feature)}${unit ? ` ${unit}` : ''}`;
  if (value !== undefined) return type === 'string' ? JSON.stringify(value) : formatValue(value);
  if (access === 'NA') return '(not available)';
  return type === 'register' && length !== undefined ? `(${length} bytes)` : `(${type ?? 'unknown'})`;
}

function allowedText(feature: FeatureTree): string {
  const { access, entries, validValues, min, max, inc, type } = feature;
  if (access === 'RO') return '';
  if (entries ?? validValues) return (entries ?? validValues ?? []).join(', ');
  const bound = (limit: number | bigint | undefined): string => {
    const open =
      limit === undefined || limit === INT64_MIN || limit === INT64_MAX || Math.abs(Number(limit)) > FLOAT_UNBOUNDED;
    return open ? '' : numberText(limit, feature);
  };
  const [low, high] = [bound(min), bound(max)];
  const range = low && high ? `${low} to ${high}` : low ? `from ${low}` : high && `up to ${high}`;
  return range && inc !== undefined && (type === 'float' || inc > 1)
    ? `${range}, step ${numberText(inc, feature)}`
    : range;
}

/** One line for each category and feature: name, access, value, and the values allowed. */
export function formatTree(nodes: readonly FeatureTree[], indent = ''): string[] {
  return nodes.flatMap((node) => {
    if (node.children) return [`${indent}${node.name}`, ...formatTree(node.children, `${indent}  `)];
    const columns = [
      `${indent}${node.name}`.padEnd(NAME_COLUMN),
      (node.access ?? '').padEnd(2),
      valueText(node).padEnd(VALUE_COLUMN),
      node.error?.message ?? allowedText(node),
    ];
    return [columns.join('  ').trimEnd()];
  });
}
