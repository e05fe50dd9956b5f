import { once } from 'node:events';
import { request, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';

export interface Sending {
  headers?: Record<string, string>;
  /** Text goes as it is, and anything else as JSON. */
  body?: unknown;
}

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  json: ReturnType<typeof JSON.parse>;
  /** The status and the error's code, such as `404 UNKNOWN_CAMERA`. */
  outcome: string;
}

/** Takes a line such as `GET /healthz`. Unlike `fetch`, it sends any Host and Origin, and reads nothing unasked. */
export async function open(url: string, line: string, { headers, body }: Sending = {}): Promise<IncomingMessage> {
  const [method, path] = line.split(' ');
  const type = body === undefined ? {} : { 'content-type': 'application/json' };
  const sent = request(url, { method, path, agent: false, headers: { ...type, ...headers } });
  sent.on('error', () => undefined).end(typeof body === 'string' ? body : JSON.stringify(body));
  return (await once(sent, 'response'))[0];
}

export async function send(url: string, line: string, sending?: Sending): Promise<Answer> {
  const response = await open(url, line, sending);
  const { statusCode: status = 0, headers } = response;
  const bytes = await buffer(response);
  const json = headers['content-type']?.includes('json') && bytes.length > 0 ? JSON.parse(`${bytes}`) : undefined;
  return { status, headers, bytes, json, outcome: json?.error ? `${status} ${json.error.code}` : `${status}` };
}
