export * from './bootstrap.js';
export * from './constants.js';
export * from './event-records.js';
export * from './packet.js';
export * from './payloads.js';
