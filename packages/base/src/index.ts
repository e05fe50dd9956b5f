export * from './error.js';
export * from './logger.js';
