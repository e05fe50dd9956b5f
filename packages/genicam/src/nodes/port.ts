import { FramewireError } from '@framewire/base';
import type { NodeDefinition } from '../description/definition.js';
import type { AccessMode } from '../types.js';
import { Node } from './node.js';

export type PortKind = 'device' | 'chunk' | 'event';

export function portKind(port: NodeDefinition): PortKind {
  if (port.has('ChunkID') || port.has('pChunkID')) return 'chunk';
  return port.has('EventID') ? 'event' : 'device';
}

/** Leads to the device's registers, or to the bytes of one chunk or event. */
export class PortNode extends Node {
  readonly type = undefined;
  readonly kind = portKind(this.definition);

  /** The chunk's or the event's id. */
  id(): number {
    const pointer = this.definition.text('pChunkID');
    if (pointer !== undefined) return Number(BigInt.asUintN(32, BigInt(this.context.node(pointer).number())));
    return Number.parseInt(this.definition.required(this.kind === 'chunk' ? 'ChunkID' : 'EventID'), 16);
  }

  read(address: number, length: number, register: NodeDefinition): Uint8Array {
    if (this.kind === 'device') return this.ordered(this.context.memory.read(address, length, register));
    const bytes = this.attached();
    if (!bytes)
      throw new FramewireError('NOT_AVAILABLE', `${register.name} is read from a ${this.kind} that is absent.`);
    // A negative address counts from the end.
    const start = address < 0 ? bytes.length + address : address;
    if (start < 0 || start + length > bytes.length) {
      const place = `${length} bytes at ${address}, but the ${this.kind} has ${bytes.length}`;
      throw new FramewireError('INVALID_VALUE', `${register.name} needs ${place}.`);
    }
    return this.ordered(bytes.subarray(start, start + length));
  }

  recall(address: number, length: number): Uint8Array {
    return this.ordered(this.context.memory.recall?.(address, length) ?? new Uint8Array(length));
  }

  write(address: number, data: Uint8Array, register: NodeDefinition): void {
    if (this.kind === 'device') this.context.memory.write(address, this.ordered(data), register);
    else {
      const bytes = this.attached();
      bytes?.set(this.ordered(data), address < 0 ? bytes.length + address : address);
    }
    this.context.changed();
  }

  /** The two modes for an absent payload are GenApi's. */
  protected override valueAccess(): AccessMode {
    if (this.kind === 'device') return 'RW';
    return this.attached() ? 'RO' : this.kind === 'chunk' ? 'NA' : 'NI';
  }

  private attached(): Uint8Array | undefined {
    const { chunks, events } = this.context.attachments;
    return (this.kind === 'chunk' ? chunks : events)?.get(this.id());
  }

  private ordered(bytes: Uint8Array): Uint8Array {
    return this.definition.text('SwapEndianess') === 'Yes' ? Uint8Array.from(bytes).reverse() : bytes;
  }
}
