import { writeWholeFile } from '@framewire/base/files.js';
import type { Command } from 'commander';
import { withCommonOptions } from '../arguments.js';
import { CAMERA_ARGUMENT, withCamera, withCameraOptions, type CameraFlags } from '../open-camera.js';
import { printResult, type JsonOption } from '../output.js';

export function define(command: Command): void {
  withCameraOptions(withCommonOptions(command, 'xml 192.168.1.20 > camera.xml'))
    .argument('<camera>', CAMERA_ARGUMENT)
    .option('--out <file>', 'write it to this file')
    .action((target: string, options: CameraFlags & JsonOption & { out?: string }) =>
      withCamera(target, { ...options, access: 'read-only' }, async ({ xml, description: { vendor, model } }) => {
        const { out, json } = options;
        if (out !== undefined) {
          await writeWholeFile(out, xml);
          return printResult(
            options,
            { vendor, model, file: out, bytes: xml.length },
            `Wrote ${xml.length} bytes to ${out}`,
          );
        }
        // A pipe gets the very bytes; a terminal gets text that cannot drive it.
        if (!json && !process.stdout.isTTY) return void process.stdout.write(xml);
        const text = Buffer.from(xml).toString();
        printResult(options, { vendor, model, xml: text }, text.replaceAll('\r', ''));
      }),
    );
}
