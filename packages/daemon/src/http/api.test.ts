import { createInterface } from 'node:readline';
import { until } from '@framewire/base/testing/index.js';
import { expectedPattern } from '@framewire/emulator';
import { decodeImage, Pattern } from '@framewire/vision';
import { expect } from 'chai';
import { z } from 'zod';
import { Daemon } from '../daemon.js';
import { ROUTES } from './routes/index.js';
import { cameraSchema, featureTreeSchema, healthSchema, resultSchema } from './schemas.js';
import { open, send, type Answer } from './testing/client.js';

describe('the HTTP API', () => {
  let daemon: Daemon;
  /** A path without a slash in front is below /api/cameras. */
  const api = (line: string, body?: unknown): Promise<Answer> =>
    send(daemon.url!, line.replace(/ (?!\/)/, ' /api/cameras/'), { body });
  const frameOf = ({ headers }: Answer): Answer['json'] => JSON.parse(headers['framewire-frame'] as string);

  before(async () => {
    daemon = await Daemon.start({
      version: 1,
      http: { port: 0 },
      cameras: [
        {
          name: 'ramp',
          emulate: {},
          heartbeatTimeout: 1500,
          features: { Width: 64, Height: 32, AcquisitionFrameRate: 15 },
        },
        { name: 'belt', emulate: { scene: 'parts' }, trigger: { source: 'Software' }, autostart: false },
      ],
    });
    await until(() => daemon.camera('ramp').latestFrame && daemon.camera('belt').state === 'stopped');
  });
  after(() => daemon.stop());

  it('lists the cameras, their health and their metrics', async () => {
    const cameras = z.array(cameraSchema).parse((await api('GET /api/cameras')).json);
    expect(cameras.map(({ name, state }) => `${name} ${state}`)).to.eql(['ramp streaming', 'belt stopped']);
    expect(healthSchema.parse((await api('GET /healthz?strict')).json).status).to.equal('ok');
    const metrics = await api('GET /metrics');
    expect(metrics.headers['content-type']).to.include('version=0.0.4');
    expect(`${metrics.bytes}`).to.match(/^framewire_frames_total\{camera="ramp",status="complete"\} [1-9]/m);
  });

  it('reads and writes features', async () => {
    const tree = z.array(featureTreeSchema).parse((await api('GET ramp/features?filter=width')).json);
    expect(tree[0].children!.find(({ name }) => name === 'Width')).to.include({ value: 64, access: 'RO' });
    expect((await api('PUT ramp/features/ExposureTime', { value: 1500 })).json.value).to.equal(1500);
    expect(await daemon.camera('ramp').emulator!.get('ExposureTime')).to.equal(1500);
    const selectors = { TriggerSelector: 'acquisitionstart' };
    await api('PUT belt/features/TriggerSource', { value: 'line0', selectors });
    expect(
      await daemon.camera('belt').emulator!.get('TriggerSource', { TriggerSelector: 'AcquisitionStart' }),
    ).to.equal('Line0');
    expect((await api('GET belt/features/TriggerSource')).json.value).to.equal('Software');
    expect((await api('POST ramp/features/TimestampLatch/execute', { wait: true })).json.type).to.equal('command');
  });

  it('says why a feature is locked, and changes it with a restart', async () => {
    expect((await api('GET ramp/features/Width')).json.refusal.message).to.include('TLParamsLocked');
    const answers = await Promise.all([
      api('PUT ramp/features/Width', { value: '0x80', restart: true }),
      api('PUT ramp/features/Height', { value: 48, restart: true }),
      api('PUT ramp/features/Height', { value: -1, restart: true }),
    ]);
    expect(answers.map(({ outcome }) => outcome)).to.eql(['200', '200', '422 OUT_OF_RANGE']);
    await until(async () => (await api('GET ramp/snapshot')).headers['framewire-size'] === '128x48');
  });

  const refusals: [line: string, body: unknown, outcome: string, message: string][] = [
    ['GET nobody', undefined, '404 UNKNOWN_CAMERA', 'ramp, belt'],
    ['GET ramp/features/Widht', undefined, '404 UNKNOWN_FEATURE', 'Did you mean Width?'],
    ['PUT ramp/features/Width', { value: 32 }, '409 LOCKED', 'Stop the stream'],
    ['PUT belt/features/Width', { value: 1.5 }, '422 WRONG_TYPE', 'integer'],
    ['PUT belt/features/Width', '{"value": 9007199254740993}', '422 WRONG_TYPE', 'as text'],
    ['PUT belt/features/Width', { value: null }, '400 INVALID_ARGUMENT', 'value in the body'],
    ['PUT belt/features/Width', { value: 16, restrat: true }, '400 INVALID_ARGUMENT', 'restrat'],
    ['PUT belt/features/Width', '{"value": ', '400 INVALID_ARGUMENT', 'JSON'],
    ['GET ramp/snapshot?quality=0', undefined, '400 INVALID_ARGUMENT', 'quality in the query'],
    ['GET ramp/snapshot?frame=old', undefined, '404 FRAME_GONE', 'new snapshot'],
    ['GET belt/snapshot', undefined, '409 NO_FRAME', 'Start it'],
    ['GET belt/pattern', undefined, '404 NO_PATTERN', 'Learn one'],
    ['PUT belt/pattern', { some: 'file' }, '422 INVALID_PATTERN', 'pattern'],
    ['GET ramp/start', undefined, '405 METHOD_NOT_ALLOWED', 'POST'],
    ['GET /page/../http/server.js', undefined, '404 NOT_FOUND', 'nothing'],
    ['GET %E0%A4', undefined, '400 INVALID_ARGUMENT', 'url'],
  ];
  for (const [line, body, outcome, message] of refusals) {
    it(`answers ${line} with ${outcome}`, async () => {
      const answer = await api(line, body);
      expect(answer.outcome).to.equal(outcome);
      expect(answer.json.error.message).to.include(message);
    });
  }

  it('gives the pixels that the camera sent, and the same frame again by its id', async () => {
    const snapshot = await api('GET ramp/snapshot');
    const frame = frameOf(snapshot);
    const sent = expectedPattern({ ...frame, id: frame.blockId });
    expect(sent.equals(decodeImage(snapshot.bytes).data as Uint8Array)).to.equal(true);
    expect(sent.equals((await api(`GET ramp/snapshot?format=raw&frame=${frame.id}`)).bytes)).to.equal(true);
    const next = await api(`GET ramp/snapshot?format=jpeg&maxWidth=16&after=${frame.id}`);
    expect(frameOf(next).sequence).to.be.above(frame.sequence);
    expect(decodeImage(next.bytes).width).to.equal(16);
  });

  it('starts, triggers, learns a region, streams its matches and stops', async () => {
    expect((await api('POST belt/start')).json.state).to.equal('streaming');
    const [first, fired] = await Promise.all([api('GET belt/snapshot?after='), api('POST belt/trigger')]);
    expect(fired.json).to.eql({ fired: true, clips: 0 });
    expect((await api(`GET belt/snapshot?timeout=1&after=${frameOf(first).id}`)).status).to.equal(204);

    const region = { x: 200, y: 50, width: 141, height: 141 };
    const learned = await api('POST belt/pattern', { region, frame: frameOf(first).id });
    expect(learned.json).to.include({ method: 'shape', width: 141 });
    expect((await api('GET belt/matches')).json.matches[0].x).to.be.closeTo(270, 0.1);
    const streams = await Promise.all(
      ['/api/cameras/belt/results', '/api/results?format=jsonl'].map((path) => open(daemon.url!, `GET ${path}`)),
    );
    const readings = streams.map(async (input) => {
      for await (const line of createInterface({ input })) {
        if (line.includes('{')) return resultSchema.parse(JSON.parse(line.replace(/^data: /, '')));
      }
    });
    await api('POST belt/trigger');
    // The belt moves 2 pixels with each frame.
    for (const result of await Promise.all(readings)) expect(result!.matches[0].x).to.be.closeTo(272, 0.1);
    for (const stream of streams) stream.destroy();

    expect((await api('PATCH belt/pattern', { maxCount: 3 })).json).to.eql({ maxCount: 3 });
    const file = (await api('GET belt/pattern')).json;
    expect(decodeImage((await api('GET belt/pattern/image')).bytes).data).to.eql(Pattern.fromJSON(file).image.data);
    expect((await api('DELETE belt/pattern')).status).to.equal(204);
    expect(daemon.camera('belt').pattern).to.equal(undefined);
    expect((await api('PUT belt/pattern', file)).json.width).to.equal(141);
    expect((await api('POST belt/stop')).json.state).to.equal('stopped');
  });

  it('describes every route, with references that resolve', async () => {
    const { json: document, bytes } = await api('GET /api/openapi.json');
    for (const { path, method, id } of ROUTES)
      expect(document.paths[path][method.toLowerCase()].operationId).to.equal(id);
    const referred = [...`${bytes}`.matchAll(/"\$ref":"(.*?)"/g)].map(([, to]) =>
      to.replace('#/components/schemas/', ''),
    );
    expect(referred).to.include('FeatureTree');
    expect(Object.keys(document.components.schemas)).to.include.members(referred);
  });

  it('says so when a camera is away, and stays alive', async () => {
    await daemon.camera('ramp').emulator!.stop();
    await until(() => daemon.camera('ramp').state === 'reconnecting');
    expect((await api('GET ramp/features')).outcome).to.equal('503 NOT_CONNECTED');
    expect([(await api('GET /healthz')).status, (await api('GET /healthz?strict')).status]).to.eql([200, 503]);
  });
});
