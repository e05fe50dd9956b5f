import { Bootstrap, Command, CommandFlag, decodeCommand, decodeEventRecords, MessageCapability } from '@framewire/gvcp';
import type { CommandPacket } from '@framewire/gvcp';
import { toHex } from '@framewire/layout';
import type { Bench } from '../bench/bench.js';
import { descriptionOf } from '../bench/features.js';
import type { Datagram } from '../bench/listener.js';
import { Messages, RETRIES } from '../bench/messages.js';
import { check, counted, fail, skip, verdict, type Check, type Verdict } from '../check.js';

const FIRST_VENDOR_EVENT = 0x9000;
const RECORD_SIZE = { standard: 16, extended: 24 };

interface Sample extends Datagram {
  sourcePort: number;
}

/** One acknowledged event. */
function sampleOf(bench: Bench): Promise<Sample> {
  return bench.subject.shared('an event', bench.checkId, async () => {
    const messages = await Messages.open(bench, bench.settings.timeout);
    messages.acknowledge();
    const datagram = await messages.provoke();
    await bench.restore();
    return { ...datagram, sourcePort: messages.sourcePort };
  });
}

async function commandOf(bench: Bench): Promise<CommandPacket> {
  return decodeCommand((await sampleOf(bench)).bytes) ?? skip('the message is no command');
}

function judgeRecords({ command, flags, payload: { length } }: CommandPacket): Verdict {
  const size = flags & CommandFlag.EXTENDED_ID ? RECORD_SIZE.extended : RECORD_SIZE.standard;
  const fits = length >= size && (command === Command.EVENTDATA || length % size === 0);
  return verdict(fits, `${length} bytes in records of ${size}`);
}

async function openAgain(bench: Bench): Promise<{ messages: Messages; ackTimeout: number }> {
  await sampleOf(bench);
  const ackTimeout = bench.settings.timeout / 5;
  return { messages: await Messages.open(bench, ackTimeout), ackTimeout };
}

export const EVENT_CHECKS: readonly Check[] = [
  check('event.sent', 'an enabled event comes to the message channel', async (bench) =>
    verdict(true, `a message of ${(await sampleOf(bench)).bytes.length} bytes`),
  ),
  check('event.header', 'it is an EVENT or EVENTDATA command, with an id other than 0', async (bench) => {
    const { bytes } = await sampleOf(bench);
    const { command, id } = decodeCommand(bytes) ?? fail(`no command, but ${bytes.toString('hex', 0, 8)}`);
    const isEvent = command === Command.EVENT || command === Command.EVENTDATA;
    return verdict(isEvent && id !== 0, `command ${toHex(command)}, id ${id}`);
  }),
  check('event.records', 'its payload holds whole event records', async (bench) =>
    judgeRecords(await commandOf(bench)),
  ),
  check('event.id', "the description has a port for a vendor's event id", async (bench) => {
    const [{ id } = skip('the message holds no record')] = decodeEventRecords(await commandOf(bench));
    const { ports } = (await descriptionOf(bench)).description;
    const known = ports.flatMap((port) => port.texts('EventID')).map((text) => parseInt(text, 16));
    if (known.length === 0) skip('the description has no event port');
    const isDescribed = known.includes(id);
    return verdict(isDescribed || id < FIRST_VENDOR_EVENT, `${toHex(id)}, which has ${isDescribed ? 'a' : 'no'} port`);
  }),
  check('event.source-port', 'it comes from the port that the source port register gives', async (bench) => {
    const isClaimed = (await bench.readOrZero(Bootstrap.MESSAGE_CAPABILITY)) & MessageCapability.SOURCE_PORT;
    if (!isClaimed) skip('the device does not claim that register');
    const { from, sourcePort } = await sampleOf(bench);
    return verdict(from.port === sourcePort, `port ${from.port}, with ${sourcePort} in the register`);
  }),
  check('event.retries', 'unacknowledged, it is repeated as often as the retry count says', async (bench) => {
    const { messages, ackTimeout } = await openAgain(bench);
    const retries = await bench.read(Bootstrap.MESSAGE_RETRIES);
    if (retries !== RETRIES) skip(`the retry count stays at ${retries}`);
    const first = await messages.provoke();
    await bench.expect(() => messages.copiesOf(first) > RETRIES);
    await bench.lull(2 * ackTimeout);
    const repeats = messages.copiesOf(first) - 1;
    return verdict(repeats === RETRIES, `${counted(repeats, 'repeat')} with a retry count of ${RETRIES}`);
  }),
  check('event.acknowledged', 'acknowledged, it is not repeated any more', async (bench) => {
    const { messages, ackTimeout } = await openAgain(bench);
    messages.acknowledge();
    const first = await messages.provoke();
    await bench.lull((RETRIES + 1) * ackTimeout);
    // One repeat may have crossed a late acknowledgement.
    const repeats = messages.copiesOf(first) - 1;
    return verdict(repeats < RETRIES, counted(repeats, 'repeat'));
  }),
  check('event.close', 'no event comes once the port is set to 0', async (bench) => {
    const { messages } = await openAgain(bench);
    await bench.write(Bootstrap.MESSAGE_PORT, 0);
    const before = messages.listener.count;
    await messages.event.cause();
    await bench.lull();
    const count = messages.listener.count - before;
    return verdict(count === 0, counted(count, 'message'));
  }),
];
