// `framewire/conformance`: checks that can be pointed at any device.
export { FramewireError } from '@framewire/base';
export { CONFORMANCE_CHECKS } from './checks/table.js';
export { formatJUnit } from './format.js';
export { describeConformance } from './mocha.js';
export { checkConformance } from './run.js';
export type { CheckResult, ConformanceCheck, ConformanceOptions, ConformanceReport } from './types.js';
