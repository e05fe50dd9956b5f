interface Builtins {
  buffer: typeof import('node:buffer');
  os: typeof import('node:os');
  worker_threads: typeof import('node:worker_threads');
  zlib: typeof import('node:zlib');
}

/** One of Node's own modules, or undefined in a browser. Unlike an import, it is invisible to bundlers. */
export function nodeBuiltin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(`node:${name}`) as Builtins[Name] | undefined;
}
