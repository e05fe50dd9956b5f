import { Bootstrap, Privilege, Status } from '@framewire/gvcp';
import { HELD } from '@framewire/gvcp/control/privilege.js';
import { numberToIp, toHex } from '@framewire/layout';
import type { Bench } from '../bench/bench.js';
import { scratchRegister } from '../bench/registers.js';
import { ask, readRegisters, Stranger, writeRegister } from '../bench/stranger.js';
import { check, fail, statusIs, verdict, type Check, type Verdict } from '../check.js';

async function privilegeIs(bench: Bench, wanted: number): Promise<Verdict> {
  const privilege = await bench.read(Bootstrap.PRIVILEGE);
  return verdict((privilege & HELD) === wanted, `the privilege register holds ${toHex(privilege, 1)}`);
}

/** Judges a stranger's write to the scratch register, with or without a program in control. */
async function strangersWrite(bench: Bench, isControlled: boolean): Promise<Verdict> {
  const { address, value } = await scratchRegister(bench);
  if (!isControlled) await bench.release();
  const answer = await ask(bench, writeRegister(address, value));
  const { passed, seen } = statusIs(answer?.status, Status.ACCESS_DENIED);
  return (await bench.read(address)) === value ? fail(`${seen}, and the value was written`) : verdict(passed, seen);
}

export const PRIVILEGE_CHECKS: readonly Check[] = [
  check('privilege.control', 'control is granted, and shows in the privilege register', async (bench) => {
    await bench.control();
    return privilegeIs(bench, Privilege.CONTROL);
  }),
  check('privilege.release', 'writing 0 gives control up', async (bench) => {
    await bench.control();
    await bench.release();
    return privilegeIs(bench, 0);
  }),
  check('privilege.write-needs-control', 'with nobody in control, a write gets ACCESS_DENIED', (bench) =>
    strangersWrite(bench, false),
  ),
  check('privilege.others-cannot-write', "under control, another program's write gets ACCESS_DENIED", (bench) =>
    strangersWrite(bench, true),
  ),
  check('privilege.others-may-read', 'under control, another program may read', async (bench) => {
    await bench.control();
    return statusIs((await ask(bench, readRegisters(Bootstrap.VERSION)))?.status, Status.SUCCESS);
  }),
  check('privilege.one-controller', 'a second request for control gets ACCESS_DENIED', async (bench) => {
    await bench.control();
    return statusIs(await (await Stranger.open(bench)).takeControl(), Status.ACCESS_DENIED);
  }),
  check('privilege.exclusive', "under exclusive access, another program's read gets ACCESS_DENIED", async (bench) => {
    await bench.control('exclusive');
    return statusIs((await ask(bench, readRegisters(Bootstrap.VERSION)))?.status, Status.ACCESS_DENIED);
  }),
  check('privilege.controller-address', "registers give the controlling program's address and port", async (bench) => {
    bench.needs('CONTROLLER_ADDRESS');
    // The port of the shared socket is not known, so a socket of this check's own takes control.
    const stranger = await Stranger.open(bench);
    await stranger.takeControl();
    const address = numberToIp((await stranger.read(Bootstrap.CONTROLLER_IP)) ?? 0);
    const told = `${address}:${((await stranger.read(Bootstrap.CONTROLLER_PORT)) ?? 0) & 0xffff}`;
    const ours = `${bench.subject.localAddress}:${stranger.port}`;
    return verdict(told === ours, `${told} for ${ours}`);
  }),
];
