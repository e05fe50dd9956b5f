// Every configuration loads this file, so it must not import the NATS client.
import { z } from 'zod';
import { sinkBasics } from '../config/sink-basics.js';
import { byteSize, duration, filePath, safeName } from '../config/values.js';

const DEFAULT_PORT = 4222;
const DAY = 86_400_000;
/** The server counts nanoseconds in 63 bits. */
const LONGEST_AGE = 36_500 * DAY;

export interface ServerAddress {
  host: string;
  port: number;
  needsTls: boolean;
}

/** Undefined for anything but `host`, `host:port`, or one of them after `nats://` or `tls://`. */
export function parseServer(text: string): ServerAddress | undefined {
  const [, scheme, name, ipv6, digits] =
    /^(?:(nats|tls):\/\/)?(?:([\w.-]+)|\[([\da-f:.]+)\])(?::(\d+))?\/?$/i.exec(text) ?? [];
  const [host, port] = [name ?? ipv6, Number(digits ?? DEFAULT_PORT)];
  return host && port > 0 && port <= 0xffff ? { host, port, needsTls: scheme?.toLowerCase() === 'tls' } : undefined;
}

const text = z.string().min(1);
const server = text.refine(parseServer, {
  error: 'must be like nats://host:4222 or tls://host:4222. A user and a password have keys of their own',
});

const tls = z
  .strictObject({
    /** Default: the authorities that Node trusts. */
    ca: filePath.optional(),
    cert: filePath.optional(),
    key: filePath.optional(),
  })
  .refine(({ cert, key }) => !cert === !key, { error: 'needs both cert and key, or neither' });

const frames = z.strictObject({
  /** `unprocessed`: a frame stays until a worker is done with it. `latest`: the oldest make room for new ones. */
  keep: z.enum(['unprocessed', 'latest']).default('unprocessed'),
  /** For each camera. */
  maxSize: byteSize(100_000).default(1e9),
  maxAge: duration(1000, LONGEST_AGE).optional(),
});

const results = z.strictObject({
  maxSize: byteSize(100_000).default(1e9),
  maxAge: duration(1000, LONGEST_AGE).default(7 * DAY),
});

const work = z.strictObject({
  /** A frame goes to another worker when its own has been silent for this long. */
  ackWait: duration(1000).default(10_000),
  maxAttempts: z.int().min(1).max(1000).default(5),
  retryDelay: duration().default(1000),
});

const WAYS_TO_SIGN_IN = ['user', 'token', 'tokenEnv', 'credentials', 'nkey'] as const;

/** The `nats` section. */
export const natsSchema = z
  .strictObject({
    servers: z.array(server).min(1),
    /** Begins the names of the streams and the subjects. */
    prefix: safeName.default('framewire'),
    user: text.optional(),
    password: text.optional(),
    passwordEnv: text.optional(),
    token: text.optional(),
    tokenEnv: text.optional(),
    /** A `.creds` file, with a user's JWT and seed. */
    credentials: filePath.optional(),
    /** A file with a user's seed. */
    nkey: filePath.optional(),
    tls: tls.optional(),
    /** For each answer of the server. */
    timeout: duration(100).default(5000),
    replicas: z.int().min(1).max(5).default(1),
    /** How long the server remembers an id, and refuses a second message with it. */
    duplicateWindow: duration(1000).default(600_000),
    frames: frames.prefault({}),
    results: results.prefault({}),
    work: work.prefault({}),
  })
  .refine((it) => WAYS_TO_SIGN_IN.filter((key) => it[key]).length <= 1, {
    error: `takes only one of ${WAYS_TO_SIGN_IN.join(', ')}`,
  })
  .refine((it) => [it.password, it.passwordEnv].filter(Boolean).length === (it.user ? 1 : 0), {
    path: ['user'],
    error: 'goes with either password or passwordEnv',
  });

const spool = z.strictObject({
  /** Each camera and sink has a folder of its own below it. */
  directory: filePath.prefault('spool'),
  maxSize: byteSize(100_000).default(1e9),
  /** Which frames a full spool gives up. */
  drop: z.enum(['newest', 'oldest']).default('newest'),
  /** Waits for the disk after each frame, so that it outlives a power cut too. */
  sync: z.boolean().default(false),
});

export const natsSinkSchema = z.strictObject({
  type: z.literal('nats'),
  ...sinkBasics,
  publish: z.enum(['frames', 'results', 'both']).default('both'),
  spool: spool.prefault({}),
});

export type NatsConfig = z.output<typeof natsSchema>;
export type NatsSinkConfig = z.output<typeof natsSinkSchema>;
export type SpoolConfig = z.output<typeof spool>;
