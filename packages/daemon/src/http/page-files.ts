import { readdir, readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';

const FOLDER = new URL('../page/', import.meta.url);

const MEDIA_TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/**
 * One route for each of the page's files, so that no request ever names a path on disk. They hold no data and need no
 * token, which lets the page ask for it.
 */
export async function addPage(app: FastifyInstance): Promise<void> {
  for (const name of await readdir(FOLDER)) {
    const type = MEDIA_TYPES[extname(name)];
    if (!type || name.includes('.test.')) continue;
    const bytes = await readFile(new URL(name, FOLDER));
    const path = name === 'index.html' ? '/' : `/page/${name}`;
    app.get(path, { config: { isOpen: true } }, (_, reply) => reply.type(type).send(bytes));
  }
}
