import { z } from 'zod';
import { sinkBasics } from '../config/sink-basics.js';

/** The `nats` section. Every configuration loads this file, so it must not import the NATS client. */
export const natsSchema = z.strictObject({
  servers: z.array(z.string().min(1)).min(1),
});

export const natsSinkSchema = z.strictObject({
  type: z.literal('nats'),
  ...sinkBasics,
});

export type NatsConfig = z.output<typeof natsSchema>;
export type NatsSinkConfig = z.output<typeof natsSinkSchema>;
