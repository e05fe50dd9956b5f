// `framewire/vision/node`: reading and writing files.
export * from './image/node.js';
export * from './matching/node.js';
export * from './calibration/node.js';
