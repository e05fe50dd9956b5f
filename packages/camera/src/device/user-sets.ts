import type { NodeMap } from '@framewire/genicam';
import { Edit } from './edit.js';
import { invalidArgument } from './quantities.js';

export interface UserSetOptions {
  /** The longest wait for the camera to finish, in milliseconds. Default: 10000. */
  timeout?: number;
  /** Ends the wait. */
  signal?: AbortSignal;
}

const STARTUP = ['UserSetDefault', 'UserSetDefaultSelector'];

/** Sets of settings that are stored in the camera. */
export class UserSets {
  readonly #features: NodeMap;

  /** @internal */
  constructor(features: NodeMap) {
    this.#features = features;
  }

  /** Their names. `Default` holds the factory's settings. */
  list(): Promise<string[]> {
    return Edit.run(this.#features, (edit) => edit.entries('UserSetSelector'));
  }

  /** Makes a set the present settings. */
  load(name: string, options?: UserSetOptions): Promise<void> {
    return this.#run('UserSetLoad', name, options);
  }

  /** Stores the present settings in a set. */
  async save(name: string, options?: UserSetOptions): Promise<void> {
    if (name === 'Default') throw invalidArgument("The set Default holds the factory's settings. Save to another.");
    await this.#run('UserSetSave', name, options);
  }

  /** The set that the camera loads at power-on. Undefined if it offers no choice. */
  getStartup(): Promise<string | undefined> {
    return Edit.run(this.#features, (edit) => edit.readText(...STARTUP));
  }

  setStartup(name: string): Promise<void> {
    return Edit.run(this.#features, async (edit) => {
      await edit.set((await edit.need('choice of startup set', ...STARTUP)).name, name);
    });
  }

  #run(command: string, name: string, { timeout, signal }: UserSetOptions = {}): Promise<void> {
    const job = async (edit: Edit): Promise<void> => {
      await edit.need('user sets', command);
      await edit.set('UserSetSelector', name);
      await edit.features.execute(command, { wait: true, timeout, signal });
    };
    return Edit.run(this.#features, job, signal);
  }
}
