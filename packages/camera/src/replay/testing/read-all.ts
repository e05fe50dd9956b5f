import type { Frame } from '../../frame/frame.js';
import { replay, type Replay } from '../replay.js';
import type { ReplayOptions } from '../types.js';

export async function readAll(path: string, options?: ReplayOptions): Promise<{ file: Replay; frames: Frame[] }> {
  const file = replay(path, options);
  const frames: Frame[] = [];
  for await (const frame of file) frames.push(frame);
  return { file, frames };
}
