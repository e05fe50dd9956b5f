import { writeWholeFile } from '@framewire/base/files.js';
import { generateTypes, isDescriptionPath, readDescriptionFile } from '@framewire/genicam';
import type { Command } from 'commander';
import { withCommonOptions } from '../arguments.js';
import { CAMERA_ARGUMENT, type CameraFlags, withCamera, withCameraOptions } from '../open-camera.js';
import { type JsonOption, printResult } from '../output.js';

interface Options extends JsonOption, CameraFlags {
  name?: string;
  out?: string;
}

async function run(target: string, options: Options): Promise<void> {
  const description = (await isDescriptionPath(target))
    ? await readDescriptionFile(target)
    : await withCamera(target, { ...options, access: 'read-only' }, async (camera) => camera.description);
  const source = generateTypes(description, options);
  const { out } = options;
  if (out === undefined) return printResult(options, { source }, source.trimEnd());
  await writeWholeFile(out, source);
  printResult(options, { file: out }, `Wrote ${out}.`);
}

export function define(command: Command): void {
  withCommonOptions(
    withCameraOptions(command),
    'types 192.168.1.20 --name MyCamera --out my-camera.ts',
    'types camera.xml',
  )
    .argument('<camera>', `${CAMERA_ARGUMENT}; or an XML or zip file`)
    .option('--name <name>', "the interface's name (default: made from the vendor and the model)")
    .option('--out <file>', 'write to this file (default: standard output)')
    .action(run);
}
