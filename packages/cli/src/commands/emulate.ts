import { once } from 'node:events';
import { messageOf } from '@framewire/base';
import {
  Emulator,
  FAULTS,
  faultUsage,
  parseFault,
  startSeveral,
  TEST_PATTERNS,
  type EmulatorSource,
  type TestPattern,
} from '@framewire/emulator';
import { GVCP_PORT } from '@framewire/gvcp/wire/index.js';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { integerIn, repeated, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { printResult, terminalLogger, type JsonOption } from '../output.js';

interface Options extends JsonOption {
  xml?: string;
  snapshot?: string;
  address: string;
  port: number;
  cameras: number;
  serial?: string;
  mac?: string;
  userName?: string;
  set?: [string, string][];
  fault?: string[];
  listFaults?: boolean;
  seed?: number;
  images?: string;
  pattern?: TestPattern;
  sensor?: { width: number; height: number };
  streamChannels?: number;
}

function fault(text: string): string {
  try {
    parseFault(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
  return text;
}

function assignment(text: string): [string, string] {
  const match = /^([^=]+)=(.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('It must be NAME=VALUE.');
  return [match[1], match[2]];
}

function size(text: string): Options['sensor'] {
  const match = /^(\d+)x(\d+)$/i.exec(text);
  if (!match) throw new InvalidArgumentError('It must be WIDTHxHEIGHT, such as 1280x1024.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

function listFaults(options: Options): void {
  const lines = FAULTS.flatMap((one) => [
    faultUsage(one),
    `    ${one.description}${one.value ? ` Default: ${one.value.default}.` : ''}`,
  ]);
  printResult(options, FAULTS, lines);
}

function sourceOf({ images, pattern }: Options): EmulatorSource | undefined {
  return images === undefined ? pattern && { pattern } : { path: images };
}

async function emulate(options: Options): Promise<void> {
  const signal = interruptSignal();
  const emulators: Emulator[] = await startSeveral(options.cameras, {
    ...options,
    features: Object.fromEntries(options.set ?? []),
    faults: options.fault,
    source: sourceOf(options),
    logger: terminalLogger,
  });
  const cameras = emulators.map(({ address, port, target, mac, serial }) => ({ address, port, target, mac, serial }));
  const lines = cameras.map(({ target, mac, serial }) => `Camera ${serial} (${mac}) is ready at ${target}`);
  printResult(options, { cameras }, lines);
  if (!signal.aborted) await once(signal, 'abort');
  await Promise.all(emulators.map((emulator) => emulator.stop()));
}

export function define(command: Command): void {
  withCommonOptions(
    command,
    'emulate',
    'emulate --address 192.168.1.10 --fault loss=0.02 --fault reorder',
    'emulate --cameras 4 --images photos --set PixelFormat=BayerRG8',
    'emulate --xml camera.xml',
  )
    .option('--xml <file>', 'be the camera of this GenICam description (XML or zip), or of this snapshot')
    .addOption(new Option('--snapshot <file>', 'be the camera that `framewire snapshot` saved').conflicts('xml'))
    .option('--address <ip>', "one of this machine's addresses", '127.0.0.1')
    .option(
      '--port <n>',
      'the control port; 0 takes any, and only 3956 hears broadcasts',
      integerIn(0, 65535),
      GVCP_PORT,
    )
    .option('--cameras <n>', 'how many, at consecutive addresses (with --port 0, at one)', integerIn(1, 64), 1)
    .option('--serial <text>', 'the serial number')
    .option('--mac <mac>', 'the MAC address')
    .option('--user-name <text>', 'the user-defined name')
    .option('--set <name=value>', 'a setting at power-on; may be repeated', repeated(assignment))
    .option('--fault <name[=value]>', 'a way to misbehave; may be repeated', repeated(fault))
    .option('--list-faults', 'list the faults and end')
    .option('--seed <n>', 'decides which packets the faults hit', integerIn(0, 2 ** 32 - 1))
    .option('--images <path>', 'show an image file, or in turn those of a folder, a recording or a packet capture')
    .addOption(new Option('--pattern <name>', 'show a test pattern').choices(TEST_PATTERNS).conflicts('images'))
    .option('--sensor <WxH>', "the sensor's size", size)
    .option('--stream-channels <n>', 'how many stream channels', integerIn(1, 4))
    .action((options: Options) => (options.listFaults ? listFaults(options) : emulate(options)));
}
