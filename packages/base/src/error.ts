/** What else an error can carry. */
export interface FramewireErrorOptions {
  /** The error that led to this one. */
  cause?: unknown;
  /** Facts that a program may act on, such as a device's status code. Default: none. */
  details?: Readonly<Record<string, unknown>>;
}

/** Every error that Framewire raises. Programs test `code`; the message, which may be reworded, is for people. */
export class FramewireError extends Error {
  override readonly name = 'FramewireError';
  /** Stable, in upper snake case, such as `TIMEOUT`. */
  readonly code: string;
  readonly details: Readonly<Record<string, unknown>>;

  constructor(code: string, message: string, options: FramewireErrorOptions = {}) {
    super(message, options.cause === undefined ? undefined : { cause: options.cause });
    this.code = code;
    this.details = options.details ?? {};
  }
}

/** Whether `error` is ours and, where codes are given, has one of them. */
export function isFramewireError(error: unknown, ...codes: string[]): error is FramewireError {
  return error instanceof FramewireError && (codes.length === 0 || codes.includes(error.code));
}

export function messageOf(error: unknown): string {
  // JSON.parse quotes its input, line ends and all.
  if (error instanceof SyntaxError) return error.message.replace(/[\s\p{Cc}]+/gu, ' ');
  return error instanceof Error ? error.message : String(error);
}

/** An error as it crosses between threads, where structured cloning would drop the class and the code. */
export interface PlainError {
  code: string;
  message: string;
  details: Readonly<Record<string, unknown>>;
}

export function toPlainError(error: unknown): PlainError {
  if (isFramewireError(error)) return { code: error.code, message: error.message, details: error.details };
  return { code: 'INTERNAL', message: messageOf(error), details: {} };
}

export function fromPlainError({ code, message, details }: PlainError): FramewireError {
  return new FramewireError(code, message, { details });
}

/** The error for a wait that `signal` ended. */
export function abortError(signal: AbortSignal): FramewireError {
  return new FramewireError('ABORTED', 'The operation was aborted.', { cause: signal.reason });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}

const FILE_PROBLEMS: Readonly<Record<string, readonly [code: string, cause: string]>> = {
  ENOSPC: ['DISK_FULL', 'the disk is full. Free some space or choose another folder'],
  EDQUOT: ['DISK_FULL', 'the disk quota is used up. Free some space or choose another folder'],
  ENOENT: ['FILE_NOT_FOUND', 'there is no such file or folder'],
  EACCES: ['FILE_ERROR', 'permission is denied'],
  EISDIR: ['FILE_ERROR', 'it is a folder, not a file'],
  ENOTDIR: ['FILE_ERROR', 'a part of the path is a file, not a folder'],
  EEXIST: ['FILE_ERROR', 'a file of that name exists'],
  EROFS: ['FILE_ERROR', 'the file system is read-only'],
};

/** Says in one line why the system refused to `read` or `write` a file. */
export function fileError(error: unknown, action: 'read' | 'write', path: string): FramewireError {
  if (isFramewireError(error)) return error;
  const systemCode = (error as { code?: string } | undefined)?.code ?? '';
  const [code, cause] = FILE_PROBLEMS[systemCode] ?? ['FILE_ERROR', messageOf(error)];
  return new FramewireError(code, `Cannot ${action} ${path}: ${cause}.`, { cause: error, details: { path } });
}
