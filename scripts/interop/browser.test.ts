// `framewire/vision`, bundled as a user would bundle it, in headless Chromium.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { build } from 'esbuild';
import type { Browser, Page } from 'playwright-core';
import * as inNode from './browser-page.js';
import { launchChromium } from './support/chromium.js';

const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** A `node:` import anywhere behind the entry point would fail this build. */
async function bundle(): Promise<Map<string, string>> {
  const entryPoints = ['./browser-page.js', '../../vision/runtime/browser-worker.js'].map((path) =>
    fileURLToPath(new URL(path, import.meta.url)),
  );
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    outdir: 'site',
    write: false,
  });
  return new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
}

async function serve(scripts: Map<string, string>): Promise<Server> {
  const server = createServer(({ url = '' }, response) => {
    response.writeHead(200, {
      'content-type': scripts.has(url) ? 'text/javascript' : 'text/html',
      'content-security-policy': POLICY,
    });
    response.end(scripts.get(url) ?? '<!doctype html><title>Framewire</title>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

describe('framewire/vision in Chromium', () => {
  let server: Server | undefined;
  let browser: Browser | undefined;
  let page: Page;

  const inBrowser = <Name extends keyof typeof inNode>(name: Name): ReturnType<(typeof inNode)[Name]> =>
    page.evaluate(async ([url, call]) => (await import(url))[call](), ['/browser-page.js', name]) as never;

  before(async () => {
    server = await serve(await bundle());
    browser = await launchChromium();
    page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  });

  after(async () => {
    await browser?.close();
    server?.close();
  });

  it('makes the same images as Node, in the page and in workers', async () => {
    const results = await inBrowser('images');
    expect(results).deep.equal(await inNode.images());
    for (const [name, [here, there]] of Object.entries(results)) expect(there, name).equal(here);
  });

  it("exchanges files with the browser's own codecs", async () => {
    expect(await inBrowser('exchangeFiles')).deep.equal([0, 0, 0, 0, 0]);
  });

  it('reports errors and aborts from workers', async () => {
    expect(await inBrowser('failures')).deep.equal(['INVALID_IMAGE', 'ABORTED']);
  });

  it('finds a pattern by both methods', async () => {
    const searches = await inBrowser('matching');
    expect(searches.map((matches) => matches.length)).deep.equal([1, 1, 1, 1]);
    for (const [{ x, y, angle }] of searches) {
      expect(Math.hypot(x - 127.5, y - 101.5)).below(0.05);
      expect(angle).closeTo(90, 0.1);
    }
  });

  it('calibrates from a board and corrects an image', async () => {
    const { marks, millimeters, fixed } = await inBrowser('calibration');
    expect(marks).equal(28);
    expect(millimeters).closeTo(25, 0.02);
    expect(fixed[1]).equal(fixed[0]);
  });
});
