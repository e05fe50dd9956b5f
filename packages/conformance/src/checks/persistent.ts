// Checks that write to non-volatile memory, or change what cannot be put back.
import { Bootstrap, GvcpConfiguration, IpMode, TimestampControl, USER_NAME_SIZE } from '@framewire/gvcp';
import { asBuffer, decodeText, numberToIp } from '@framewire/layout';
import { latchClock, needsClock } from '../bench/registers.js';
import { check, quoted, skip, verdict, type Check } from '../check.js';

const NAMES = ['conformance', 'conformance-2'];

const whenAllowed = (id: string, expected: string, run: Check['run']): Check =>
  check(id, expected, (bench) =>
    bench.settings.allowPersistent ? run(bench) : skip('it makes a lasting change, which was not allowed'),
  );

export const PERSISTENT_CHECKS: readonly Check[] = [
  whenAllowed('persistent.user-name', 'a user name that is written is read back', async (bench) => {
    bench.needs('USER_NAME');
    await bench.control();
    const read = async () => asBuffer(await bench.memory.readMemory(Bootstrap.USER_NAME, USER_NAME_SIZE));
    const write = (bytes: Buffer) => bench.memory.writeMemory(Bootstrap.USER_NAME, bytes);
    const earlier = await read();
    const name = NAMES[decodeText(earlier) === NAMES[0] ? 1 : 0];
    bench.onClose('the user name', () => write(earlier));
    await write(Buffer.concat([Buffer.from(name)], USER_NAME_SIZE));
    const held = decodeText(await read());
    return verdict(held === name, `wrote ${quoted(name)}, read ${quoted(held)}`);
  }),
  whenAllowed('persistent.address', 'a persistent address that is written is read back', async (bench) => {
    if (!((await bench.read(Bootstrap.IP_MODES_SUPPORTED)) & IpMode.PERSISTENT)) skip('the device stores no address');
    // Should the power fail now, the device comes back where it is.
    const address = await bench.read(Bootstrap.CURRENT_IP);
    if ((await bench.read(Bootstrap.PERSISTENT_IP)) === address) skip('the present address is stored already');
    await bench.change(Bootstrap.PERSISTENT_IP, address);
    const held = await bench.read(Bootstrap.PERSISTENT_IP);
    return verdict(held === address, `wrote ${numberToIp(address)}, read ${numberToIp(held)}`);
  }),
  whenAllowed('persistent.clock-reset', 'a reset starts the clock anew', async (bench) => {
    const frequency = await needsClock(bench);
    if ((await bench.readOrZero(Bootstrap.GVCP_CONFIGURATION)) & GvcpConfiguration.PTP) skip('PTP sets the clock');
    if ((await latchClock(bench)).ticks === 0n) skip('the latched time is 0 already');
    const start = performance.now();
    await bench.write(Bootstrap.TIMESTAMP_CONTROL, TimestampControl.RESET);
    const { ticks, to } = await latchClock(bench);
    const [shown, passed] = [(Number(ticks) * 1000) / frequency, to - start];
    return verdict(shown <= 2 * passed, `${shown.toFixed(1)} ms on the clock, ${passed.toFixed(1)} ms after the reset`);
  }),
];
