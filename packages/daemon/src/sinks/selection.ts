// Which of a camera's frames a sink gets.
import type { ClipConfig } from '../config/sink-basics.js';
import type { SinkConfig } from '../config/sinks.js';
import type { SinkItem } from './sink.js';

export async function meets({ result }: SinkItem, condition: SinkConfig['when']): Promise<boolean> {
  if (condition === 'always') return true;
  const matches = (await result)?.matches;
  return matches !== undefined && matches.length > 0 === (condition === 'match');
}

/** Remembers the latest frames, and lets those around a trigger through. Clips that overlap become one. */
export class ClipWindow<Item> {
  private earlier: Item[] = [];
  private remaining = 0;

  constructor(
    private readonly config: Pick<ClipConfig, 'before' | 'after'>,
    private readonly forget: (item: Item) => void,
  ) {}

  /** Whether a clip still lacks frames. */
  get isOpen(): boolean {
    return this.remaining > 0;
  }

  /** A trigger between two frames, or with `cause`, at that frame. Gives the frames to write now. */
  trigger(...cause: [Item] | []): Item[] {
    this.remaining = this.config.after;
    return [...this.earlier.splice(0), ...cause];
  }

  /** Gives the frames to write now. */
  add(item: Item): Item[] {
    if (this.isOpen) {
      this.remaining--;
      return [item];
    }
    this.earlier.push(item);
    if (this.earlier.length > this.config.before) this.forget(this.earlier.shift() as Item);
    return [];
  }

  clear(): void {
    this.earlier.splice(0).forEach(this.forget);
  }
}
