import { FramewireError } from '@framewire/base';
import { Arena } from './arena.js';

/** A running kernel module: its functions, and scratch space in its memory. */
export interface Kernels<Exports> {
  readonly exports: Exports;
  readonly arena: Arena;
}

/**
 * A function that gives this thread's instance of a module from `generated/`, compiled on the first call:
 * `const imageKernels = lazyKernels<ImageExports>(base64)`.
 */
export function lazyKernels<Exports>(base64: string): () => Kernels<Exports> {
  let kernels: Kernels<Exports> | undefined;
  return () => (kernels ??= instantiate<Exports>(base64));
}

function instantiate<Exports>(base64: string): Kernels<Exports> {
  const binary = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
    return { exports: exports as Exports, arena: new Arena(exports.memory as WebAssembly.Memory) };
  } catch (cause) {
    throw new FramewireError(
      'NOT_SUPPORTED',
      "Cannot start the vision kernels. They need WebAssembly with SIMD, 10 GiB of free address space (see ulimit -v) and, in a page with a content security policy, 'wasm-unsafe-eval'.",
      { cause },
    );
  }
}
