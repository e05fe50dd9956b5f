import { formatEndpoint, sendAction } from '@framewire/gvcp';
import { InvalidArgumentError, type Command } from 'commander';
import { integerIn, numberIn, repeated, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { printNote, printResult, table, type JsonOption } from '../output.js';

interface Options extends JsonOption {
  deviceKey: number;
  groupKey: number;
  groupMask: number;
  time?: bigint;
  address?: string[];
  interface?: string;
  expect?: number;
  timeout: number;
}

function parseTicks(text: string): bigint {
  if (/^(\d+|0x[\da-f]+)$/i.test(text) && BigInt(text) < 2n ** 64n) return BigInt(text);
  throw new InvalidArgumentError('It must be a whole number of ticks that fits 64 bits.');
}

export function define(command: Command): void {
  const word = integerIn(0, 0xffffffff);
  withCommonOptions(command, 'action --device-key 0x1234 --group-key 1 --group-mask 0x1 --expect 2')
    .requiredOption('--device-key <n>', "must equal a camera's ActionDeviceKey", word)
    .requiredOption('--group-key <n>', 'must equal its ActionGroupKey', word)
    .requiredOption('--group-mask <n>', 'must share a bit with its ActionGroupMask', integerIn(1, 0xffffffff))
    .option('--time <ticks>', 'the camera time at which to act (default: at once)', parseTicks)
    .option('--address <ip>', 'send to this address and broadcast nothing; may be repeated', repeated(String))
    .option('--interface <name>', 'broadcast on this network interface only, by name or address')
    .option('--expect <n>', 'fail unless this many cameras accept; 0 asks for no answer (default: at least 1)', word)
    .option('--timeout <seconds>', 'how long to wait for answers', numberIn(0, 3600), 1)
    .action(async (options: Options) => {
      const { expect: expectedAnswers } = options;
      const answers = await sendAction({
        ...options,
        expectedAnswers,
        timeout: options.timeout * 1000,
        signal: interruptSignal(),
      });
      printResult(options, answers, table(answers.map((answer) => [formatEndpoint(answer), answer.status])));
      const accepted = answers.filter(({ status }) => status === 'SUCCESS').length;
      if (accepted >= Math.max(expectedAnswers ?? 1, answers.length)) return;
      printNote(
        `error: ${accepted} cameras accepted the action. A camera answers only if the keys and the mask fit, and a program has control of it or its unconditional mode is on.`,
      );
      process.exitCode = 1;
    });
}
