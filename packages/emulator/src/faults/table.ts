import { FramewireError } from '@framewire/base';
import { BROKEN_RULES } from './broken/table.js';
import { CONTROL_FAULTS } from './control.js';
import { DESCRIPTION_FAULTS } from './description.js';
import { DISCOVERY_FAULTS } from './discovery.js';
import type { Fault, FaultInfo, FaultValue } from './fault.js';
import { INTERLOCK_FAULTS } from './interlocks.js';
import { NAMING_FAULTS } from './naming.js';
import { NETWORK_FAULTS } from './network.js';
import { PATH_FAULTS } from './path.js';
import { PAYLOAD_FAULTS } from './payload.js';
import { REGISTER_FAULTS } from './registers.js';
import { STREAM_FAULTS } from './stream.js';

const ALL: readonly Fault[] = [
  ...NETWORK_FAULTS,
  ...DISCOVERY_FAULTS,
  ...CONTROL_FAULTS,
  ...DESCRIPTION_FAULTS,
  ...REGISTER_FAULTS,
  ...NAMING_FAULTS,
  ...INTERLOCK_FAULTS,
  ...STREAM_FAULTS,
  ...PATH_FAULTS,
  ...PAYLOAD_FAULTS,
  ...BROKEN_RULES,
];

/** Every fault that `inject` takes. */
export const FAULTS: readonly FaultInfo[] = ALL.map(({ hooks, ...info }) => info);

/** As a usage line shows it: `loss=RATIO`. */
export function faultUsage({ name, value }: FaultInfo): string {
  return value ? `${name}=${'choices' in value ? value.choices.join('|') : value.name}` : name;
}

const invalid = (message: string): FramewireError => new FramewireError('INVALID_ARGUMENT', message);

export function findFault(name: string): Fault {
  const fault = ALL.find((candidate) => candidate.name === name);
  if (fault) return fault;
  const words = String(name).toLowerCase().split(/\W/);
  const isNear = (other: string): boolean => words.some((word) => word.length > 2 && other.includes(word.slice(0, 3)));
  const near = ALL.map((other) => other.name).filter(isNear);
  const hint = near.length > 0 ? ` Did you mean ${near.slice(0, 3).join(' or ')}?` : '';
  throw invalid(`There is no fault named ${name}.${hint} "framewire emulate --list-faults" lists them all.`);
}

function parseValue(name: string, kind: FaultValue, text: string): string | number {
  if ('choices' in kind) {
    if (kind.choices.includes(text)) return text;
    throw invalid(`The fault ${name} takes one of ${kind.choices.join(', ')}, not "${text}".`);
  }
  const value = text.trim() === '' ? NaN : Number(text);
  const mustBeWhole = kind.name !== 'RATIO' && kind.name !== 'MS';
  if (value >= kind.min && value <= kind.max && (!mustBeWhole || Number.isInteger(value))) return value;
  const wanted = mustBeWhole ? 'a whole number' : 'a number';
  throw invalid(`The fault ${name} takes ${wanted} from ${kind.min} to ${kind.max}, not "${text}".`);
}

/** Reads `name` or `name=value`. */
export function parseFault(text: string): { fault: Fault; value?: string | number } {
  const [name, ...rest] = String(text).split('=');
  const fault = findFault(name);
  if (rest.length === 0) return { fault, value: fault.value?.default };
  if (!fault.value) throw invalid(`The fault ${name} takes no value.`);
  return { fault, value: parseValue(name, fault.value, rest.join('=')) };
}
