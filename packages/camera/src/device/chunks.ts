import type { NodeMap } from '@framewire/genicam';
import { optionally } from '../optional-features.js';
import { Edit } from './edit.js';

export interface ChunkState {
  /** Its entry in ChunkSelector. In `frame.chunks`, the chunk `Gain` is the feature `ChunkGain`. */
  name: string;
  /** Whether frames carry it now. */
  enabled: boolean;
}

const MODE = 'ChunkModeActive';

async function setChunk(edit: Edit, name: string, on: boolean): Promise<void> {
  // Some cameras need the mode for this, and some drop it whenever a chunk is disabled.
  await edit.setSwitch([MODE], true);
  await edit.need('choice of chunks', 'ChunkSelector');
  const isFeatureName = !(await edit.entries('ChunkSelector')).includes(name);
  await edit.at('ChunkSelector', isFeatureName ? name.replace(/^Chunk/, '') : name, async () => {
    await edit.setSwitch(['ChunkEnable'], on);
    await edit.setSwitch([MODE], true);
  });
}

/** Writes nothing. A reconnection repeats the latest choices in their order, and needs the mode ahead of the chunks. */
async function confirmChunks(edit: Edit): Promise<void> {
  if (!(await edit.readSwitch(MODE))) return;
  await edit.atEach('ChunkSelector', async () => {
    const enabled = await edit.read('ChunkEnable');
    if (enabled !== undefined && (await edit.canWrite('ChunkEnable'))) await edit.set('ChunkEnable', enabled);
  });
}

/** The values that a camera appends to each frame. They can be changed only while it does not stream. */
export class Chunks {
  readonly #features: NodeMap;

  /** @internal */
  constructor(features: NodeMap) {
    this.#features = features;
  }

  /** Empty for a camera without chunks, or with a fixed set of them. */
  list(): Promise<ChunkState[]> {
    return Edit.run(this.#features, async (edit) => {
      const isActive = (await edit.readSwitch(MODE)) ?? true;
      if (isActive) {
        return edit.atEach('ChunkSelector', async (name) => ({
          name,
          enabled: (await edit.readSwitch('ChunkEnable')) ?? false,
        }));
      }
      const offered = () => edit.entries('ChunkSelector');
      const names = await offered();
      const hidden = names.length > 0 ? undefined : await optionally(edit.at(MODE, true, offered));
      return (hidden ?? names).map((name) => ({ name, enabled: false }));
    });
  }

  /** Switches chunk mode on, and these chunks. */
  enable(...names: string[]): Promise<void> {
    return this.#change(async (edit) => {
      await edit.need('chunks', MODE, 'ChunkEnable');
      for (const name of names) await setChunk(edit, name, true);
      await edit.setSwitch([MODE], true);
    });
  }

  /** Without names, switches chunk mode off. */
  disable(...names: string[]): Promise<void> {
    return this.#change(async (edit) => {
      const staysActive = names.length > 0 && (await edit.readSwitch(MODE)) === true;
      for (const name of names) await setChunk(edit, name, false);
      await edit.setSwitch([MODE], staysActive);
    });
  }

  async #change(job: (edit: Edit) => Promise<void>): Promise<void> {
    await Edit.run(this.#features, (edit) => job(edit).then(() => confirmChunks(edit)));
    if (this.#features.has('PayloadSize')) this.#features.invalidate('PayloadSize');
  }
}
