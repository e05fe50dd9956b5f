import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Emulator } from '@framewire/emulator';
import { SAMPLE_XML } from '@framewire/genicam/testing/sample-camera.js';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

describe('framewire features and types', () => {
  const path = (name: string): string => join(scratchDirectory(), name);

  it("prints a camera's values", async () => {
    const emulator = await Emulator.start({ features: { Width: 320 } });
    const { stdout } = await runCli('features', emulator.target, '--filter', 'width', '--no-cache').finally(() =>
      emulator.stop(),
    );
    expect(stdout)
      .to.match(/^ +Width +RW +320 /m)
      .and.not.match(/^ +Height/m);
  });

  it('lists a file, and writes its types', async () => {
    const [xml, out] = [path('camera.xml'), path('camera.ts')];
    writeFileSync(xml, SAMPLE_XML);
    const [listed] = await Promise.all([
      runCli('features', xml, '--visibility', 'beginner', '--json'),
      runCli('types', xml, '--name', 'Sample', '--out', out),
    ]);
    const [image] = JSON.parse(listed.stdout);
    expect(image.children.map(({ name }: { name: string }) => name)).to.eql([
      'Width',
      'OffsetX',
      'PixelFormat',
      'ReverseX',
    ]);
    expect(readFileSync(out, 'utf8')).to.include('export interface Sample {').and.include("'Mono8' | 'Mono12'");
  });

  it('takes a missing XML file for a file, not for a camera', async () => {
    const { status, stderr } = await runCli('features', 'missing.xml');
    expect([status, stderr]).to.eql([1, 'error: Cannot read missing.xml: there is no such file or folder.\n']);
  });
});
