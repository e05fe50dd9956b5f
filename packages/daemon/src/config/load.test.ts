import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { withToken } from './http.js';
import { checkConfig, readConfig, parseConfig } from './load.js';
import { sinkNames } from './sinks.js';

const HEAD = 'version: 1\ncameras:\n  - name: a\n    target: 00123\n';

describe('the configuration', () => {
  it('opens the version 1 sample, with its units, paths and shared sections', async () => {
    const { cameras, http } = await readConfig('fixtures/daemon/config-v1.yaml');
    expect(http).to.include({ host: '127.0.0.1', port: 8750 });
    expect(cameras[0].sinks[0]).to.deep.include({
      directory: resolve('fixtures/daemon/frames'),
      retention: { maxSize: 20e9, maxAge: 7 * 86_400_000 },
    });
    expect(cameras[1].sinks[0]).to.deep.include({ ...cameras[0].sinks[0], every: 10 });
    expect(cameras[1].trigger).to.eql({ source: 'Software', interval: 250 });
  });

  it('keeps serial numbers and 64-bit integers exact', () => {
    const [camera] = parseConfig(`${HEAD}    features: { A: 0x7fffffffffffffff, B: 7, C: Off }`, 'x.yaml').cameras;
    expect(camera.target).to.equal('00123');
    expect(camera.features).to.eql({ A: 2n ** 63n - 1n, B: 7, C: 'Off' });
  });

  it('reads what Windows writes', async () => {
    const file = join(scratchDirectory(), 'x.yaml');
    for (const encoding of ['utf8', 'utf16le'] as const) {
      writeFileSync(file, `\ufeff${HEAD.replaceAll('\n', '\r\n')}`, encoding);
      expect((await readConfig(file)).cameras[0].name).to.equal('a');
    }
    writeFileSync(file, `${HEAD}    settings: größe.pfs`, 'latin1');
    expect((await failureOf(readConfig(file))).message).to.include('x.yaml:5: This line is not UTF-8.');
  });

  it('numbers sinks of one type', () => {
    const sinks = '[{type: avi, directory: d}, {type: avi, directory: d, name: x}, {type: avi, directory: d}]';
    expect(sinkNames(parseConfig(`${HEAD}    sinks: ${sinks}`, 'x.yaml').cameras[0].sinks)).to.eql([
      'avi',
      'x',
      'avi2',
    ]);
  });

  const mistakes: [added: string, message: string][] = [
    ['    featurs: {}', '5:5: cameras[0].featurs is not a known key. Did you mean features?'],
    ['    autostart: yes', '5:5: cameras[0].autostart must be true or false.'],
    ['    features:\n      - Width: [1]', '6:9: cameras[0].features[0].Width must be a number, text'],
    ['    sinks:\n      - type: avi', '6:9: cameras[0].sinks[0].directory is missing.'],
    ['    sinks:\n      - type: film', '6:9: cameras[0].sinks[0].type must be one of images, recording, avi, nats.'],
    ['    sinks:\n      - type: nats', '6:9: cameras[0].sinks[0] needs a nats section'],
    [
      '    sinks: [{type: avi, directory: d,\n      retention: {maxAge: 7}}]',
      '6:19: cameras[0].sinks[0].retention.maxAge must be at least',
    ],
    [
      '    sinks: [{type: avi, directory: d,\n      rotateSize: 5 apples}]',
      '6:7: cameras[0].sinks[0].rotateSize must be a number and',
    ],
    ['    processing:\n      undistort: true', '6:7: cameras[0].processing.undistort needs a calibration file.'],
    ['    emulate: {}', '3:5: cameras[0] needs either target'],
    ['  - name: A\n    target: b', "5:5: cameras[1].name is another camera's too."],
    ['  - name: ../b\n    target: b', '5:5: cameras[1].name must be 1 to 64 letters'],
    ['http:\n  port: "80"', '6:3: http.port must be a number, without quotes.'],
    ['http:\n  port: 70000', '6:3: http.port must be at most 65535.'],
    ['http:\n  host: 0.0.0.0', '6:3: http.host is open to other machines'],
    ['    name: b', '5:5: This is not valid YAML.'],
    ['\tsinks: []', '5:1: This is not valid YAML.'],
    ['    sinks: *nowhere', '5:12: This is not valid YAML.'],
  ];
  for (const [added, message] of mistakes) {
    it(`reports ${message}`, async () => {
      const error = await failureOf(() => parseConfig(HEAD + added, 'x.yaml'));
      expect([error.code, error.message.slice(0, message.length + 7)]).to.eql(['INVALID_CONFIG', `x.yaml:${message}`]);
    });
  }

  it('reports every mistake at once, and a newer version alone', async () => {
    expect((await failureOf(() => checkConfig({ cameras: [] }))).message).to.equal(
      'version is missing.\ncameras must not be empty.',
    );
    expect((await failureOf(() => parseConfig('version: 2\nnew: 1', 'x.yaml'))).code).to.equal('UNSUPPORTED_VERSION');
    expect((await failureOf(() => parseConfig('', 'x.yaml'))).message).to.include('x.yaml:1:');
  });

  it('takes the token from the environment', async () => {
    const { http } = parseConfig(`${HEAD}http:\n  tokenEnv: FRAMEWIRE_TEST_TOKEN`, 'x.yaml');
    expect((await failureOf(() => withToken(http))).message).to.include('x.yaml:6:3: http.tokenEnv names');
    process.env.FRAMEWIRE_TEST_TOKEN = 'long-enough';
    expect(withToken(http).token).to.equal('long-enough');
    delete process.env.FRAMEWIRE_TEST_TOKEN;
  });
});
