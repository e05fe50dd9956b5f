// What the worker pool runs.
import { Region } from '../geometry/region.js';
import type { RegionShape } from '../geometry/shapes/shape.js';
import type { Image } from '../image/image.js';
import type { Model } from './model.js';
import type { FindSettings } from './options.js';
import { type Anchor, type Match, search } from './search.js';

export { learnModel } from './depth.js';

export const keepModel = (model: Model): Model => model;

export function find(
  model: Model,
  anchor: Anchor,
  scene: Image,
  settings: Omit<FindSettings, 'region'>,
  region?: RegionShape,
): Match[] {
  return search(model, anchor, scene, { ...settings, region: region && new Region(region) });
}
