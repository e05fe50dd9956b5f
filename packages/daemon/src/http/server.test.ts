import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { failureOf, until } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import type { HttpConfig } from '../config/http.js';
import { Daemon } from '../daemon.js';
import type { FrameResult } from '../processing/result.js';
import { LIMITS, type Limits } from './limits.js';
import { Pictures } from './pictures.js';
import { startHttpServer, type HttpServer } from './server.js';
import { open, send } from './testing/client.js';

describe('the HTTP server', () => {
  let daemon: Daemon;
  const servers: HttpServer[] = [];

  async function serve(config: Partial<HttpConfig> = {}, limits: Partial<Limits> = {}): Promise<string> {
    const http = { ...daemon.config.http, port: 0, ...config };
    const server = await startHttpServer(daemon, http, { ...LIMITS, ...limits });
    servers.push(server);
    return server.url;
  }

  before(async () => {
    const camera = { name: 'a', emulate: {}, features: { Width: 640, Height: 480, AcquisitionFrameRate: 3 } };
    daemon = await Daemon.start({ version: 1, http: { enabled: false }, cameras: [camera] });
    await until(() => daemon.camera('a').latestFrame);
  });
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));
  after(() => daemon.stop());

  it('answers only to its own names', async () => {
    const url = await serve({ allowedHosts: ['Line3.example'] });
    const outcome = async (host: string): Promise<string> => (await send(url, 'GET /', { headers: { host } })).outcome;
    for (const host of ['localhost:9000', 'LOCALHOST.', '127.0.0.1', '[::1]:80', 'line3.example:8443']) {
      expect(await outcome(host), host).to.equal('200');
    }
    for (const host of ['other.example', 'localhost.example', '127.0.0.1.example', 'x@localhost', '192.0.2.1']) {
      expect(await outcome(host), host).to.equal('403 FOREIGN_HOST');
    }
  });

  it('refuses pages from other origins, but lets them link to it', async () => {
    const url = await serve();
    const foreign: Record<string, string>[] = [
      { origin: 'http://other.example' },
      { origin: 'http://127.0.0.1:1' },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
    ];
    for (const headers of foreign) {
      expect((await send(url, 'POST /api/cameras/a/stop', { headers })).outcome).to.equal('403 FOREIGN_ORIGIN');
    }
    expect(daemon.camera('a').state).to.equal('streaming');
    expect((await send(url, 'POST /api/cameras/a/start', { headers: { origin: url } })).status).to.equal(200);
    const page = await send(url, 'GET /', { headers: foreign[3] });
    expect(page.status).to.equal(200);
    expect(page.headers['content-security-policy']).to.include("default-src 'none'");
  });

  it('tells nothing of the cameras without the token', async () => {
    const url = await serve({ token: 'open-sesame' });
    for (const path of ['/api/cameras', '/%61pi/cameras', '/metrics', '/api/results', '/api/cameras/a/snapshot']) {
      expect((await send(url, `GET ${path}`)).outcome, path).to.equal('401 UNAUTHORIZED');
    }
    const bearing = async (token: string): Promise<number> =>
      (await send(url, 'GET /api/cameras', { headers: { authorization: `Bearer ${token}` } })).status;
    expect([await bearing('open-sesam'), await bearing('open-sesame')]).to.eql([401, 200]);
    expect((await send(url, 'GET /healthz')).json).to.eql({ status: 'ok' });
    expect((await send(url, 'GET /page/main.js')).status).to.equal(200);
  });

  it('takes only JSON, up to its limit, and any label on an empty body', async () => {
    const url = await serve({}, { bodyBytes: 100 });
    const line = 'PUT /api/cameras/a/features/Gain';
    expect((await send(url, line, { body: { value: 'x'.repeat(100) } })).outcome).to.equal('413 LIMIT_EXCEEDED');
    expect((await send(url, line, { body: { value: 1 }, headers: { 'content-type': 'text/plain' } })).status).to.equal(
      415,
    );
    expect((await send(url, 'POST /api/cameras/a/start', { body: '' })).status).to.equal(200);
  });

  it('limits the rate of requests', async () => {
    const url = await serve({}, { requestsPerSecond: 2 });
    await until(async () => (await send(url, 'GET /healthz')).outcome === '429 TOO_MANY_REQUESTS');
  });

  it('limits the streams, and frees the place of one that closes', async () => {
    const url = await serve({}, { streams: 1 });
    const first = await open(url, 'GET /api/results');
    expect((await send(url, 'GET /api/cameras/a/live')).outcome).to.equal('503 BUSY');
    first.destroy();
    await until(async () => (await send(url, 'GET /api/cameras/a/snapshot?after=&format=raw')).status === 200);
    expect(daemon.camera('a').listenerCount('result')).to.equal(1);
  });

  it('captures on while a viewer takes nothing, and then cuts that viewer off', async () => {
    const url = await serve({}, { streams: 1, stallTimeout: 100 });
    const { features } = daemon.camera('a');
    await features.set('AcquisitionFrameRate', 30);
    const stalled = await open(url, 'GET /api/cameras/a/live?quality=100');
    stalled.on('error', () => undefined);
    await until(async () => (await send(url, 'GET /api/cameras/a/snapshot?after=&format=raw')).status === 200);
    expect(daemon.camera('a').statistics.frames.overflowed).to.equal(0);
    stalled.destroy();
    await features.set('AcquisitionFrameRate', 3);
  });

  it('counts the results that a slow reader misses', async () => {
    const input = await open(await serve({}, { resultBacklogBytes: 1 }), 'GET /api/results?format=jsonl');
    const result = { id: 'x'.repeat(1000), latency: 1 } as FrameResult;
    for (let sent = 0; sent < 500; sent++) daemon.camera('a').emit('result', result);
    const lines: { skipped?: number }[] = [];
    for await (const line of createInterface({ input })) {
      lines.unshift(JSON.parse(line));
      if (lines[0].skipped) break;
    }
    expect(lines[0].skipped).to.equal(500 - (lines.length - 1));
    input.destroy();
  });

  it('encodes a frame once for all its viewers', async () => {
    const pictures = await Pictures.open(daemon.camera('a'));
    const { signal } = new AbortController();
    const frame = (await pictures.next(undefined, signal))!;
    const [first, second] = await Promise.all([1, 2].map(() => pictures.encode(frame, { format: 'jpeg' })));
    expect(second).to.equal(first);
    pictures.close();
  });

  it('closes while streams are open', async () => {
    const stream = await open(await serve(), 'GET /api/results');
    const cut = once(stream.resume(), 'error');
    await servers.pop()!.close();
    expect((await cut)[0].code).to.equal('ECONNRESET');
  });

  it('names a port that is taken', async () => {
    const port = Number(new URL(await serve()).port);
    expect((await failureOf(serve({ port }))).code).to.equal('ADDRESS_IN_USE');
  });
});
