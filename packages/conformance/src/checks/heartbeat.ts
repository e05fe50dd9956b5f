import { Bootstrap, GvcpConfiguration, unlessRefused } from '@framewire/gvcp';
import { HELD } from '@framewire/gvcp/control/privilege.js';
import type { Bench } from '../bench/bench.js';
import { Stranger } from '../bench/stranger.js';
import { plainSample, Stream } from '../bench/stream.js';
import { check, skip, verdict, type Check, type Verdict } from '../check.js';

const LEAST_TIMEOUT = 500;
const LONGEST_WATCHED = 10_000;
/** In timeouts: when control should have lapsed, and how long a device that is late is waited for. */
const [OVERDUE, GRACE] = [1.3, 1];
const POLLS_PER_TIMEOUT = 8;
const ATTEMPTS = 3;

/** Turns the heartbeat on or off, asks for the shortest timeout, and gives the one that the device has. */
async function shortenTimeout(bench: Bench, isDisabled = false): Promise<number> {
  if (bench.claims('HEARTBEAT_DISABLE')) {
    await bench.changeBits(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.HEARTBEAT_DISABLE, isDisabled);
  }
  await unlessRefused(bench.change(Bootstrap.HEARTBEAT_TIMEOUT, LEAST_TIMEOUT));
  const timeout = await bench.read(Bootstrap.HEARTBEAT_TIMEOUT);
  return timeout <= LONGEST_WATCHED ? timeout : skip(`the timeout stays at ${timeout} ms, which is too long to wait`);
}

const isHeld = (privilege: number | undefined): boolean => privilege === undefined || (privilege & HELD) !== 0;

/** Another program looks, since a look from the controlling one is a heartbeat. It looks twice, or all the time. */
async function lapses(bench: Bench, isWatchedThroughout = false): Promise<Verdict> {
  const timeout = await shortenTimeout(bench);
  const observer = await Stranger.open(bench);
  bench.fallSilent();
  const start = performance.now();
  const steps = Math.ceil((OVERDUE + GRACE) * POLLS_PER_TIMEOUT);
  const waits = isWatchedThroughout ? Array<number>(steps).fill(1 / POLLS_PER_TIMEOUT) : [OVERDUE, GRACE];
  let held = true;
  for (let i = 0; held && i < waits.length; i++) {
    await bench.pause(waits[i] * timeout);
    held = isHeld(await observer.read(Bootstrap.PRIVILEGE));
  }
  const silence = Math.round(performance.now() - start);
  return verdict(!held, `${held ? 'still held' : 'free'} after ${silence} ms, with a timeout of ${timeout} ms`);
}

/**
 * Sends `count` heartbeats, each after this share of the timeout, and sees whether control lasts. Control that is
 * lost while this host was late proves nothing, and the attempt is repeated.
 */
async function lasts(bench: Bench, share: number, count: number): Promise<Verdict> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    let sentAt = performance.now();
    const timeout = await shortenTimeout(bench);
    bench.fallSilent();
    let [held, longestGap] = [true, 0];
    for (let beat = 0; held && beat <= count; beat++) {
      if (beat > 0) await bench.pause(share * timeout);
      const now = performance.now();
      held = isHeld(await bench.read(Bootstrap.PRIVILEGE));
      longestGap = Math.max(longestGap, performance.now() - sentAt);
      sentAt = now;
    }
    const seen = `with heartbeats at most ${Math.ceil(longestGap)} ms apart and a timeout of ${timeout} ms`;
    if (held || longestGap < timeout) return verdict(held, `${held ? 'held' : 'lost'} ${seen}`);
  }
  return skip('this host or the network was too slow to keep the heartbeat');
}

export const HEARTBEAT_CHECKS: readonly Check[] = [
  check('heartbeat.timeout', 'the heartbeat timeout is at least 500 ms', async (bench) => {
    const timeout = await bench.read(Bootstrap.HEARTBEAT_TIMEOUT);
    return verdict(timeout >= LEAST_TIMEOUT, `${timeout} ms`);
  }),
  check('heartbeat.adjustable', 'the heartbeat timeout can be changed', async (bench) => {
    const earlier = await bench.preserve(Bootstrap.HEARTBEAT_TIMEOUT);
    const wanted = earlier === 5000 ? 4000 : 5000;
    await bench.write(Bootstrap.HEARTBEAT_TIMEOUT, wanted);
    const timeout = await bench.read(Bootstrap.HEARTBEAT_TIMEOUT);
    return verdict(timeout !== earlier, `was ${earlier}, wrote ${wanted}, read ${timeout}`);
  }),
  check('heartbeat.renews', 'reading the privilege register keeps control beyond the timeout', (bench) =>
    lasts(bench, 1 / POLLS_PER_TIMEOUT, Math.ceil(OVERDUE * POLLS_PER_TIMEOUT)),
  ),
  check('heartbeat.not-early', 'control outlasts a silence of half the timeout', (bench) => lasts(bench, 0.5, 1)),
  check('heartbeat.expires', 'control lapses after a silence longer than the timeout', (bench) => lapses(bench)),
  check('heartbeat.ignores-others', "another program's commands are no heartbeat", (bench) => lapses(bench, true)),
  check('heartbeat.ignores-stream', 'a running stream is no heartbeat', async (bench) => {
    await plainSample(bench);
    await (await Stream.start(bench)).receive(1);
    return lapses(bench);
  }),
  check('heartbeat.disable', 'with the heartbeat turned off, control does not lapse', async (bench) => {
    bench.needs('HEARTBEAT_DISABLE');
    const timeout = await shortenTimeout(bench, true);
    bench.fallSilent();
    await bench.pause(OVERDUE * timeout);
    const held = isHeld(await bench.read(Bootstrap.PRIVILEGE));
    return verdict(held, `${held ? 'held' : 'lost'} after a silence longer than the timeout of ${timeout} ms`);
  }),
];
