export * from './public.js';
export { descriptionLocations } from './description/description-locations.js';
export { parseDescriptionUrl } from './description/description-url.js';
