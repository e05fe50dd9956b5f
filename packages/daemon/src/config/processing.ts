import { z } from 'zod';
import { duration, filePath } from './values.js';

const percent = z.number().min(0).max(100);

export const rectSchema = z.strictObject({
  x: z.number(),
  y: z.number(),
  width: z.number().positive(),
  height: z.number().positive(),
});

/** `FindOptions`, with a rectangle for the region. */
export const findSchema = z
  .strictObject({
    region: rectSchema,
    acceptScore: z.number().min(1).max(100),
    maxCount: z.int().min(1).max(100_000),
    overlap: percent,
    excludeBoundary: z.boolean(),
    angleBias: z.number().min(-360).max(360),
    angleTolerance: z.number().min(0).max(180),
    scaleBias: z.number().min(0.5).max(2),
    scaleTolerance: z.number().min(0).max(0.5),
    isotropicScale: z.boolean(),
    ignorePolarity: z.boolean(),
    ignoreMissing: z.boolean(),
    missingTolerance: percent,
    grayWeight: percent,
    strictScore: z.boolean(),
    accuracy: z.enum(['low', 'medium', 'high']),
  })
  .partial();

export type SearchOptions = z.output<typeof findSchema>;

const convert = z
  .strictObject({
    channels: z.literal([1, 3]),
    depth: z.literal([8, 16]),
    lowBit: z.int().min(0).max(15),
    demosaic: z.enum(['bilinear', 'adaptive', 'none']),
  })
  .partial();

export const processingSchema = z
  .strictObject({
    convert: convert.optional(),
    calibration: filePath.optional(),
    millimetersPerPixel: z.number().positive().optional(),
    undistort: z.union([z.boolean(), z.literal('untilt')], { error: 'must be true, false or untilt' }).default(false),
    match: findSchema
      .extend({
        /** A pattern file or an image. Without one, the other keys are the defaults for patterns set later. */
        pattern: filePath.optional(),
        method: z.enum(['shape', 'ncc']).optional(),
      })
      .optional(),
    /** Leaves the search for `match.pattern` to `framewire work`. */
    remote: z.boolean().default(false),
    workers: z.int().min(1).max(256).default(2),
    queueSize: z.int().min(1).max(10_000).default(4),
    timeout: duration(1).default(30_000),
  })
  .refine((it) => !it.undistort || it.calibration, { path: ['undistort'], error: 'needs a calibration file' })
  .refine((it) => !(it.calibration && it.millimetersPerPixel), {
    path: ['millimetersPerPixel'],
    error: 'cannot stand beside calibration. Keep one of the two',
  });

export type ProcessingConfig = z.output<typeof processingSchema>;
