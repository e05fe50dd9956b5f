import { once } from 'node:events';
import { FrameWorker, jsonLogger, readConfig } from '@framewire/daemon';
import type { Command } from 'commander';
import { integerIn, repeated, withCommonOptions } from '../arguments.js';
import { interruptSignal } from '../interrupt.js';
import { printResult, type JsonOption } from '../output.js';

interface WorkFlags extends JsonOption {
  camera?: string[];
  port?: number;
}

async function work(file: string, options: WorkFlags): Promise<void> {
  const config = await readConfig(file);
  const signal = interruptSignal();
  const logger = await jsonLogger(config.log);
  const worker = await FrameWorker.start(config, { cameras: options.camera, port: options.port, logger, signal });
  const { url } = worker;
  const cameras = worker.statistics.map(({ camera }) => camera);
  printResult(options, { url, cameras }, `Working for ${cameras.join(', ')}${url ? `, with metrics at ${url}` : ''}`);
  if (!signal.aborted) await once(signal, 'abort');
  logger.info({}, 'Stopping.');
  await worker.stop();
  for (const { camera, ...statistics } of worker.statistics) logger.info({ camera, statistics }, 'Stopped.');
}

export function define(command: Command): void {
  withCommonOptions(command, 'work line.yaml', 'work line.yaml --camera top --port 8751')
    .argument('<config>', "the daemon's YAML file, with a nats section")
    .option('--camera <name>', "take only this camera's frames; it may be repeated", repeated(String))
    .option('--port <n>', 'serve /healthz and /metrics; 0 takes any free port', integerIn(0, 65_535))
    .action(work);
}
