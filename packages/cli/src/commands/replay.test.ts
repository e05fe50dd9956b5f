import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { CAMERA } from '@framewire/camera/recording/testing/samples.js';
import { pcap, saved, udp } from '@framewire/camera/replay/testing/captures.js';
import { imagePackets, noise } from '@framewire/gvsp/testing/blocks.js';
import { expect } from 'chai';
import { runCli } from '../testing/run-cli.js';

describe('framewire replay', () => {
  it("writes a recording's frames, chunks and description, and keeps another description", async () => {
    const out = scratchDirectory();
    writeFileSync(join(out, 'description.xml'), 'mine');
    const args = ['--out', out, '--format', 'raw', '--json', '--list'];
    const { status, stdout } = await runCli('replay', 'fixtures/recording-v1.fwrec', ...args);
    expect(status).to.equal(0);
    const { frames, list } = JSON.parse(stdout);
    expect(frames).to.include({ complete: 4, incomplete: 1, dropped: 2 });
    expect(list[1].chunks).to.eql({ ChunkExposureTime: 5000 });
    expect(readFileSync(join(out, 'frame-000002-4x3-Mono8.raw'))).to.eql(noise(2, 12));
    expect(JSON.parse(readFileSync(join(out, 'chunks.jsonl'), 'utf8'))).to.deep.include({
      id: 2,
      chunks: list[1].chunks,
    });
    expect(readFileSync(join(out, 'description.xml'), 'utf8')).to.equal('mine');
    expect(readFileSync(join(out, 'description-2.xml'))).to.eql(CAMERA.xml);
  });

  it('keeps the cameras of a cut-off capture apart, and warns', async () => {
    const packets = [20, 21].flatMap((camera) =>
      imagePackets({ id: 1, data: noise(camera, 250) }).map((datagram) => udp([camera, 5000], [1, 6000], datagram)),
    );
    const [path, out] = [saved(pcap([...packets, packets[0]]).subarray(0, -3)), scratchDirectory()];
    const { status, stdout, stderr } = await runCli('replay', path, '--out', out, '--format', 'raw');
    expect(status).to.equal(0);
    expect(stdout).to.include('2 complete, 0 incomplete');
    expect(stderr).to.include('warning: The capture is cut off');
    const name = 'frame-000001-250x1-Mono8.raw';
    expect(readdirSync(out)).to.have.members([name, 'camera-2-192.0.2.21']);
    expect(readFileSync(join(out, 'camera-2-192.0.2.21', name))).to.eql(noise(21, 250));
  });
});
