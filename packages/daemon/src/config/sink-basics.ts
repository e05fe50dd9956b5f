import { z } from 'zod';
import { byteSize, safeName } from './values.js';

const MAX_CLIP_FRAMES = 100_000;

const clip = z
  .strictObject({
    before: z.int().min(0).max(MAX_CLIP_FRAMES).default(0),
    after: z.int().min(0).max(MAX_CLIP_FRAMES).default(0),
    /** What starts a clip, besides the daemon's `trigger`. */
    on: z.enum(['trigger', 'match', 'noMatch']).default('trigger'),
    /** An entry of the camera's EventSelector that starts one too. */
    event: z.string().min(1).optional(),
  })
  .refine(({ before, after, on }) => before + after > 0 || on !== 'trigger', {
    error: 'needs before or after, each a number of frames',
  });

export type ClipConfig = z.output<typeof clip>;

/** The keys that every kind of sink takes. The daemon applies them before a frame reaches the sink. */
export const sinkBasics = {
  /** Default: the type, and from the second sink of a type on, a number after it. */
  name: safeName.optional(),
  /** The bytes of frames that may wait for this sink. */
  queueBytes: byteSize().default(256 * 2 ** 20),
  every: z.int().min(1).default(1),
  when: z.enum(['always', 'match', 'noMatch']).default('always'),
  clip: clip.optional(),
};
