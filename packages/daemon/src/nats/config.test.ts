import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { parseConfig } from '../config/load.js';
import type { DaemonConfig } from '../config/schema.js';
import { parseServer } from './config.js';
import { readSignIn } from './sign-in.js';
import { FrameWorker } from './worker.js';

const directory = scratchDirectory();

function configWith(nats: string, camera = 'sinks: [{ type: nats }]'): DaemonConfig {
  const text = `version: 1\ncameras: [{ name: top, target: top, ${camera} }]\nnats:\n  servers: [127.0.0.1:1]\n  ${nats}`;
  return parseConfig(text, join(directory, 'line.yaml'));
}

describe('the nats section', () => {
  it('reads addresses, and refuses a password in one', () => {
    expect(parseServer('hub')).to.deep.equal({ host: 'hub', port: 4222, needsTls: false });
    expect(parseServer('tls://[::1]:5222/')).to.deep.equal({ host: '::1', port: 5222, needsTls: true });
    for (const text of ['nats://me:secret@hub', 'http://hub', 'hub:70000', 'a,b'])
      expect(parseServer(text)).to.equal(undefined);
  });

  it('puts the spool beside the file, and keeps a password as it is written', () => {
    const { cameras, nats } = configWith('user: 007\n  password: 1e3');
    expect(cameras[0].sinks[0]).to.have.nested.property('spool.directory', join(directory, 'spool'));
    expect(nats).to.include({ user: '007', password: '1e3' });
  });

  for (const [nats, words] of [
    ['user: me', ':5:3: nats.user goes with either password or passwordEnv'],
    ['token: a\n  nkey: b', ':3:1: nats takes only one of'],
    ['tls: { cert: a }', ':5:3: nats.tls needs both cert and key'],
    ['prefix: a.>', ':5:3: nats.prefix must be'],
    ['tokenEnv: FRAMEWIRE_UNSET', ':5:3: nats.tokenEnv names FRAMEWIRE_UNSET, which is not set'],
    ['credentials: absent', ':5:3: nats.credentials: Cannot read'],
    ['credentials: wrong', "wrong does not hold a user's JWT and seed"],
    ['nkey: wrong', "wrong does not hold a user's seed"],
    ['tls: { ca: wrong }', 'wrong, which is not in PEM format'],
  ]) {
    it(`reports ${JSON.stringify(nats)}`, async () => {
      writeFileSync(join(directory, 'wrong'), 'SUSECRET');
      const { message } = await failureOf(() => readSignIn(configWith(nats).nats!));
      expect(message).to.include(words).and.not.include('SUSECRET');
    });
  }

  it('refuses remote processing whose frames go nowhere', async () => {
    const camera = 'processing: { remote: true }, sinks: [{ type: nats, publish: results }]';
    expect((await failureOf(() => configWith('', camera))).message).to.include('remote needs a nats sink');
  });

  it('refuses a worker that has no server, no pattern, or no such camera', async () => {
    const bare = FrameWorker.start({ version: 1, cameras: [{ name: 'top', target: 'top' }] });
    expect((await failureOf(bare)).message).to.include('nats is missing');
    expect((await failureOf(FrameWorker.start(configWith('')))).message).to.include('processing.match.pattern');
    const config = configWith('', 'processing: { match: { pattern: part.png } }');
    expect((await failureOf(FrameWorker.start(config, { cameras: ['side'] }))).code).to.equal('UNKNOWN_CAMERA');
  });

  it('is the only thing that loads the NATS client', async () => {
    const script = `
      import { createRequire } from 'node:module';
      const { Daemon } = await import(${JSON.stringify(new URL('../public.js', import.meta.url))});
      const loaded = () => Object.keys(createRequire(process.cwd()).cache).some((path) => path.includes('@nats-io'));
      const daemon = await Daemon.start({ version: 1, http: { enabled: false }, cameras: [{ name: 'a', emulate: {} }] });
      await daemon.stop();
      const without = loaded();
      await import(${JSON.stringify(new URL('./sink.js', import.meta.url))});
      console.log(without, loaded());`;
    const file = join(directory, 'loads.mjs');
    writeFileSync(file, script);
    expect((await promisify(execFile)(process.execPath, [file])).stdout).to.equal('false true\n');
  });
});
