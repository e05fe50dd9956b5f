export * from './public.js';
export { demoConfig } from './demo/config.js';
export { jsonLogger } from './logging.js';
