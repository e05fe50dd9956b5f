export { halve, smooth, findSaddles } from './saddles';
export { cornerSums, ringSums } from './centering';
export { expandRow, locateRow, sampleRow } from './remap';
export { compositeRow } from './composite';
