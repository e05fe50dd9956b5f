import { z } from 'zod';
import { natsSinkSchema } from '../nats/config.js';
import { sinkBasics } from './sink-basics.js';
import { byteSize, duration, filePath } from './values.js';

/** Players read an AVI 1.0 file's offsets as signed 32-bit numbers. */
const MAX_AVI_BYTES = 2e9;

const retention = z.strictObject({
  maxSize: byteSize(1000).optional(),
  maxAge: duration(1000, Number.MAX_SAFE_INTEGER).optional(),
});

const fileSink = {
  ...sinkBasics,
  directory: filePath,
  retention: retention.optional(),
  /** Waits for the disk before a frame counts as stored, so that it outlives a power cut too. */
  sync: z.boolean().default(false),
  rotateAfter: duration(100).default(3_600_000),
};

const quality = z.int().min(1).max(100).default(90);
const picture = z.enum(['processed', 'original']).default('processed');

const images = z.strictObject({
  type: z.literal('images'),
  ...fileSink,
  rotateSize: byteSize(1000).default(1e9),
  /** `raw` is the camera's own bytes, and `none` writes only the JSON Lines. */
  format: z.enum(['png', 'jpeg', 'tiff', 'bmp', 'pgm', 'ppm', 'raw', 'none']).default('png'),
  quality,
  picture,
});

const recording = z.strictObject({
  type: z.literal('recording'),
  ...fileSink,
  rotateSize: byteSize(1000).default(1e9),
});

const avi = z.strictObject({
  type: z.literal('avi'),
  ...fileSink,
  rotateSize: byteSize(1000, MAX_AVI_BYTES).default(1e9),
  /** Default: the rate at which the frames came. */
  frameRate: z.number().min(0.01).max(1000).optional(),
  quality,
  picture,
});

export const sinkSchema = z.discriminatedUnion('type', [images, recording, avi, natsSinkSchema]);

export type SinkConfig = z.output<typeof sinkSchema>;
export type ImagesSinkConfig = z.output<typeof images>;
export type RecordingSinkConfig = z.output<typeof recording>;
export type AviSinkConfig = z.output<typeof avi>;
export type FileSinkConfig = ImagesSinkConfig | RecordingSinkConfig | AviSinkConfig;
export type RetentionConfig = z.output<typeof retention>;

/** Each sink's own name, or else its type: `images`, `images2`, … */
export function sinkNames(sinks: readonly SinkConfig[]): string[] {
  return sinks.map(({ name, type }, index) => {
    const earlier = sinks.slice(0, index).filter((sink) => sink.type === type && !sink.name).length;
    return name ?? (earlier === 0 ? type : `${type}${earlier + 1}`);
  });
}
