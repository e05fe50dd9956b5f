import type { Logger } from '@framewire/base';
import type { DaemonConfig } from './config/schema.js';

/** The bytes of lines that may wait for a reader of the log that has stalled. Further lines are lost. */
const MAX_WAITING_BYTES = 4 * 2 ** 20;
const STANDARD_ERROR = 2;

/** JSON Lines on standard error. Neither a slow reader nor a full disk under the log stops the daemon. */
export async function jsonLogger({ level }: DaemonConfig['log']): Promise<Logger> {
  const { default: pino } = await import('pino');
  const output = pino.destination({ dest: STANDARD_ERROR, sync: false, maxLength: MAX_WAITING_BYTES });
  output.on('error', () => undefined);
  const formatters = { level: (label: string) => ({ level: label }) };
  return withFields(pino({ level, timestamp: pino.stdTimeFunctions.isoTime, formatters }, output), {});
}

/** A logger that adds `fields` to every line. */
export function withFields(logger: Logger, fields: Record<string, unknown>): Logger {
  const at = (level: keyof Logger) => (own: Record<string, unknown>, message: string) =>
    logger[level]({ ...fields, ...own }, message);
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}
