import type { Command } from 'commander';
import { repeated, withCommonOptions } from '../arguments.js';
import { assign, parseAssignment, type Assignment } from '../assignments.js';
import { featureLines } from '../feature-lines.js';
import { CAMERA_ARGUMENT, withCamera, withCameraOptions, type CameraFlags } from '../open-camera.js';
import { printResult, type JsonOption } from '../output.js';

export function define(command: Command): void {
  withCameraOptions(withCommonOptions(command, 'set 192.168.1.20 Width=640 ExposureAuto=Off ExposureTime=5000'))
    .argument('<camera>', CAMERA_ARGUMENT)
    .argument('<NAME=VALUE...>', 'the features to write, in order', repeated(parseAssignment))
    .action((target: string, assignments: Assignment[], options: CameraFlags & JsonOption) =>
      withCamera(target, { ...options, access: 'control' }, async ({ features }, signal) => {
        const values = await assign(features, assignments, signal);
        printResult(options, values, options.json ? [] : await featureLines(features, values));
      }),
    );
}
