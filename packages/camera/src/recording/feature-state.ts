// Chunks are not always enough for their own features: a formula may take in a register of the camera.
import { FramewireError } from '@framewire/base';
import { NodeMap, type Description, type Port } from '@framewire/genicam';
import { asBuffer } from '@framewire/layout';

type Variable = bigint | number | string;

export interface FeatureState {
  registers: [address: number, bytes: Uint8Array][];
  /** Values that live in the description, not in the camera. */
  variables: [name: string, value: Variable][];
}

function encodeVariable(value: Variable): object {
  if (typeof value === 'string') return { text: value };
  return typeof value === 'bigint' ? { integer: String(value) } : { float: String(value) };
}

/** Follows what a node map knows of its camera. */
export class StateWatcher {
  private snapshot?: ReadonlyMap<string, Uint8Array>;
  private registers: [number, string][] = [];
  private registersText = '';
  private variablesText = '';

  /** The facts of a state record, or undefined when they are the same as the last time. */
  changes({ session }: NodeMap): object | undefined {
    const { registersText, variablesText } = this;
    const snapshot = session.cache.snapshot();
    if (snapshot !== this.snapshot) {
      this.snapshot = snapshot;
      this.registers = Array.from(snapshot, ([range, bytes]) => [parseInt(range), asBuffer(bytes).toString('hex')]);
      this.registersText = String(this.registers.sort(([a], [b]) => a - b));
    }
    const variables = Array.from(session.variables, ([name, value]) => [name, encodeVariable(value)]);
    this.variablesText = JSON.stringify(variables);
    if (registersText === this.registersText && variablesText === this.variablesText) return undefined;
    return { registers: this.registers, variables };
  }
}

/** What a node map gets for a register that the file does not hold. */
export function notRecorded(): Promise<never> {
  return Promise.reject(new FramewireError('NOT_AVAILABLE', 'The file does not hold this register.'));
}

const NO_CAMERA: Port = { read: notRecorded, write: notRecorded };

/** A node map whose chunk views answer as those of the recorded one did. */
export function restoreFeatures(description: Description, state?: FeatureState): NodeMap {
  const features = new NodeMap(description, NO_CAMERA);
  const { cache, variables } = features.session;
  for (const [address, bytes] of state?.registers ?? []) cache.storeRead({ address, length: bytes.length }, bytes);
  for (const [name, value] of state?.variables ?? []) variables.set(name, value);
  return features;
}
