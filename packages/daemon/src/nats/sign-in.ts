// Turns the credentials and TLS keys of the `nats` section into the client's options.
import { readFile } from 'node:fs/promises';
import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { fileError, FramewireError, encodingOf } from '@framewire/base';
import { credsAuthenticator, nkeyAuthenticator, type Authenticator } from '@nats-io/transport-node';
import { blaming, mistakeAt } from '../config/places.js';
import type { NatsConfig } from './config.js';

export interface SignIn {
  user?: string;
  pass?: string;
  token?: string;
  authenticator?: Authenticator;
  tls?: { ca?: string; cert?: string; key?: string };
}

function secret(config: NatsConfig, key: 'password' | 'token'): string | undefined {
  const variable = config[`${key}Env`];
  if (variable && !process.env[variable]) throw mistakeAt(config, [`${key}Env`], `names ${variable}, which is not set`);
  return variable ? process.env[variable] : config[key];
}

/** As an editor on any system may have saved it. */
async function readText(path: string): Promise<string> {
  const bytes = await readFile(path).catch((error) => Promise.reject(fileError(error, 'read', path)));
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  return `${text.trim().replaceAll('\r\n', '\n')}\n`;
}

async function readAuthenticator(path: string, kind: 'credentials' | 'nkey'): Promise<Authenticator> {
  const text = await readText(path);
  const seed = /^SU[A-Z2-7]+$/m.exec(text)?.[0] ?? text;
  try {
    const authenticator =
      kind === 'nkey' ? nkeyAuthenticator(Buffer.from(seed)) : credsAuthenticator(Buffer.from(text));
    authenticator('trial');
    return authenticator;
  } catch {
    // The library's own message may quote the secret.
    const expected =
      kind === 'nkey' ? "a user's seed, which starts with SU" : "a user's JWT and seed, as nsc writes them";
    throw new FramewireError('INVALID_CONFIG', `${path} does not hold ${expected}.`);
  }
}

async function readTls(files: NonNullable<NatsConfig['tls']>): Promise<SignIn['tls']> {
  const tls: SignIn['tls'] & SecureContextOptions = {};
  for (const key of ['ca', 'cert', 'key'] as const) {
    const path = files[key];
    if (!path) continue;
    tls[key] = await blaming(files, [key], () => readText(path));
    if (!tls[key].includes('-----BEGIN ')) throw mistakeAt(files, [key], `names ${path}, which is not in PEM format`);
  }
  await blaming(files, [], () => createSecureContext(tls));
  return tls;
}

/** Reads the files anew each time, so that renewed ones are used from the next connection on. */
export async function readSignIn(config: NatsConfig): Promise<SignIn> {
  const kind = config.nkey ? 'nkey' : 'credentials';
  const path = config[kind];
  return {
    user: config.user,
    pass: secret(config, 'password'),
    token: secret(config, 'token'),
    authenticator: path ? await blaming(config, [kind], () => readAuthenticator(path, kind)) : undefined,
    tls: config.tls && (await readTls(config.tls)),
  };
}
