import { isDeepStrictEqual } from 'node:util';
import { Command, discoveryPayload, discoverUntil, GVCP_PORT, selectInterfaces, Status } from '@framewire/gvcp';
import type { Bench } from '../bench/bench.js';
import { ask, type Answer } from '../bench/stranger.js';
import { check, fail, noneOf, skip, statusIs, verdict, type Check } from '../check.js';

const DISCOVERY = { command: Command.DISCOVERY };
/** What a device may add to the wait, through its discovery delay register. */
const LONGEST_DELAY = 1000;

type Identity = ReturnType<typeof discoveryPayload.decode>;

function answerOf(bench: Bench): Promise<Answer> {
  const fetch = async () => (await ask(bench, DISCOVERY)) ?? fail('no answer');
  return bench.subject.shared('an answer to DISCOVERY', bench.checkId, fetch);
}

const decode = (bytes: Uint8Array): Identity => discoveryPayload.decode(Buffer.concat([bytes], discoveryPayload.size));
const announced = async (bench: Bench): Promise<Identity> => decode((await answerOf(bench)).payload);

export const DISCOVERY_CHECKS: readonly Check[] = [
  check('discovery.answer', 'DISCOVERY sent to its address is answered with SUCCESS', async (bench) =>
    statusIs((await answerOf(bench)).status, Status.SUCCESS),
  ),
  check('discovery.length', 'the answer holds 248 bytes', async (bench) => {
    const { length } = (await answerOf(bench)).payload;
    return verdict(length === discoveryPayload.size, `${length} bytes`);
  }),
  check('discovery.registers', 'the answer tells what the bootstrap registers hold', async (bench) => {
    const answer = await announced(bench);
    const registers = decode(await bench.memory.readMemory(0, discoveryPayload.size));
    const problems = (Object.keys(answer) as (keyof Identity)[])
      .filter((key) => !isDeepStrictEqual(answer[key], registers[key]))
      .map((key) => `${key} is ${JSON.stringify(answer[key])}, in the registers ${JSON.stringify(registers[key])}`);
    return noneOf(problems, 'every field agrees');
  }),
  check('discovery.mac', 'the MAC address is neither zero nor a group address', async (bench) => {
    const { mac } = await announced(bench);
    return verdict(/[^0:]/.test(mac) && parseInt(mac, 16) % 2 === 0, mac);
  }),
  check('discovery.address', 'the announced address is the one that the answer comes from', async (bench) => {
    const [{ address }, { from }] = [await announced(bench), await answerOf(bench)];
    return verdict(address === from.address, `${address}, from ${from.address}`);
  }),
  check('discovery.in-use', 'DISCOVERY is answered while another program has control', async (bench) => {
    await answerOf(bench);
    await bench.control();
    return statusIs((await ask(bench, DISCOVERY))?.status, Status.SUCCESS);
  }),
  check('discovery.broadcast', 'DISCOVERY sent as a broadcast is answered', async ({ settings, subject }) => {
    if (!settings.allowBroadcast) skip('it broadcasts, which was not allowed');
    if (subject.endpoint.port !== GVCP_PORT) skip(`broadcasts go to port ${GVCP_PORT}`);
    const isOurs = ({ address }: { address: string }): boolean => address === subject.endpoint.address;
    const address = ['255.255.255.255', selectInterfaces(subject.localAddress)[0].broadcast];
    const options = { address, interface: subject.localAddress, timeout: settings.timeout + LONGEST_DELAY };
    const isFound = (await discoverUntil({ ...options, signal: settings.signal }, isOurs)).some(isOurs);
    return verdict(isFound, isFound ? 'an answer' : 'no answer');
  }),
];
