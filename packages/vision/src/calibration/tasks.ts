// What the worker threads can run.
export { findBoard } from './boards/find-board.js';
export { solvePinhole } from './models/pinhole-solver.js';
export { warp } from './warp/warp.js';
