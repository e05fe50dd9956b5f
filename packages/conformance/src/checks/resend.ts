import { encodeResend, isErrorStatus, nextRequestId, statusName } from '@framewire/gvcp';
import { advanceBlockId } from '@framewire/gvsp/wire/index.js';
import type { Bench } from '../bench/bench.js';
import type { Block, Packet } from '../bench/block.js';
import { needsVersion2 } from '../bench/registers.js';
import { plainSample, Stream, useExtendedIds } from '../bench/stream.js';
import { check, counted, fail, skip, verdict, type Check, type Verdict } from '../check.js';

/** A request may be lost, or come after the device has let the block go. */
const ATTEMPTS = 3;
const FAR_AHEAD = 30_000;

type Range = [first: number, last: number];

interface Resent {
  range: Range;
  originals: Packet[];
  copies: Packet[];
}

async function startStream(bench: Bench, prepare?: () => Promise<void>): Promise<Stream> {
  bench.needs('PACKETRESEND');
  await plainSample(bench);
  return Stream.start(bench, prepare);
}

function request(bench: Bench, stream: Stream, { id, extended }: Pick<Block, 'id' | 'extended'>, range: Range): void {
  const [first, last] = range;
  // A device may take a command for a repeat if it has the id of the one before.
  const requestId = nextRequestId(stream.blocks.length);
  const command = encodeResend({ channel: 0, blockId: id, extended, first, last }, requestId);
  stream.channel.listener.send(command, bench.subject.endpoint);
}

const isData = ({ status }: Packet): boolean => !isErrorStatus(status);

/** Asks for packets of the newest block, which the device is most likely to have still. */
async function resend(bench: Bench, stream: Stream, choose: (lastId: number) => Range): Promise<Resent> {
  let problem = 'no block came whole';
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await stream.receive(stream.ended.length + 1);
    const block = stream.ended.findLast(({ isWhole }) => isWhole);
    if (!block) continue;
    const originals = [...block.packets];
    const range = choose(block.dataPackets.length + 1);
    const fresh = (): Packet[] => block.packets.slice(originals.length);
    const hasCome = (): boolean => fresh().length > range[1] - range[0] || !fresh().every(isData);
    request(bench, stream, block, range);
    await bench.expect(hasCome, bench.settings.timeout / ATTEMPTS);
    if (hasCome() && fresh().every(isData)) {
      await bench.lull();
      return { range, originals, copies: fresh() };
    }
    const refusal = fresh().find((packet) => !isData(packet));
    problem = `${refusal ? statusName(refusal.status) : counted(fresh().length, 'packet')} for ${range.join(' to ')}`;
  }
  return fail(problem);
}

function areCopies({ range: [first, last], originals, copies }: Resent): Verdict {
  for (let id = first; id <= last; id++) {
    const [original, copy] = [originals, copies].map((packets) => packets.find(({ packetId }) => packetId === id));
    if (!copy) return verdict(false, `packet ${id} did not come again`);
    if (copy.format !== original?.format || !copy.body.equals(original.body)) fail(`packet ${id} came back changed`);
  }
  return verdict(true, first === last ? `packet ${first} came again` : `packets ${first} to ${last} came again`);
}

const middle = (lastId: number): Range => (lastId > 5 ? [2, 4] : skip('a block has too few packets'));

function copyCheck(id: string, expected: string, choose: (lastId: number) => Range): Check {
  return check(id, expected, async (bench) => areCopies(await resend(bench, await startStream(bench), choose)));
}

export const RESEND_CHECKS: readonly Check[] = [
  copyCheck('resend.data', 'a data packet is sent again, unchanged', () => [1, 1]),
  copyCheck('resend.leader', 'the leader is sent again, unchanged', () => [0, 0]),
  copyCheck('resend.trailer', 'the trailer is sent again, unchanged', (lastId) => [lastId, lastId]),
  check('resend.range', 'a range is sent again with both of its ends, and no more', async (bench) => {
    const { range, copies } = await resend(bench, await startStream(bench), middle);
    const ids = [...new Set(copies.map(({ packetId }) => packetId))].sort((a, b) => a - b);
    return verdict(ids.join() === '2,3,4', `${ids.slice(0, 20).join(', ')} for ${range.join(' to ')}`);
  }),
  check('resend.extended', 'with extended ids, a request in the extended form is served', async (bench) => {
    bench.needs('PACKETRESEND');
    await needsVersion2(bench);
    const stream = await startStream(bench, () => useExtendedIds(bench, true));
    if (!(await stream.receive(1))[0].extended) skip('the device does not send extended ids');
    return areCopies(await resend(bench, stream, () => [1, 1]));
  }),
  check('resend.unknown-block', 'a request for a block that was never sent brings no data', async (bench) => {
    const stream = await startStream(bench);
    const [{ id: firstId, extended }] = await stream.receive(1);
    const id = advanceBlockId(firstId, FAR_AHEAD, extended);
    request(bench, stream, { id, extended }, [1, 1]);
    await bench.lull();
    const packets = stream.blocks.find((block) => block.id === id)?.packets ?? [];
    if (packets.some(isData)) fail(`data under the block id ${id}`);
    return verdict(true, packets.length > 0 ? statusName(packets[0].status) : 'no packet');
  }),
];
