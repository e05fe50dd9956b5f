export { type CaliperOptions, type EdgePair, type EdgePairOptions, findEdgePairs, findEdges } from './caliper.js';
export type { ChartOptions, ChartPart } from './chart.js';
export { Circle, type CircleFit } from './circle.js';
export { DataList, type DataListOptions } from './data-list.js';
export type { Edge, EdgePolarity } from './edge-scan.js';
export type { ExtremaOptions } from './extrema.js';
export type { GradientKernel } from './filters.js';
export {
  type CircleGaugeOptions,
  findCircle,
  findLine,
  type FoundCircle,
  type FoundLine,
  type GaugeOptions,
} from './gauges.js';
export type { Intersection, IntersectionType } from './intersection.js';
export { Line, type LineFit } from './line.js';
export { Points } from './points.js';
export { Polygon, type PolygonOptions } from './polygon.js';
export { intensityProfile, type ProfileOptions } from './profile.js';
export type { FitOptions } from './robust-fit.js';
export type { DataMetrics } from './statistics.js';
