import type { Edit } from '../edit.js';
import { checkChoice } from '../quantities.js';

/** Whether the camera chooses a value itself: never, one time, or for every frame. */
export type AutoMode = 'off' | 'once' | 'continuous';

const ENTRIES: Readonly<Record<AutoMode, string>> = { off: 'Off', once: 'Once', continuous: 'Continuous' };

export async function readAuto(edit: Edit, feature: string): Promise<AutoMode> {
  if ((await edit.read(feature)) === 'Once') return 'once';
  return (await edit.readSwitch(feature)) ? 'continuous' : 'off';
}

export async function writeAuto(edit: Edit, feature: string, mode: AutoMode): Promise<void> {
  checkChoice('auto', mode, Object.keys(ENTRIES));
  if (mode === 'off') {
    if (await edit.readSwitch(feature)) await edit.setSwitch([feature], false);
    return;
  }
  const { entries } = await edit.need('such automatic mode', feature);
  if (mode === 'continuous' && !entries?.includes(ENTRIES.continuous)) await edit.setSwitch([feature], true);
  else await edit.set(feature, ENTRIES[mode]);
}
