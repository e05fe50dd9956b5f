import type { PlainError } from '@framewire/base';

/** A call of the function `name` that `AREA/tasks.ts` exports. */
export interface TaskRequest {
  area: string;
  name: string;
  args: unknown[];
  /** Residents that the worker no longer needs. */
  forget: number[];
  /** The buffers behind the arguments, which the worker hands back for reuse. */
  lent: ArrayBuffer[];
}

/** Stands among the arguments for a resident. `load` comes only until the worker has it. */
export interface ResidentReference {
  $resident: number;
  load?: { name: string; args: unknown[] };
}

export type TaskReply = { result: unknown; returned: ArrayBuffer[] } | { error: PlainError };
