// Takes a snapshot of a camera. It writes nothing to it.
import { throwIfAborted } from '@framewire/base';
import { writeWholeFile } from '@framewire/base/files.js';
import type { Camera } from '@framewire/camera';
import type { AddressRange, Description, Node, Port } from '@framewire/genicam';
import { Evaluator } from '@framewire/genicam/evaluator.js';
import { fetchRanges, isLinkFailure } from '@framewire/genicam/live/fetch.js';
import { attempt, PENDING } from '@framewire/genicam/pending.js';
import { isAvailable, isReadable } from '@framewire/genicam/types.js';
import { storageOf } from '../device/features.js';
import { onWire } from '../device/memory.js';
import { Selectors } from '../device/selectors.js';
import { servedXml } from './original.js';
import { encodeSnapshot } from './snapshot-file.js';

export interface SnapshotOptions {
  /** Ends the work, and no file is written. Default: none. */
  signal?: AbortSignal;
}

export interface SnapshotSummary {
  /** How many registers the file holds. */
  registers: number;
  /** How many the camera refused to give. The emulator makes up values for those. */
  refused: number;
}

/** Larger registers are windows on files and images, not state. */
const MAX_REGISTER_BYTES = 16_384;

/** Reads all that a host would read to show a feature. */
function look(node: Node): void {
  const access = node.access();
  if (isAvailable(access)) node.state();
  const isValue = node.type !== 'command' && (storageOf(node)?.length() ?? 0) <= MAX_REGISTER_BYTES;
  if (isReadable(access) && isValue) node.get();
}

/** Follows the description from feature to register, so that only what the camera says it has is asked for. */
class StateReader {
  readonly results = new Map<string, { address: number; data: Uint8Array | Error }>();
  private readonly missing = new Map<string, AddressRange>();
  /** Selector registers as they would be, so that the registers that move with them can be found. */
  private readonly pretended = new Map<string, Uint8Array>();
  private readonly evaluator: Evaluator;
  private readonly selectors: Selectors;

  constructor(private readonly description: Description) {
    const variables = new Map();
    const memory = { read: this.read.bind(this), write: this.pretend.bind(this) };
    this.evaluator = new Evaluator(description, memory, { variables });
    this.selectors = new Selectors(this.evaluator, variables);
  }

  async readAll(port: Port, signal?: AbortSignal): Promise<void> {
    let waiting = [...this.description.features];
    while ((waiting = waiting.filter((name) => !this.visit(name))).length > 0) {
      const ranges = [...this.missing.values()].sort((a, b) => a.address - b.address);
      this.missing.clear();
      throwIfAborted(signal);
      (await fetchRanges(port, ranges)).forEach((data, i) => {
        if (isLinkFailure(data)) throw data;
        const { address, length } = ranges[i];
        this.results.set(`${address}+${length}`, { address, data });
      });
    }
  }

  /** Whether all of a feature's registers are at hand, under every state of its selectors. */
  private visit(name: string): boolean {
    const { selectors, evaluator } = this;
    let isComplete = true;
    this.pretended.clear();
    const unlessPending = (step: () => unknown): void => {
      try {
        attempt(step);
      } catch {
        isComplete = false;
      }
    };
    unlessPending(() => {
      for (const state of selectors.states(selectors.governing(name))) {
        unlessPending(() => selectors.within(state, () => evaluator.withNode(name, look)));
      }
    });
    return isComplete;
  }

  private pretend(address: number, data: Uint8Array): void {
    this.pretended.set(`${address}+${data.length}`, data);
  }

  private read(address: number, length: number): Uint8Array {
    const key = `${address}+${length}`;
    const data = this.pretended.get(key) ?? this.results.get(key)?.data;
    if (data instanceof Uint8Array) return data;
    if (!data) this.missing.set(key, { address, length });
    throw data ?? PENDING;
  }
}

/** Saves a camera's description and readable state, for the option `snapshot` of `Emulator.start`. */
export async function saveSnapshot(
  camera: Camera,
  path: string,
  options: SnapshotOptions = {},
): Promise<SnapshotSummary> {
  const reader = new StateReader(camera.description);
  await reader.readAll(camera.features.session.port, options.signal);
  const registers = [...reader.results.values()]
    .flatMap(({ address, data }) => (data instanceof Error ? [] : { address: onWire(address), data }))
    // Of two registers at one address, the file keeps the later.
    .sort((a, b) => a.address - b.address || a.data.length - b.data.length);
  const { vendor, model, deviceVersion: version, serial, userName } = camera.info;
  const names = { vendor, model, version, serial, userName };
  await writeWholeFile(path, encodeSnapshot({ xml: servedXml(camera.xml), camera: names, registers }), options.signal);
  return { registers: registers.length, refused: reader.results.size - registers.length };
}
