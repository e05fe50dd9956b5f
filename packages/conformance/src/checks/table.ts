import { FramewireError } from '@framewire/base';
import type { Check } from '../check.js';
import type { ConformanceCheck, ConformanceOptions } from '../types.js';
import { ACTION_CHECKS } from './action.js';
import { BOOTSTRAP_CHECKS } from './bootstrap.js';
import { CHUNK_CHECKS } from './chunk.js';
import { CLOCK_CHECKS } from './clock.js';
import { COMMAND_CHECKS } from './command.js';
import { DESCRIPTION_CHECKS } from './description.js';
import { DISCOVERY_CHECKS } from './discovery.js';
import { EVENT_CHECKS } from './event.js';
import { FEATURE_CHECKS } from './feature.js';
import { HEARTBEAT_CHECKS } from './heartbeat.js';
import { PERSISTENT_CHECKS } from './persistent.js';
import { PRIVILEGE_CHECKS } from './privilege.js';
import { ALIGNMENT_CHECKS, STATUS_CHECKS } from './refusals.js';
import { RESEND_CHECKS } from './resend.js';
import { STREAM_CONTROL_CHECKS } from './stream-control.js';
import { STREAM_LAYOUT_CHECKS } from './stream-layout.js';
import { TEST_PACKET_CHECKS } from './test-packet.js';

const ALL: readonly Check[] = [
  ...DISCOVERY_CHECKS,
  ...BOOTSTRAP_CHECKS,
  ...COMMAND_CHECKS,
  ...STATUS_CHECKS,
  ...ALIGNMENT_CHECKS,
  ...PRIVILEGE_CHECKS,
  ...CLOCK_CHECKS,
  ...DESCRIPTION_CHECKS,
  ...FEATURE_CHECKS,
  ...STREAM_CONTROL_CHECKS,
  ...STREAM_LAYOUT_CHECKS,
  ...HEARTBEAT_CHECKS,
  ...RESEND_CHECKS,
  ...TEST_PACKET_CHECKS,
  ...CHUNK_CHECKS,
  ...EVENT_CHECKS,
  ...ACTION_CHECKS,
  ...PERSISTENT_CHECKS,
];

/** Every check, in the order in which they run. */
export const CONFORMANCE_CHECKS: readonly ConformanceCheck[] = ALL.map(({ id, expected }) => ({ id, expected }));

const groupOf = (id: string): string => String(id).split('.')[0];
const invalid = (message: string): FramewireError => new FramewireError('INVALID_ARGUMENT', message);

function named(name: string): Check[] {
  const checks = ALL.filter(({ id }) => id === name || groupOf(id) === name);
  if (checks.length > 0) return checks;
  const siblings = ALL.map(({ id }) => id).filter((id) => groupOf(id) === groupOf(name));
  const choices = siblings.length > 0 ? siblings : [...new Set(ALL.map(({ id }) => groupOf(id)))];
  throw invalid(`There is no check or group named "${name}". Choose from ${choices.join(', ')}.`);
}

export function selectChecks({ only, except = [] }: Pick<ConformanceOptions, 'only' | 'except'>): Check[] {
  const wanted = only ? [only].flat().flatMap(named) : ALL;
  const unwanted = [except].flat().flatMap(named);
  const checks = ALL.filter((check) => wanted.includes(check) && !unwanted.includes(check));
  if (checks.length === 0) throw invalid('The options only and except leave no check to run.');
  return checks;
}
