import { readdirSync } from 'node:fs';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

describe('framewire demo', () => {
  it('captures, calibrates, and finds each part within a twentieth of a millimetre', async function () {
    this.timeout(120_000);
    const out = scratchDirectory();
    const { status, stdout, stderr } = await runCli('demo', '--out', out, '--json');
    expect(status, stderr).to.equal(0);
    const { frames, calibration, parts } = JSON.parse(stdout);
    expect(frames.complete).to.equal(180);
    expect(calibration.rms).to.be.below(0.1);
    expect(parts.map(({ angle }) => Math.round(angle))).to.deep.equal([20, -130, -75, 45, 160, 95]);
    for (const { error } of parts) expect(error).to.be.below(0.05);
    expect(readdirSync(out)).to.include.members(['frame-000001.png', 'overlay.png']);
  });
});
