import { Daemon } from '@framewire/daemon';
import { configSchema } from '@framewire/daemon/config/schema.js';
import { z } from 'zod';

/** One line for each value in a JSON document, with its path. Prose is left out, since it is not promised. */
function outline(value: unknown, path: string[] = []): string[] {
  if (typeof value === 'string' && ['description', 'summary'].includes(path.at(-1) ?? '')) return [];
  const isBranch = (item: unknown): item is object => typeof item === 'object' && item !== null;
  if (!isBranch(value) || !Object.values(value).some(isBranch)) {
    const leaf = JSON.stringify(value, (key, item) => (key === 'description' ? undefined : item));
    return [`${path.filter((key) => key !== 'properties').join('.')}: ${leaf}\n`];
  }
  return Object.entries(value).flatMap(([key, item]) => outline(item, [...path, key]));
}

export function describeConfig(): string {
  return outline(z.toJSONSchema(configSchema, { io: 'input', unrepresentable: 'any' })).join('');
}

/** The routes and the metrics, as a running daemon gives them. */
export async function describeHttp(): Promise<string> {
  const daemon = await Daemon.start({ version: 1, http: { port: 0 }, cameras: [{ name: 'a', emulate: {}, autostart: false }] });
  try {
    const { paths, components } = await (await fetch(new URL('/api/openapi.json', daemon.url))).json();
    const metrics = (await daemon.metrics()).match(/(?<=^# TYPE )framewire_.*\n/gm) ?? [];
    return [...outline(paths), ...outline(components), ...metrics].join('');
  } finally {
    await daemon.stop();
  }
}
