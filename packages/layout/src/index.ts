export * from './addresses.js';
export * from './fields.js';
export * from './record.js';
