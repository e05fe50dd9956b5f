import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const CLI_PATH = fileURLToPath(new URL('../main.js', import.meta.url));

export interface CliResult {
  status: number | null;
  stdout: string;
  stderr: string;
}

export interface RunningCli {
  child: ChildProcess;
  finished: Promise<CliResult>;
  /** Resolves once the command has printed something that matches, on either stream. */
  printed(pattern: RegExp): Promise<RegExpMatchArray>;
}

/** Starts any program and collects what it prints. */
export function startProgram(program: string, ...args: string[]): RunningCli {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      output[name] += text;
      child.emit('output');
    });
  }
  const finished = once(child, 'close').then(([status]) => ({ status, ...output }));
  const printed = (pattern: RegExp): Promise<RegExpMatchArray> =>
    new Promise((resolve, reject) => {
      const look = (): void => {
        const match = output.stdout.match(pattern) ?? output.stderr.match(pattern);
        if (match) resolve(match);
      };
      child.on('output', look);
      look();
      finished.then(() => reject(new Error(`${program} ended without printing ${pattern}: ${output.stderr}`)), reject);
    });
  return { child, finished, printed };
}

/** Starts the `framewire` command. */
export function startCli(...args: string[]): RunningCli {
  return startProgram(process.execPath, CLI_PATH, ...args);
}

/** Runs the `framewire` command to its end. */
export function runCli(...args: string[]): Promise<CliResult> {
  return startCli(...args).finished;
}
