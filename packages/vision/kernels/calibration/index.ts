export { halve, smooth, findSaddles } from './saddles';
export { cornerSums, ringSums } from './centering';
export { expandRow } from './cells';
export { warpRow } from './warp';
export { compositeRow } from './composite';
