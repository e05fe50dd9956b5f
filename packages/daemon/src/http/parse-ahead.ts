import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Description } from '@framewire/genicam';
import { attempt } from '@framewire/genicam/pending.js';

const NODES_IN_TURN = 20;

const parsings = new WeakMap<Description, Promise<void>>();

async function parseInTurns(description: Description): Promise<void> {
  const names = new Set(description.features);
  let parsed = 0;
  for (const name of names) {
    for (const { tag, text } of attempt(() => description.definition(name).elements) ?? []) {
      const isReference = /^p[A-Z]/.test(tag) && description.has(text);
      if (isReference) names.add(text);
    }
    if (++parsed % NODES_IN_TURN === 0) await nextTurn();
  }
}

/**
 * A description's nodes are parsed on first use, and the first listing uses them all at once. With a large one that
 * would hold up the event loop, which every camera's frames pass through. This parses them a few at a time.
 */
export function parseAhead(description: Description): Promise<void> {
  const parsing = parsings.get(description) ?? parseInTurns(description);
  parsings.set(description, parsing);
  return parsing;
}
