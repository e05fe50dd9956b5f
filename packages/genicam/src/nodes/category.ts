import { attempt, gather } from '../pending.js';
import type { AccessMode } from '../types.js';
import { Node } from './node.js';

export class CategoryNode extends Node {
  readonly type = 'category';

  members(): string[] {
    return this.definition.texts('pFeature').filter((name) => this.context.description.has(name));
  }

  /** A category exists as long as one of its members does. */
  protected override valueAccess(): AccessMode {
    const modes = gather(this.members(), (name) => attempt(() => this.context.node(name).access()));
    return modes.some((mode) => mode !== 'NI') ? 'RO' : 'NI';
  }
}
