import type { Command } from 'commander';
import { repeated, withCommonOptions } from '../arguments.js';
import { assign, parseAssignment, type Assignment } from '../assignments.js';
import { CAMERA_ARGUMENT, withCamera, withCameraOptions, type CameraFlags } from '../open-camera.js';
import { printResult, type JsonOption } from '../output.js';

export function define(command: Command): void {
  withCameraOptions(withCommonOptions(command, 'exec 192.168.1.20 UserSetLoad --set UserSetSelector=UserSet1'))
    .argument('<camera>', CAMERA_ARGUMENT)
    .argument('<name>', 'the command to run; it is waited for until the camera reports it done')
    .option('--set <NAME=VALUE>', 'write a feature first; may be repeated', repeated(parseAssignment))
    .action((target: string, name: string, options: CameraFlags & JsonOption & { set?: Assignment[] }) =>
      withCamera(target, { ...options, access: 'control' }, async (camera, signal) => {
        await assign(camera.features, options.set ?? [], signal);
        await (name === 'DeviceReset' ? camera.reset() : camera.features.execute(name, { wait: true, signal }));
        printResult(options, { [name]: true }, `${name} is done`);
      }),
    );
}
