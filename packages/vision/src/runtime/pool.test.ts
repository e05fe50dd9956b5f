import { execFile } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { promisify } from 'node:util';
import { failureOf, until } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Image } from '../image/image.js';
import { taskRunner, WorkerPool } from './pool.js';
import { Resident } from './resident.js';

const run = taskRunner<typeof import('./testing/tasks.js')>('runtime/testing');

describe('worker pool', () => {
  const pool = new WorkerPool({ size: 1 });
  after(() => pool.stop());

  it("carries views both ways, and leaves the caller's image alone", async () => {
    const image = new Image({ width: 3, height: 2, data: Uint16Array.of(1, 2, 3, 4, 5, 6) });
    const sent = { list: [image.view({ x: 1, y: 0, width: 2, height: 2 })] };
    const { list } = (await run('echo', [sent], { pool })) as typeof sent;
    await run('echo', [Image.create({ width: 2, height: 2, depth: 16 })], { pool });
    expect(list[0]).instanceOf(Image);
    expect([...list[0].data]).deep.equal([2, 3, 5, 6]);
    expect([...image.data]).deep.equal([1, 2, 3, 4, 5, 6]);
  });

  it('fills reused buffers afresh', async () => {
    const sums = [1, 2, 3].map((value) => run('sum', [new Uint8Array(10).fill(value)], { pool }));
    expect(await Promise.all(sums)).deep.equal([10, 20, 30]);
  });

  it('builds a resident once, and again after it was pushed out', async () => {
    const resident = new Resident('build', () => ['first']);
    const built = await run('echo', [resident], { pool });
    expect(await run('echo', [resident], { pool })).equal(built);
    const others = Array.from({ length: 64 }, () => new Resident('build', () => ['other']));
    for (const other of others) await run('echo', [other], { pool });
    expect(await run('echo', [resident], { pool })).equal('first 66');
    expect(await run('echo', [others[63]], { pool })).equal('other 65');
  });

  it("keeps an error's code and details, also from a resident's loader", async () => {
    expect(await failureOf(run('fail', [], { pool }))).deep.include({ code: 'INVALID_THING', details: { at: 7 } });
    const broken = new Resident('fail', () => []);
    for (let i = 0; i < 2; i++) expect((await failureOf(run('echo', [broken], { pool }))).code).equal('INVALID_THING');
    expect((await failureOf(run('echo', [() => 1], { pool }))).code).equal('INVALID_ARGUMENT');
  });

  it('aborts running and waiting calls, and goes on', async () => {
    const abort = new AbortController();
    const started = new Int32Array(new SharedArrayBuffer(4));
    const calls = Array.from({ length: 20 }, () => failureOf(run('hang', [started], { pool, signal: abort.signal })));
    const next = run('echo', [5], { pool });
    await until(() => Atomics.load(started, 0));
    expect(getEventListeners(abort.signal, 'abort').length).equal(1);
    abort.abort();
    expect((await Promise.all(calls)).map(({ code }) => code)).deep.equal(Array(20).fill('ABORTED'));
    expect(getEventListeners(abort.signal, 'abort').length).equal(0);
    expect(await next).equal(5);
  });

  it('replaces a thread that dies', async () => {
    expect((await failureOf(run('crash', [], { pool }))).code).equal('WORKER_FAILED');
    expect(await run('echo', [1], { pool })).equal(1);
  });

  it('fails unfinished calls when it is stopped', async () => {
    const calls = [1, 2].map(() => failureOf(run('echo', [1], { pool })));
    pool.stop();
    expect((await Promise.all(calls)).map(({ code }) => code)).deep.equal(['CLOSED', 'CLOSED']);
  });

  it('grows and shrinks', async () => {
    const threads = async (): Promise<number> =>
      new Set(await Promise.all([1, 2, 3].map(() => run('whoAmI', [], { pool })))).size;
    pool.configure({ size: 2 });
    expect(await threads()).equal(2);
    pool.configure({ size: 1 });
    expect(await threads()).equal(1);
    expect((await failureOf(() => pool.configure({ size: 0 }))).code).equal('INVALID_ARGUMENT');
  });

  it('holds the process open only while it works', async () => {
    const script = `import { taskRunner } from '${new URL('./pool.js', import.meta.url)}';
      taskRunner('runtime/testing')('echo', ['done']).then(console.log);`;
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script]);
    expect(stdout).equal('done\n');
  });
});
