import { isIPv4 } from 'node:net';
import { z } from 'zod';
import { mistakeAt } from './places.js';

export const DEFAULT_PORT = 8750;
const LEAST_TOKEN_LENGTH = 8;

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

const token = z
  .string()
  .regex(
    new RegExp(`^[!-~]{${LEAST_TOKEN_LENGTH},}$`),
    `must be at least ${LEAST_TOKEN_LENGTH} visible ASCII characters`,
  );

export const httpSchema = z
  .strictObject({
    enabled: z.boolean().default(true),
    host: z.string().min(1).default('127.0.0.1'),
    /** 0 takes any free port. */
    port: z.int().min(0).max(65_535).default(DEFAULT_PORT),
    token: token.optional(),
    /** The environment variable that holds the token. */
    tokenEnv: z.string().min(1).optional(),
    /** Names by which clients may reach the daemon, besides its own addresses. */
    allowedHosts: z.array(z.string().min(1)).default([]),
  })
  .refine((http) => !(http.token && http.tokenEnv), {
    path: ['tokenEnv'],
    error: 'cannot stand beside token. Keep one of the two',
  })
  .refine((http) => !http.enabled || isLoopback(http.host) || http.token || http.tokenEnv, {
    path: ['host'],
    error: 'is open to other machines, so it needs token or tokenEnv beside it',
  });

export type HttpConfig = z.output<typeof httpSchema>;

/** The section with the token from `tokenEnv` filled in. Only a command that listens needs the variable. */
export function withToken(http: HttpConfig): HttpConfig {
  if (!http.tokenEnv) return http;
  const found = token.safeParse(process.env[http.tokenEnv]);
  if (found.success) return { ...http, token: found.data };
  const problem = `names ${http.tokenEnv}, which must be set to at least ${LEAST_TOKEN_LENGTH} visible ASCII characters`;
  throw mistakeAt(http, ['tokenEnv'], problem);
}
