// The entry point of a thread in a browser. Every area with a tasks.ts is imported by name, so that bundlers find it.
import * as calibration from '../calibration/tasks.js';
import * as image from '../image/tasks.js';
import * as matching from '../matching/tasks.js';
import { serveTasks, type Port } from './serve.js';

const AREAS: Readonly<Record<string, object>> = { calibration, image, matching };

serveTasks(globalThis as unknown as Port, (area) => AREAS[area]);
