import { actionPayload, actionRegister, Bootstrap, Command, CommandFlag, GvcpConfiguration } from '@framewire/gvcp';
import { scheduledActionPayload, Status } from '@framewire/gvcp';
import type { Bench } from '../bench/bench.js';
import { ask, Stranger, type Question } from '../bench/stranger.js';
import { check, fail, skip, statusIs, verdict, type Check, type Verdict } from '../check.js';

type Keys = ReturnType<typeof actionPayload.decode>;

/** Unlikely to be those of another action signal. */
const GROUP = { groupKey: 0x46570a51, groupMask: 0x00000300 };

const action = (keys: Keys): Question => ({ command: Command.ACTION, payload: actionPayload.encode(keys) });

/** Sets up the first action signal, and gives keys that the device has been seen to accept. */
async function arm(bench: Bench): Promise<Keys> {
  bench.needs('ACTION');
  await bench.change(actionRegister(0, 'GROUP_KEY'), GROUP.groupKey);
  await bench.change(actionRegister(0, 'GROUP_MASK'), GROUP.groupMask);
  return bench.subject.shared('an accepted action', bench.checkId, async () => {
    const known =
      bench.settings.actionDeviceKey ?? ((await bench.readOrZero(Bootstrap.ACTION_DEVICE_KEY)) || undefined);
    const keys = { deviceKey: known ?? 0, ...GROUP };
    const answer = await ask(bench, action(keys));
    if (!answer && known === undefined) skip('no answer to the device key 0; pass the key that the device holds');
    const { passed, seen } = statusIs(answer?.status, Status.SUCCESS);
    return passed ? keys : fail(seen);
  });
}

async function isIgnored(bench: Bench, keys: Keys): Promise<Verdict> {
  const answer = await (await Stranger.open(bench)).tell(action(keys));
  return verdict(answer?.status !== Status.SUCCESS, statusIs(answer?.status).seen);
}

function wrongKeyCheck(id: string, what: string, key: keyof Keys): Check {
  return check(id, `an action with another ${what} is not taken`, async (bench) => {
    const keys = await arm(bench);
    return isIgnored(bench, { ...keys, [key]: ~keys[key] >>> 0 });
  });
}

async function armAndRelease(bench: Bench, isUnconditional: boolean): Promise<Keys> {
  const keys = await arm(bench);
  if (bench.claims('UNCONDITIONAL_ACTION')) {
    await bench.changeBits(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.UNCONDITIONAL_ACTION, isUnconditional);
  }
  await bench.release();
  return keys;
}

export const ACTION_CHECKS: readonly Check[] = [
  check('action.accepted', 'an action with the right keys and mask gets SUCCESS', async (bench) => {
    await arm(bench);
    return verdict(true, 'SUCCESS');
  }),
  wrongKeyCheck('action.device-key', 'device key', 'deviceKey'),
  wrongKeyCheck('action.group-key', 'group key', 'groupKey'),
  wrongKeyCheck('action.group-mask', 'mask, which shares no bit,', 'groupMask'),
  check('action.needs-control', 'with nobody in control, an action is not taken', async (bench) =>
    isIgnored(bench, await armAndRelease(bench, false)),
  ),
  check('action.unconditional', 'in unconditional mode, an action is taken with nobody in control', async (bench) => {
    bench.needs('UNCONDITIONAL_ACTION');
    const keys = await armAndRelease(bench, true);
    return statusIs((await ask(bench, action(keys)))?.status, Status.SUCCESS);
  }),
  check('action.late', 'an action scheduled for the past gets ACTION_LATE or NO_REF_TIME', async (bench) => {
    bench.needs('SCHEDULED_ACTION');
    bench.needs('STATUS_CODES_2_0');
    const payload = scheduledActionPayload.encode({ ...(await arm(bench)), time: 1n });
    await bench.changeBits(Bootstrap.GVCP_CONFIGURATION, GvcpConfiguration.STATUS_CODES_2_0, true);
    const flags = CommandFlag.ACK_WANTED | CommandFlag.SCHEDULED;
    const answer = await ask(bench, { command: Command.ACTION, flags, payload });
    return statusIs(answer?.status, Status.ACTION_LATE, Status.NO_REF_TIME);
  }),
];
