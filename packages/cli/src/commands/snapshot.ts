import { saveSnapshot } from '@framewire/emulator';
import type { Command } from 'commander';
import { withCommonOptions } from '../arguments.js';
import { CAMERA_ARGUMENT, withCamera, withCameraOptions, type CameraFlags } from '../open-camera.js';
import { printResult, type JsonOption } from '../output.js';

export function define(command: Command): void {
  withCameraOptions(withCommonOptions(command, 'snapshot 192.168.1.20 --out left.snapshot.json'))
    .argument('<camera>', CAMERA_ARGUMENT)
    .argument('[file]', 'the same as --out')
    .option('--out <file>', 'the file to write (default: MODEL-SERIAL.snapshot.json)')
    .action((target: string, path: string | undefined, options: CameraFlags & JsonOption & { out?: string }) =>
      withCamera(target, { ...options, access: 'read-only' }, async (camera, signal) => {
        const { vendor, model, serial } = camera.info;
        const file = options.out ?? path ?? `${`${model}-${serial}`.replace(/^-|[^\w-]/g, '_')}.snapshot.json`;
        const summary = await saveSnapshot(camera, file, { signal });
        const refused = summary.refused > 0 ? ` The camera refused ${summary.refused} more.` : '';
        const text = `Wrote the description and ${summary.registers} registers to ${file}.${refused}`;
        printResult(options, { vendor, model, serial, file, ...summary }, text);
      }),
    );
}
