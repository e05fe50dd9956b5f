export * from './block-id.js';
export * from './chunks.js';
export * from './constants.js';
export * from './data-prefix.js';
export * from './header.js';
export * from './leader.js';
export * from './trailer.js';
