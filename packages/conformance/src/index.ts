export * from './public.js';
export { resultLines, summaryLine } from './format.js';
