// What the API answers. The routes' types, the page's types and the OpenAPI description all come from here.
import { z } from 'zod';
import { findSchema } from '../config/processing.js';

const count = z.number().min(0);
const counts = <Key extends string>(...keys: Key[]): z.ZodObject<Record<Key, typeof count>> =>
  z.object(Object.fromEntries(keys.map((key) => [key, count])) as Record<Key, typeof count>);
const dropsByCause = z.record(z.string(), count);
const point = z.object({ x: z.number(), y: z.number() });

const problem = z.object({ code: z.string(), message: z.string() }).meta({ id: 'Problem' });
const state = z.enum(['connecting', 'stopped', 'starting', 'streaming', 'reconnecting', 'closed']);

export const errorSchema = z.object({ error: problem }).meta({ id: 'Error' });

export const healthSchema = z
  .object({
    status: z.enum(['ok', 'degraded', 'stopping']),
    uptimeSeconds: z.number().optional(),
    cameras: z
      .array(
        z.object({
          name: z.string(),
          state,
          healthy: z.boolean(),
          problems: z.array(problem.extend({ sink: z.string().optional() })),
        }),
      )
      .optional(),
  })
  .meta({ id: 'Health' });

const statistics = z
  .object({
    frames: counts('complete', 'incomplete', 'dropped', 'lost', 'overflowed', 'rescued', 'queued'),
    packets: counts('received', 'missing', 'resent', 'requested', 'duplicate', 'invalid', 'errors'),
    bytes: count,
    frameRate: count,
    byteRate: count,
    reconnections: count,
    processing: counts('processed', 'matched', 'queued').extend({ dropped: dropsByCause }),
    sinks: z.array(
      counts('stored', 'bytes', 'skipped', 'queued').extend({
        name: z.string(),
        type: z.string(),
        dropped: dropsByCause,
        spool: counts('frames', 'bytes').optional(),
        problem: problem.optional(),
      }),
    ),
  })
  .meta({ id: 'Statistics', description: 'Counts since the daemon started; rates over the last few seconds.' });

export const patternSchema = z
  .object({
    id: z.string().describe('Changes whenever the pattern does.'),
    method: z.enum(['shape', 'ncc']),
    width: z.int(),
    height: z.int(),
  })
  .meta({ id: 'Pattern' });

const text = z.string();

export const cameraSchema = z
  .object({
    name: text,
    state,
    target: text.optional().describe('What the configuration looks for. An emulated camera has none.'),
    problem: problem.optional(),
    info: z
      .object({
        address: text,
        mac: text,
        vendor: text,
        model: text,
        serial: text,
        userName: text,
        deviceVersion: text,
      })
      .optional()
      .describe('Absent until the camera has been connected.'),
    pattern: patternSchema.optional(),
    search: findSchema.describe('The search options in force, or those that a pattern would get.'),
    statistics,
  })
  .meta({ id: 'Camera' });

export const resultSchema = z
  .object({
    id: text.describe("The frame's id."),
    camera: text,
    sequence: z.int(),
    receivedAt: z.number().describe('Milliseconds since 1970.'),
    latency: z.number().describe('Milliseconds from the last packet to this result.'),
    width: z.int(),
    height: z.int(),
    matches: z.array(
      z.object({
        ...point.shape,
        angle: z.number(),
        scale: z.number(),
        score: z.number(),
        corners: z.array(point),
        world: point.extend({ angle: z.number() }).optional(),
      }),
    ),
  })
  .meta({ id: 'Result' });

const numeric = z.union([z.number(), text]).describe('Text where a JSON number would not be exact.');

export const valueSchema = z.union([z.number(), z.boolean(), text], { error: 'must be a number, text, true or false' });

export const featureSchema = z
  .object({
    name: text,
    type: z.enum(['integer', 'float', 'boolean', 'enumeration', 'string', 'command', 'register', 'category']),
    access: z.enum(['NI', 'NA', 'RO', 'WO', 'RW']),
    displayName: text,
    visibility: z.enum(['Beginner', 'Expert', 'Guru', 'Invisible']),
    tooltip: text,
    description: text,
    value: valueSchema,
    text: text.describe('The value in its usual notation, such as 192.168.1.20.'),
    min: numeric,
    max: numeric,
    inc: numeric,
    validValues: z.array(numeric),
    entries: z.array(text),
    length: z.int(),
    unit: text,
    representation: text,
    displayPrecision: z.int(),
    selects: z.array(text),
    selectedBy: z.array(text),
    refusal: problem.describe('Why it cannot be written now. The tree leaves this out.'),
    error: problem.describe('Why the state or the value could not be read.'),
  })
  .partial()
  .required({ name: true })
  .meta({ id: 'Feature' });

export type FeatureBody = z.output<typeof featureSchema> & { children?: FeatureBody[] };

export const featureTreeSchema: z.ZodType<FeatureBody> = featureSchema
  .extend({ children: z.lazy(() => z.array(featureTreeSchema)).optional() })
  .meta({ id: 'FeatureTree' });

export type ErrorBody = z.output<typeof errorSchema>;
export type CameraBody = z.output<typeof cameraSchema>;
export type PatternBody = z.output<typeof patternSchema>;
export type ResultBody = z.output<typeof resultSchema>;
