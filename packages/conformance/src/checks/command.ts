import { Bootstrap, Command, decodeWords, encodeWords, Limit, readMemoryPayload, Status } from '@framewire/gvcp';
import { streamRegister, writeAckPayload } from '@framewire/gvcp';
import { asBuffer, toHex } from '@framewire/layout';
import type { Bench } from '../bench/bench.js';
import { scratchRegister } from '../bench/registers.js';
import { readRegisters, Stranger, type Answer, type Question } from '../bench/stranger.js';
import { check, counted, fail, noneOf, statusIs, verdict, type Check, type Verdict } from '../check.js';

const HEADER_SIZE = 8;
const READ_VERSION = readRegisters(Bootstrap.VERSION);

const readMemory = (address: number, count: number): Question => ({
  command: Command.READMEM,
  payload: readMemoryPayload.encode({ address, count }),
});

/** Sends READREG and READMEM under each id. `problem` says what is wrong with an answer. */
async function judgeHeaders(
  bench: Bench,
  ids: readonly number[],
  problem: (answer: Answer, question: Required<Pick<Question, 'command' | 'id'>>) => string | false,
): Promise<Verdict> {
  const problems: string[] = [];
  for (const question of [READ_VERSION, readMemory(Bootstrap.MANUFACTURER_NAME, 32)]) {
    const stranger = await Stranger.open(bench);
    for (const id of ids) {
      const answer = await stranger.ask({ ...question, id });
      const found = answer ? problem(answer, { ...question, id }) : `no answer under the id ${toHex(id)}`;
      if (found) problems.push(found);
    }
  }
  return noneOf(problems, `right in ${2 * ids.length} answers`);
}

async function payloadOf(bench: Bench, question: Question): Promise<Buffer> {
  return bench.request(question, `run command ${toHex(question.command)}`);
}

async function writtenCount(bench: Bench, ...pairs: number[]): Promise<Verdict> {
  const answer = await payloadOf(bench, { command: Command.WRITEREG, payload: encodeWords(pairs) });
  if (answer.length !== writeAckPayload.size) fail(`an answer of ${answer.length} bytes`);
  const { index } = writeAckPayload.decode(answer);
  return verdict(index === pairs.length / 2, `index ${index} for ${counted(pairs.length / 2, 'register')}`);
}

const readsBack = (written: number, read: number): Verdict =>
  verdict(read === written, `wrote ${toHex(written, 8)}, read ${toHex(read, 8)}`);

export const COMMAND_CHECKS: readonly Check[] = [
  check('command.ack-code', "an answer's code is the command's plus 1", (bench) =>
    judgeHeaders(bench, [1], ({ code }, { command }) => code !== command + 1 && `${toHex(code)} to ${toHex(command)}`),
  ),
  check('command.ack-id', 'an answer bears the id of its request, from 1 to 0xFFFF', (bench) =>
    judgeHeaders(bench, [0x1234, 0xffff, 1], (ack, { id }) => ack.id !== id && `${toHex(ack.id)} for ${toHex(id)}`),
  ),
  check('command.ack-length', "an answer's length field counts its payload", (bench) =>
    judgeHeaders(bench, [1], ({ bytes }) => {
      const [stated, real] = [bytes.readUInt16BE(4), bytes.length - HEADER_SIZE];
      return stated !== real && `length ${stated} for ${real} bytes`;
    }),
  ),
  check('command.no-ack', 'a command that asks for no answer gets none', async (bench) => {
    const answer = await (await Stranger.open(bench)).tell({ ...READ_VERSION, flags: 0 });
    return verdict(!answer, answer ? `an answer with the code ${toHex(answer.code)}` : 'no answer');
  }),
  check('command.key', 'a datagram that does not begin with 0x42 is not run', async (bench) => {
    const answer = await (await Stranger.open(bench)).tell(READ_VERSION, (bytes) => (bytes[0] = 0x24));
    return verdict(answer?.status !== Status.SUCCESS, statusIs(answer?.status).seen);
  }),
  check('command.read-many', 'READREG gives several registers in the order asked', async (bench) => {
    bench.needs('CONCATENATION');
    const addresses = [Bootstrap.GVCP_CAPABILITY, Bootstrap.VERSION, Bootstrap.CURRENT_IP];
    const spell = (values: number[]): string => values.map((value) => toHex(value, 8)).join(' ');
    const together = spell(decodeWords(await payloadOf(bench, readRegisters(...addresses))));
    const alone = spell(await Promise.all(addresses.map((address) => bench.read(address))));
    return verdict(together === alone, together === alone ? together : `${together}, but one by one ${alone}`);
  }),
  check('command.read-most', 'READREG takes 135 addresses', async (bench) => {
    bench.needs('CONCATENATION');
    const addresses = Array<number>(Limit.READREG_ADDRESSES).fill(Bootstrap.VERSION);
    const { length } = decodeWords(await payloadOf(bench, readRegisters(...addresses)));
    return verdict(length === addresses.length, counted(length, 'value'));
  }),
  check('command.write', 'what WRITEREG writes is read back', async (bench) => {
    const { address, value } = await scratchRegister(bench);
    await bench.write(address, value);
    return readsBack(value, await bench.read(address));
  }),
  check('command.write-index', 'the answer to WRITEREG counts the registers written', async (bench) => {
    const { address, value } = await scratchRegister(bench);
    return writtenCount(bench, address, value);
  }),
  check('command.write-many', 'WRITEREG writes several registers, and counts them', async (bench) => {
    bench.needs('CONCATENATION');
    const { address, value } = await scratchRegister(bench);
    const delay = streamRegister(0, 'PACKET_DELAY');
    const count = await writtenCount(bench, delay, await bench.read(delay), address, value);
    return count.passed ? readsBack(value, await bench.read(address)) : count;
  }),
  check('command.read-memory', 'READMEM gives the address, then as many bytes as asked for', async (bench) => {
    const answer = await payloadOf(bench, readMemory(Bootstrap.MODEL_NAME, 32));
    if (answer.length !== 4 + 32) fail(`${answer.length - 4} bytes for 32`);
    const address = answer.readUInt32BE();
    return verdict(address === Bootstrap.MODEL_NAME, `${toHex(address)} for ${toHex(Bootstrap.MODEL_NAME)}`);
  }),
  check('command.read-memory-most', 'READMEM gives 536 bytes at once', async (bench) => {
    const { length } = await payloadOf(bench, readMemory(Bootstrap.FIRST_URL, Limit.MEMORY_BYTES));
    return verdict(length === 4 + Limit.MEMORY_BYTES, `${length - 4} bytes`);
  }),
  check('command.write-memory', 'what WRITEMEM writes is read back', async (bench) => {
    bench.needs('WRITEMEM');
    const { address, value } = await scratchRegister(bench);
    await bench.memory.writeMemory(address, encodeWords([value]));
    return readsBack(value, asBuffer(await bench.memory.readMemory(address, 4)).readUInt32BE());
  }),
];
