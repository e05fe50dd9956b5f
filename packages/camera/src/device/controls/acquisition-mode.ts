import { checkNumbers } from '@framewire/gvcp';
import type { Edit } from '../edit.js';
import { checkChoice, invalidArgument } from '../quantities.js';

/** How many frames the camera sends after each start. */
export interface AcquisitionMode {
  /** `other` is only reported: it stands for a vendor's own mode. */
  mode: 'continuous' | 'single-frame' | 'multi-frame' | 'other';
  /** For `multi-frame`. Default: as it is. */
  frameCount?: number;
}

const ENTRIES = new Map<AcquisitionMode['mode'], string>([
  ['continuous', 'Continuous'],
  ['single-frame', 'SingleFrame'],
  ['multi-frame', 'MultiFrame'],
]);

export async function readAcquisitionMode(edit: Edit): Promise<AcquisitionMode> {
  const entry = (await edit.readText('AcquisitionMode')) ?? 'Continuous';
  const mode = [...ENTRIES].find(([, name]) => name === entry)?.[0] ?? 'other';
  return mode === 'multi-frame' ? { mode, frameCount: await edit.readNumber('AcquisitionFrameCount') } : { mode };
}

export async function writeAcquisitionMode(edit: Edit, options: AcquisitionMode): Promise<void> {
  checkChoice('mode', options?.mode, [...ENTRIES.keys()]);
  checkNumbers(options, { frameCount: [1, 2 ** 32, 'whole'] });
  const { mode, frameCount } = options;
  if (frameCount !== undefined && mode !== 'multi-frame')
    throw invalidArgument('frameCount needs the mode multi-frame.');
  if (mode === 'continuous' && !(await edit.find('AcquisitionMode'))) return;
  await edit.set((await edit.need('choice of acquisition mode', 'AcquisitionMode')).name, ENTRIES.get(mode) as string);
  if (frameCount !== undefined)
    await edit.set((await edit.need('frame count', 'AcquisitionFrameCount')).name, frameCount);
}
