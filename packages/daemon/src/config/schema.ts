import { z } from 'zod';
import { natsSchema } from '../nats/config.js';
import { cameraSchema } from './camera.js';
import { httpSchema } from './http.js';
import { sinkNames } from './sinks.js';
import { duration } from './values.js';

export const CONFIG_VERSION = 1;
const MAX_CAMERAS = 256;

const sections = z.strictObject({
  version: z.literal(CONFIG_VERSION),
  log: z.strictObject({ level: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info') }).prefault({}),
  /** How long stopping waits for the queues to empty. */
  shutdownTimeout: duration().default(20_000),
  http: httpSchema.prefault({}),
  nats: natsSchema.optional(),
  cameras: z.array(cameraSchema).min(1).max(MAX_CAMERAS),
});

/** A configuration as it is written. The manual's page on the daemon lists the keys. */
export type DaemonConfigInput = z.input<typeof sections>;
/** A checked configuration, with its defaults filled in, its paths absolute, and its units resolved. */
export type DaemonConfig = z.output<typeof sections>;

/** The indexes of values that came before. Names become folders, and some file systems ignore case. */
function repeats(values: readonly (string | undefined)[]): number[] {
  const folded = values.map((value) => value?.toLowerCase());
  return folded.flatMap((value, index) => (value !== undefined && folded.indexOf(value) < index ? [index] : []));
}

function checkAcrossSections({ cameras, nats }: DaemonConfig, context: z.RefinementCtx): void {
  const refuse = (path: PropertyKey[], message: string): void =>
    context.addIssue({ code: 'custom', path: ['cameras', ...path], message });
  for (const key of ['name', 'target'] as const) {
    for (const index of repeats(cameras.map((camera) => camera[key]))) refuse([index, key], "is another camera's too");
  }
  cameras.forEach(({ sinks, processing }, camera) => {
    if (processing.remote && !sinks.some((sink) => sink.type === 'nats' && sink.publish !== 'results')) {
      refuse([camera, 'processing', 'remote'], 'needs a nats sink that publishes frames');
    }
    for (const index of repeats(sinkNames(sinks))) refuse([camera, 'sinks', index, 'name'], "is another sink's too");
    sinks.forEach(({ type }, index) => {
      if (type === 'nats' && !nats) refuse([camera, 'sinks', index], 'needs a nats section at the top of the file');
    });
  });
}

export const configSchema = sections.superRefine(checkAcrossSections);
