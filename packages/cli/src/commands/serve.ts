import { once } from 'node:events';
import { Daemon, demoConfig, jsonLogger, readConfig } from '@framewire/daemon';
import type { Command } from 'commander';
import { integerIn, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { printResult, type JsonOption } from '../output.js';

interface ServeFlags extends JsonOption {
  demo?: boolean;
  port?: number;
  check?: boolean;
}

async function serve(file: string | undefined, options: ServeFlags, command: Command): Promise<void> {
  if (!file === !options.demo) command.error('error: give either a configuration file or --demo');
  const config = file ? await readConfig(file) : demoConfig();
  const cameras = config.cameras.map(({ name }) => name);
  if (options.check) return printResult(options, { valid: true, cameras }, 'The configuration is valid.');
  config.http.port = options.port ?? config.http.port;

  const signal = interruptSignal();
  const logger = await jsonLogger(config.log);
  const daemon = await Daemon.start(config, { logger });
  const { url } = daemon;
  printResult(options, { url, cameras }, `Serving ${cameras.join(', ')}${url ? ` at ${url}` : ''}`);
  if (!signal.aborted) await once(signal, 'abort');
  logger.info({}, 'Stopping.');
  await daemon.stop();
  for (const { name, statistics } of daemon.cameras) logger.info({ camera: name, statistics }, 'Stopped.');
}

export function define(command: Command): void {
  withCommonOptions(command, 'serve line.yaml', 'serve --demo --port 8750')
    .argument('[config]', 'a YAML file that names the cameras, their processing and their sinks')
    .option('--demo', 'run emulated cameras, with no file and no hardware')
    .option('--port <n>', "the HTTP port, in place of the file's; 0 takes any free one", integerIn(0, 65_535))
    .option('--check', 'only check the file')
    .action(serve);
}
