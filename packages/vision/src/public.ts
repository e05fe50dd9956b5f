// `framewire/vision`. It loads in browsers too; what needs files is in `framewire/vision/node`.
export { FramewireError } from '@framewire/base';
export * from './image/public.js';
export * from './geometry/public.js';
export * from './measurement/public.js';
export * from './matching/public.js';
export * from './calibration/public.js';
