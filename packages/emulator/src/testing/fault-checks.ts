import { CONTROL_CHECKS } from './fault-checks/control.js';
import { DESCRIPTION_CHECKS } from './fault-checks/description.js';
import type { Checks } from './fault-checks/probes.js';
import { STREAM_CHECKS } from './fault-checks/stream.js';

/** For each fault, whether a host sees its symptom in a camera that it controls. */
export const CHECKS: Checks = { ...CONTROL_CHECKS, ...DESCRIPTION_CHECKS, ...STREAM_CHECKS };
