import {
  descriptionTree,
  type FeatureTree,
  formatTree,
  isDescriptionPath,
  readDescriptionFile,
  type TreeOptions,
  VISIBILITIES,
  type Visibility,
} from '@framewire/genicam';
import { type Command, InvalidArgumentError } from 'commander';
import { withCommonOptions } from '../arguments.js';
import { CAMERA_ARGUMENT, type CameraFlags, withCamera, withCameraOptions } from '../open-camera.js';
import { type JsonOption, printNote, printResult } from '../output.js';

type Options = JsonOption & CameraFlags & Pick<TreeOptions, 'filter' | 'visibility'>;

function parseVisibility(text: string): Visibility {
  const visibility = VISIBILITIES.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!visibility) throw new InvalidArgumentError(`It must be one of ${VISIBILITIES.join(', ').toLowerCase()}.`);
  return visibility;
}

function toJson({ error, children, ...feature }: FeatureTree): object {
  return { ...feature, error: error && { code: error.code, message: error.message }, children: children?.map(toJson) };
}

async function run(target: string, options: Options): Promise<void> {
  const tree = (await isDescriptionPath(target))
    ? descriptionTree(await readDescriptionFile(target), options)
    : await withCamera(target, { ...options, access: 'read-only' }, ({ features }, signal) =>
        features.tree({ ...options, signal }),
      );
  if (tree.length === 0) printNote('No feature matches. Try another --filter or --visibility invisible.');
  printResult(options, tree.map(toJson), formatTree(tree));
}

export function define(command: Command): void {
  withCommonOptions(
    withCameraOptions(command),
    'features 192.168.1.20 --filter exposure',
    'features camera.xml --visibility beginner',
  )
    .argument('<camera>', `${CAMERA_ARGUMENT}; or an XML or zip file`)
    .option('--filter <text>', 'only features or categories whose name contains this, in any case')
    .option('--visibility <level>', 'up to beginner, expert, guru or invisible (default: guru)', parseVisibility)
    .action(run);
}
