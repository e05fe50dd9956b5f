export { readPattern, writePattern } from './files.js';
