// Helpers for the tests of the vision package. They are not part of the installed package.
export * from './expect.js';
export * from './render.js';
export * from './solids.js';
