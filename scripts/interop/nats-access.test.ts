// Credentials and TLS against Debian's nats-server. All keys are made here, and go with the test's folder.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { nkeys } from '@nats-io/transport-node';
import { expect } from 'chai';
import { eventually, Rig, shoot, sinkOf, type Changes } from './nats-rig.js';

type KeyPair = ReturnType<typeof nkeys.createUser>;

/** A JWT as a NATS operator or account issues one. */
function issue(issuer: KeyPair, subject: KeyPair, nats: object): string {
  const encode = (value: object): string => Buffer.from(JSON.stringify(value)).toString('base64url');
  const sub = subject.getPublicKey();
  const jti = createHash('sha256').update(sub).digest('hex');
  const claims = { jti, iat: 1e9, iss: issuer.getPublicKey(), sub, nats: { version: 2, ...nats } };
  const signed = `${encode({ typ: 'JWT', alg: 'ed25519-nkey' })}.${encode(claims)}`;
  return `${signed}.${Buffer.from(issuer.sign(Buffer.from(signed))).toString('base64url')}`;
}

describe('access to NATS', () => {
  let rig: Rig;
  beforeEach(async () => void (rig = await Rig.create()));
  afterEach(async () => {
    delete process.env.FRAMEWIRE_TEST_SECRET;
    await rig.clear();
  });

  async function expectToWork(nats: Changes['nats']): Promise<void> {
    const [daemon, worker] = [await rig.daemon({ nats }), await rig.worker({ nats })];
    await shoot(daemon, 1);
    await eventually(() => worker.statistics[0].processed > 0);
  }

  /** The frame waits in the spool, and the problem's message is given. */
  async function refusalOf(nats: Changes['nats'], code: string): Promise<string> {
    const daemon = await rig.daemon({ nats });
    await shoot(daemon, 1);
    // When a server refuses a certificate, its reset may overtake the alert that says why. A later attempt gets the alert.
    await eventually(() => sinkOf(daemon).problem?.code === code);
    const { problem } = sinkOf(daemon);
    await daemon.stop();
    expect(problem?.code, problem?.message).to.equal(code);
    expect(sinkOf(daemon)).to.deep.include({ stored: 0, dropped: {} });
    expect(sinkOf(daemon).spool?.frames).to.be.above(0);
    return problem!.message;
  }

  function certify(name: string, ...options: string[]): { cert: string; key: string } {
    const [cert, key] = ['crt', 'key'].map((ending) => join(rig.directory, `${name}.${ending}`));
    const newKey = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', key];
    const args = ['req', '-x509', ...newKey, '-subj', `/CN=${name}`, '-out', cert, ...options];
    execFileSync('openssl', args, { stdio: 'pipe' });
    return { cert, key };
  }

  it('takes a user and a password, and keeps a wrong one out of its messages', async () => {
    await rig.startServer('authorization { user: line, password: "right one" }');
    expect(await refusalOf({ user: 'line', password: 'mistyped' }, 'ACCESS_DENIED')).not.to.include('mistyped');
    process.env.FRAMEWIRE_TEST_SECRET = 'right one';
    await expectToWork({ user: 'line', passwordEnv: 'FRAMEWIRE_TEST_SECRET' });
  });

  it('takes a token', async () => {
    await rig.startServer('authorization { token: "the-token" }');
    await refusalOf({}, 'ACCESS_DENIED');
    await expectToWork({ token: 'the-token' });
  });

  it('needs no more than the permissions that the manual lists', async () => {
    const permissions = 'permissions: { publish: ["framewire.>", "$JS.API.>", "$JS.ACK.>"], subscribe: "_INBOX.>" }';
    await rig.startServer(`max_payload: 20000\nauthorization { users: [{ user: a, password: b, ${permissions} }] }`);
    await expectToWork({ user: 'a', password: 'b' });
  });

  it('names a missing permission', async () => {
    const permissions = 'permissions: { publish: { deny: "framewire.>" } }';
    await rig.startServer(`authorization { users: [{ user: line, password: right, ${permissions} }] }`);
    expect(await refusalOf({ user: 'line', password: 'right' }, 'ACCESS_DENIED')).to.include('framewire.frames.top');
  });

  it('takes an NKey, even as PowerShell saves it', async () => {
    const user = nkeys.createUser();
    await rig.startServer(`authorization { users: [{ nkey: ${user.getPublicKey()} }] }`);
    const seed = Buffer.from(`\uFEFF${Buffer.from(user.getSeed())}\r\n`, 'utf16le');
    await expectToWork({ nkey: rig.write('user.nk', seed) });
  });

  it('takes a credentials file', async () => {
    const [operator, user] = [nkeys.createOperator(), nkeys.createUser()];
    const [system, account] = [nkeys.createAccount(), nkeys.createAccount()];
    const unlimited = { subs: -1, data: -1, payload: -1 };
    const storage = { disk_storage: -1, mem_storage: -1, streams: -1, consumer: -1 };
    const entry = (owner: KeyPair, more = {}): string => {
      const limits = { ...unlimited, conn: -1, imports: -1, exports: -1, wildcards: true, ...more };
      return `${owner.getPublicKey()}: "${issue(operator, owner, { type: 'account', limits })}"`;
    };
    await rig.startServer(`
      operator: "${issue(operator, operator, { type: 'operator' })}"
      system_account: ${system.getPublicKey()}
      resolver: MEMORY
      resolver_preload { ${entry(system)}, ${entry(account, storage)} }`);
    const block = (name: string, text: string): string => `-----BEGIN ${name}-----\n${text}\n------END ${name}------\n`;
    const jwt = block('NATS USER JWT', issue(account, user, { type: 'user', ...unlimited }));
    const seed = block('USER NKEY SEED', Buffer.from(user.getSeed()).toString());
    await expectToWork({ credentials: rig.write('user.creds', `${jwt}\n${seed}`) });
  });

  it("checks the server's certificate and its address, and shows its own", async () => {
    const authority = certify('authority');
    const signed = ['-CA', authority.cert, '-CAkey', authority.key];
    const server = certify('server', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
    const tls = { ca: authority.cert, ...certify('client', ...signed) };
    await rig.startServer(
      `tls { cert_file: "${server.cert}", key_file: "${server.key}", ca_file: "${tls.ca}", verify: true }`,
    );
    await refusalOf({ tls: { ...tls, ca: certify('stranger').cert } }, 'TLS_FAILED');
    await refusalOf({ tls, servers: [`tls://localhost:${rig.port}`] }, 'TLS_FAILED');
    await refusalOf({ tls: { ca: tls.ca } }, 'TLS_FAILED');
    await expectToWork({ tls });
  });

  it('sends nothing in the clear to a tls:// address', async () => {
    await rig.startServer();
    await refusalOf({ servers: [`tls://127.0.0.1:${rig.port}`] }, 'TLS_FAILED');
  });
});
