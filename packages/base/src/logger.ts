type Log = (fields: Record<string, unknown>, message: string) => void;

/** Where the library reports what it notices. A pino logger fits as it is. */
export interface Logger {
  debug: Log;
  info: Log;
  warn: Log;
  error: Log;
}

const ignore = (): void => undefined;

export const silentLogger: Logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };
