import type { NodeMap } from '@framewire/genicam';
import type { Abortable } from '@framewire/gvcp';
import type { Connection } from './connection/connection.js';

/** A camera's registers and memory, past its description. After a write, features are read from the camera anew. */
export class Registers {
  readonly #connection: Connection;
  readonly #features: NodeMap;

  /** @internal */
  constructor(connection: Connection, features: NodeMap) {
    this.#connection = connection;
    this.#features = features;
  }

  /** One 32-bit register, unsigned. */
  read(address: number, options?: Abortable): Promise<number> {
    return this.#connection.channel.readRegister(address, options);
  }

  /** In as few commands as the camera allows. */
  readMany(addresses: readonly number[], options?: Abortable): Promise<number[]> {
    return this.#connection.channel.readRegisters(addresses, options);
  }

  write(address: number, value: number, options?: Abortable): Promise<void> {
    return this.writeMany([[address, value]], options);
  }

  /** In order, up to the first that is refused. */
  writeMany(writes: readonly (readonly [address: number, value: number])[], options?: Abortable): Promise<void> {
    return this.#connection.channel.writeRegisters(writes, options).finally(() => this.#features.invalidate());
  }

  /** At any address, and up to 256 MiB. */
  readMemory(address: number, length: number, options?: Abortable): Promise<Uint8Array> {
    return this.#connection.channel.readMemory(address, length, options);
  }

  writeMemory(address: number, data: Uint8Array, options?: Abortable): Promise<void> {
    return this.#connection.channel.writeMemory(address, data, options).finally(() => this.#features.invalidate());
  }
}
