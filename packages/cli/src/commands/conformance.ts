import { writeWholeFile } from '@framewire/base/files.js';
import { checkConformance, formatJUnit, resultLines, summaryLine, type CheckResult } from '@framewire/conformance';
import { selectChecks } from '@framewire/conformance/checks/table.js';
import { readLimitedFile } from '@framewire/genicam';
import type { Command } from 'commander';
import { integerIn, numberIn, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { CAMERA_ARGUMENT } from '../open-camera.js';
import { clearProgress, printResult, showProgress, table, type JsonOption } from '../output.js';

interface Options extends JsonOption {
  list?: boolean;
  only?: string[];
  except?: string[];
  junit?: string;
  allowPersistent?: boolean;
  allowBroadcast?: boolean;
  actionDeviceKey?: number;
  description?: string;
  interface?: string;
  timeout: number;
  frameTimeout: number;
}

const names = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(',')];

function list(options: Options): void {
  const checks = selectChecks(options).map(({ id, expected }) => ({ id, expected }));
  printResult(options, { checks }, table(checks.map(({ id, expected }) => [id, expected])));
}

async function run(target: string, options: Options): Promise<void> {
  const onResult = (check: CheckResult): void =>
    options.json ? showProgress(check.id) : printResult({}, check, resultLines(check));
  const report = await checkConformance(target, {
    ...options,
    description: options.description === undefined ? undefined : await readLimitedFile(options.description),
    timeout: options.timeout * 1000,
    frameTimeout: options.frameTimeout * 1000,
    onResult,
    signal: interruptSignal(),
  });
  clearProgress();
  printResult(options, report, ['', summaryLine(report)]);
  if (options.junit !== undefined) await writeWholeFile(options.junit, formatJUnit(report));
  if (report.summary.fail > 0) process.exitCode = 1;
}

export function define(command: Command): void {
  const seconds = numberIn(0.001, 3600);
  withCommonOptions(
    command,
    'conformance 192.168.1.20',
    'conformance 192.168.1.20 --only stream,resend --junit out.xml',
  )
    .argument('[camera]', CAMERA_ARGUMENT)
    .option('--list', 'print the checks, and run none')
    .option('--only <ids>', 'run these checks or groups, separated by commas', names)
    .option('--except <ids>', 'leave these out', names)
    .option('--junit <file>', 'also write the results as JUnit XML')
    .option('--allow-persistent', 'also write to non-volatile memory, and reset the clock')
    .option('--allow-broadcast', "also broadcast on the device's network")
    .option('--action-device-key <n>', 'the key that the device holds (default: 0 is tried)', integerIn(0, 0xffffffff))
    .option('--description <file>', "use this XML or zip file in place of the device's description")
    .option('--interface <name>', 'the network interface to use, by name or address')
    .option('--timeout <seconds>', 'how long to wait for an answer', seconds, 1)
    .option('--frame-timeout <seconds>', 'how long to wait for a frame', seconds, 5)
    .addHelpText('after', '\nThe device streams briefly, with its triggers off. The exit status is 1 if a check fails.')
    .action(async (target: string | undefined, options: Options) => {
      if (options.list) return list(options);
      await run(target ?? command.error("error: missing required argument 'camera'"), options);
    });
}
