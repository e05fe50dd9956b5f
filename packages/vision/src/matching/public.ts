export type { FindOptions, LearnOptions, MatchMethod, PatternCenter } from './options.js';
export { Pattern, type ShapeOptions } from './pattern.js';
export type { Match } from './search.js';
