// `framewire/genicam`: camera descriptions, features and settings files. It knows no network.
export { FramewireError } from '@framewire/base';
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
export { generateTypes, type GenerateTypesOptions } from './generate-types.js';
export { loadSettings, type LoadSettingsOptions, type SettingsFailure, type SettingsReport } from './settings/load.js';
export { parseSettings } from './settings/parse.js';
export { saveSettings, type SaveSettingsOptions } from './settings/save.js';
export type { Settings, SettingsEntry } from './settings/settings.js';
