export * from './formats.js';
export type * from './types.js';
