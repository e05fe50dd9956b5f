import type { Command } from 'commander';
import { withCommonOptions } from '../arguments.js';
import { featureLines } from '../feature-lines.js';
import { CAMERA_ARGUMENT, withCamera, withCameraOptions, type CameraFlags } from '../open-camera.js';
import { printResult, type JsonOption } from '../output.js';

export function define(command: Command): void {
  withCameraOptions(withCommonOptions(command, 'get 192.168.1.20 Width Height PixelFormat'))
    .argument('<camera>', CAMERA_ARGUMENT)
    .argument('<names...>', 'the features to read; this works while another program has control')
    .action((target: string, names: string[], options: CameraFlags & JsonOption) =>
      withCamera(target, { ...options, access: 'read-only' }, async ({ features }, signal) => {
        const values = await features.getMany(names, { signal });
        printResult(options, values, options.json ? [] : await featureLines(features, values));
      }),
    );
}
