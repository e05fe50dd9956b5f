import type { Target } from './target.js';
import { GENICAM } from './targets/genicam.js';
import { PROTOCOLS } from './targets/protocols.js';
import { RECORDINGS } from './targets/recordings.js';
import { VISION } from './targets/vision.js';

export const TARGETS: Readonly<Record<string, Target>> = { ...PROTOCOLS, ...GENICAM, ...RECORDINGS, ...VISION };
