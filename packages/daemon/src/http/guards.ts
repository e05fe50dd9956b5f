// Who may ask. A browser on this machine can be made to call a loopback port by any page that it visits, so the
// Host and Origin checks matter most where there is no token.
import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { hostname } from 'node:os';
import { FramewireError } from '@framewire/base';
import { isLoopback, type HttpConfig } from '../config/http.js';

export const SECURITY_HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-store',
};

const HOST_AND_PORT = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d{1,5})?$/i;

/** A host without its port, brackets or capitals. */
function nameOf(host: string): string | undefined {
  const [, ipv6, name] = HOST_AND_PORT.exec(host) ?? [];
  return (ipv6 ?? name)?.toLowerCase();
}

/** Defeats DNS rebinding. The port is free, since tunnels and containers change it. */
export function checkHost({ headers, socket }: IncomingMessage, { host, allowedHosts }: HttpConfig): void {
  const name = nameOf(headers.host ?? '');
  const machine = isLoopback(host) ? [] : [hostname(), `${hostname()}.local`];
  const reached = socket.localAddress?.replace(/^::ffff:/, '') ?? host;
  const known = [host, reached, ...machine, ...allowedHosts].map((it) => nameOf(it) ?? it.toLowerCase());
  if (name && (isLoopback(name) || known.includes(name))) return;
  throw new FramewireError(
    'FOREIGN_HOST',
    'The Host header is not a name of this daemon. If it should be, add it to http.allowedHosts.',
  );
}

/** Another site may link to the daemon, and do nothing else. Programs send neither header, and pass. */
export function checkOrigin({ method, headers }: IncomingMessage): void {
  const { origin, host = '', 'sec-fetch-site': site, 'sec-fetch-dest': destination } = headers;
  if (method === 'GET' && destination === 'document') return;
  const ownOrigins = ['http', 'https'].map((scheme) => `${scheme}://${host.toLowerCase()}`);
  const isOwnOrigin = origin === undefined || ownOrigins.includes(origin.toLowerCase());
  if (isOwnOrigin && site !== 'cross-site' && site !== 'same-site') return;
  throw new FramewireError(
    'FOREIGN_ORIGIN',
    'Pages from another origin may not use this API. Behind a proxy, pass the Host header on unchanged.',
  );
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** True too if there is no token to have. */
export function hasToken({ headers }: IncomingMessage, { token }: HttpConfig): boolean {
  const [, given = ''] = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '') ?? [];
  return token === undefined || timingSafeEqual(digest(given), digest(token));
}

export function checkToken(request: IncomingMessage, config: HttpConfig): void {
  if (hasToken(request, config)) return;
  const cause = request.headers.authorization ? 'The token is wrong.' : 'This daemon needs its token.';
  throw new FramewireError('UNAUTHORIZED', `${cause} Send the header Authorization: Bearer TOKEN.`);
}
