import { writeWholeFile } from '@framewire/base/files.js';
import { loadSettings, parseSettings, readLimitedFile, saveSettings, type SettingsFailure } from '@framewire/genicam';
import type { Command } from 'commander';
import { integerIn, withCommonOptions } from '../arguments.js';
import { CAMERA_ARGUMENT, type CameraFlags, withCamera, withCameraOptions } from '../open-camera.js';
import { type JsonOption, printResult, printWarning } from '../output.js';

const SAVE_EXAMPLE = 'settings save 192.168.1.20 line3.pfs';
const LOAD_EXAMPLE = 'settings load 192.168.1.20 line3.pfs';

async function save(
  target: string,
  file: string,
  options: JsonOption & CameraFlags & { all?: boolean },
): Promise<void> {
  const text = await withCamera(target, { ...options, access: 'control' }, ({ features }, signal) =>
    saveSettings(features, { all: options.all, signal }),
  );
  const saved = text.split('\n').filter((line) => /^[^#]/.test(line)).length;
  await writeWholeFile(file, text);
  printResult(options, { file, saved }, `Saved ${saved} lines to ${file}.`);
}

function describeFailure({ line, selectors, message }: SettingsFailure): string {
  const place = [line ? [`line ${line}`] : [], Object.entries(selectors).map((pair) => pair.join('='))].flat();
  return place.length > 0 ? `${place.join(', ')}: ${message}` : message;
}

async function load(
  target: string,
  file: string,
  options: JsonOption & CameraFlags & { maxPasses?: number },
): Promise<void> {
  const settings = parseSettings(await readLimitedFile(file));
  const report = await withCamera(target, { ...options, access: 'control' }, ({ features }, signal) =>
    loadSettings(features, settings, { maxPasses: options.maxPasses, signal }),
  );
  const { applied, failures } = report;
  for (const failure of failures) printWarning(describeFailure(failure));
  printResult(options, report, `Applied ${applied} of ${applied + failures.length} values.`);
  if (failures.length > 0) process.exitCode = 1;
}

export function define(command: Command): void {
  command.addHelpText('after', `\nExamples:\n  framewire ${SAVE_EXAMPLE}\n  framewire ${LOAD_EXAMPLE}`);
  withCommonOptions(withCameraOptions(command.command('save')), SAVE_EXAMPLE)
    .description("write a camera's settings to a GenApi persistence file")
    .argument('<camera>', CAMERA_ARGUMENT)
    .argument('<file>', 'the file to write')
    .option('--all', 'also save writable features that the vendor has not marked as streamable')
    .action(save);
  withCommonOptions(withCameraOptions(command.command('load')), LOAD_EXAMPLE)
    .description('apply a GenApi persistence file or a Vimba XML file; fails if a value does not apply')
    .argument('<camera>', CAMERA_ARGUMENT)
    .argument('<file>', 'the file to apply')
    .option('--max-passes <n>', 'the most passes that may write (default: 8)', integerIn(1, 100))
    .action(load);
}
