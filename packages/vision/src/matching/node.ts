export { loadPattern, savePattern } from './files.js';
