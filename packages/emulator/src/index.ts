// The device itself is in `device/device.js`, which a caller of Emulator need not load.
export * from './public.js';
export { faultUsage, parseFault } from './faults/table.js';
export { TEST_PATTERNS } from './sources/source.js';
export { startSeveral } from './several.js';
