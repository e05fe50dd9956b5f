import { z } from 'zod';
import { processingSchema } from './processing.js';
import { sinkSchema } from './sinks.js';
import { duration, filePath, safeName } from './values.js';

const featureValues = z.record(
  z.string(),
  z.union([z.number(), z.bigint(), z.boolean(), z.string()], { error: 'must be a number, text, true or false' }),
);

const emulate = z.strictObject({
  /** `parts` is the demo's conveyor; the others are the emulator's test patterns. */
  scene: z.enum(['parts', 'GreyHorizontalRamp', 'GreyVerticalRamp', 'Checkerboard', 'ColorBars', 'Shapes']).optional(),
  /** An image file or a folder of them, in place of a scene. */
  images: filePath.optional(),
  faults: z.array(z.string()).optional(),
});

const trigger = z
  .strictObject({
    /** An entry of TriggerSource, or `Off` for a camera that runs freely. */
    source: z.string().min(1),
    selector: z.string().min(1).optional(),
    activation: z.string().min(1).optional(),
    delayMicroseconds: z.number().min(0).optional(),
    /** The daemon fires the software trigger this often. */
    interval: duration(1).optional(),
  })
  .refine((it) => !it.interval || /^software$/i.test(it.source), {
    path: ['interval'],
    error: 'needs the source Software',
  });

const pixels = <Word extends string>(word: Word) =>
  z.union([z.int().min(0), z.literal(word)], { error: `must be a number of pixels, or ${word}` });

/** The common settings, whatever a camera calls them. */
const controls = z
  .strictObject({
    region: z
      .strictObject({ x: pixels('center'), y: pixels('center'), width: pixels('max'), height: pixels('max') })
      .partial(),
    exposureMicroseconds: z.number().positive(),
    gain: z.number(),
    frameRate: z.number().positive(),
  })
  .partial();

const stream = z
  .strictObject({
    packetSize: z.int().min(128).max(0xffff),
    packetDelayMicroseconds: z.number().min(0).max(1e6),
    resend: z.boolean(),
    queueSize: z
      .int()
      .min(1)
      .max(2 ** 20),
    channel: z.int().min(0).max(511),
    port: z.int().min(0).max(0xffff),
    multicast: z.ipv4(),
    extendedIds: z.boolean(),
    timeout: duration(1),
  })
  .partial();

export const cameraSchema = z
  .strictObject({
    name: safeName,
    /** Anything that `Camera.open` takes. */
    target: z.string().min(1).optional(),
    emulate: emulate.optional(),
    interface: z.string().min(1).optional(),
    heartbeatTimeout: duration(500).optional(),
    /** How long only the lost camera itself is looked for. Then any camera that `target` names will do. */
    reconnectTimeout: duration(1).default(30_000),
    settings: filePath.optional(),
    /** A list lets a selector be written more than once. */
    features: z
      .union([featureValues, z.array(featureValues)], { error: 'must be NAME: value pairs, or a list of such' })
      .default({}),
    controls: controls.default({}),
    trigger: trigger.optional(),
    stream: stream.default({}),
    autostart: z.boolean().default(true),
    processing: processingSchema.prefault({}),
    sinks: z.array(sinkSchema).default([]),
  })
  .refine((camera) => !camera.target !== !camera.emulate, {
    error: 'needs either target (an address, a MAC address, a serial number or a user name) or emulate',
  });

export type CameraConfig = z.output<typeof cameraSchema>;
export type EmulateConfig = z.output<typeof emulate>;
export type TriggerConfig = z.output<typeof trigger>;
