export { type Description, parseDescription, type Version } from './description/description.js';
export type { FeatureView } from './live/feature-view.js';
export type { CommandHandle, ExecuteOptions, FeatureHandle, FeatureOptions, ReadOptions } from './live/handles.js';
export type { FeatureTree, TreeOptions } from './live/tree.js';
export { NodeMap } from './node-map.js';
export type { StandardFeatures } from './standard-features.js';
export type {
  AccessMode,
  AddressRange,
  FeatureInfo,
  FeatureType,
  FeatureValue,
  Port,
  Selectors,
  Visibility,
} from './types.js';
