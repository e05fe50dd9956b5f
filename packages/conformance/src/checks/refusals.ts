// Commands that a device must refuse, and the status that it gives them.
import { Bootstrap, Command, encodeWords, isErrorStatus, Limit, readMemoryPayload } from '@framewire/gvcp';
import { Status, streamRegister } from '@framewire/gvcp';
import type { Bench } from '../bench/bench.js';
import { needsStreamChannel } from '../bench/registers.js';
import { ask, readRegisters } from '../bench/stranger.js';
import { check, skip, statusIs, verdict, type Check } from '../check.js';

/** No source assigns it. */
const UNKNOWN_COMMAND = 0x7ffe;
const LAST_STREAM_CHANNEL = 511;

async function readMemory(bench: Bench, address: number, count: number): Promise<number | undefined> {
  const payload = readMemoryPayload.encode({ address, count });
  return (await ask(bench, { command: Command.READMEM, payload }))?.status;
}

/** A device that takes this write, whichever way it rounds the address, changes the packet delay and no more. */
async function writeAskew(bench: Bench, command: number): Promise<number | undefined> {
  await needsStreamChannel(bench);
  const address = streamRegister(0, 'PACKET_DELAY');
  await bench.preserve(address);
  return bench.statusOf(command, encodeWords([address + 1, 0]));
}

export const STATUS_CHECKS: readonly Check[] = [
  check('status.unknown-command', 'an unknown command gets NOT_IMPLEMENTED', async (bench) =>
    statusIs((await ask(bench, { command: UNKNOWN_COMMAND }))?.status, Status.NOT_IMPLEMENTED),
  ),
  check('status.invalid-address', 'reading a stream channel that is not there gets INVALID_ADDRESS', async (bench) => {
    if ((await bench.read(Bootstrap.STREAM_CHANNEL_COUNT)) > LAST_STREAM_CHANNEL) skip('the device has every channel');
    const answer = await ask(bench, readRegisters(streamRegister(LAST_STREAM_CHANNEL, 'PORT')));
    return statusIs(answer?.status, Status.INVALID_ADDRESS);
  }),
  check('status.write-protect', 'writing the version register gets WRITE_PROTECT', async (bench) => {
    await bench.control();
    const payload = encodeWords([Bootstrap.VERSION, await bench.read(Bootstrap.VERSION)]);
    return statusIs(await bench.statusOf(Command.WRITEREG, payload), Status.WRITE_PROTECT);
  }),
  check('status.oversized-read', 'READMEM of more than 536 bytes gets an error status', async (bench) => {
    const status = await readMemory(bench, Bootstrap.FIRST_URL, Limit.MEMORY_BYTES + 4);
    return verdict(isErrorStatus(status ?? 0), statusIs(status).seen);
  }),
];

export const ALIGNMENT_CHECKS: readonly Check[] = [
  check('alignment.read-register', 'READREG at an odd address gets BAD_ALIGNMENT', async (bench) =>
    statusIs((await ask(bench, readRegisters(Bootstrap.MAC_HIGH + 1)))?.status, Status.BAD_ALIGNMENT),
  ),
  check('alignment.write-register', 'WRITEREG at an odd address gets BAD_ALIGNMENT', async (bench) =>
    statusIs(await writeAskew(bench, Command.WRITEREG), Status.BAD_ALIGNMENT),
  ),
  check('alignment.read-memory', 'READMEM at an odd address gets BAD_ALIGNMENT', async (bench) =>
    statusIs(await readMemory(bench, Bootstrap.MODEL_NAME + 1, 4), Status.BAD_ALIGNMENT),
  ),
  check('alignment.read-count', 'READMEM of 6 bytes gets BAD_ALIGNMENT or INVALID_PARAMETER', async (bench) =>
    statusIs(await readMemory(bench, Bootstrap.MODEL_NAME, 6), Status.BAD_ALIGNMENT, Status.INVALID_PARAMETER),
  ),
  check('alignment.write-memory', 'WRITEMEM at an odd address gets BAD_ALIGNMENT', async (bench) => {
    bench.needs('WRITEMEM');
    return statusIs(await writeAskew(bench, Command.WRITEMEM), Status.BAD_ALIGNMENT);
  }),
];
