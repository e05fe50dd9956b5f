export * from './error.js';
export * from './logger.js';
export * from './host-time.js';
export * from './text.js';
export * from './timer-delay.js';
