// Aravis as the host of our emulator, and tshark as the judge of what the emulator sends.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { startProgram } from '@framewire/cli/testing/run-cli.js';
import { Emulator, expectedPattern, type EmulatorOptions } from '@framewire/emulator';
import { defaultCamera } from '@framewire/emulator/camera/default-camera.js';
import { GVCP_PORT } from '@framewire/gvcp/wire/index.js';
import { expect } from 'chai';

interface AravisFrame {
  status: number;
  id: number;
  parts: { width: number; height: number; pixelFormat: number; data: string }[];
  chunks: Record<string, number>;
}

async function run(program: string, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await startProgram(program, ...args).finished;
  expect(status, `${program}: ${stdout}${stderr}`).to.equal(0);
  return stdout;
}

async function frameByAravis(settings: string, ...chunks: string[]): Promise<AravisFrame> {
  const frame = JSON.parse(await run('/usr/bin/python3', 'scripts/interop/aravis-client.py', settings, ...chunks));
  expect(frame.status).to.equal(0);
  return frame;
}

function expectPattern({ id }: AravisFrame, part: AravisFrame['parts'][number]): void {
  const expected = expectedPattern({ id, ...part }).toString('hex');
  expect(part.data.slice(0, expected.length) === expected, 'the pixels').to.equal(true);
}

function counter(output: string, name: string): number {
  return Number(new RegExp(`^${name} += (\\d+)`, 'm').exec(output)?.[1]);
}

describe('Aravis against the emulator', () => {
  let emulator: Emulator | undefined;

  async function start(options: EmulatorOptions = {}): Promise<Emulator> {
    await emulator?.stop();
    return (emulator = await Emulator.start({ port: GVCP_PORT, serial: 'A1', ...options }));
  }

  before(() => {
    if (!process.env.FRAMEWIRE_ISOLATED) throw new Error('Aravis broadcasts. Run this through scripts/isolated.sh.');
  });
  afterEach(() => emulator?.stop());

  it('lists it, reads every feature, and configures it', async () => {
    const camera = await start();
    expect(await run('arv-tool-0.8')).to.include('Framewire-Emulator-A1 (127.0.0.1)');
    expect(await run('arv-tool-0.8', 'values')).to.match(/'ExposureTime' = 1000 us/);
    await run('arv-tool-0.8', 'control', 'Width=320', 'PixelFormat=BayerRG12p', 'Gain=2.5', 'DeviceUserID=left');
    const values = await Promise.all(['PayloadSize', 'Gain', 'DeviceUserID'].map((name) => camera.get(name)));
    expect(values).to.deep.equal([320 * 480 * 1.5, 2.5, 'left']);
  });

  for (const fault of [undefined, 'loss=0.01', 'extended-ids']) {
    it(`streams without failures${fault ? `, under ${fault}` : ''}`, async () => {
      const camera = await start({ faults: fault ? [fault] : [] });
      const patience = ['--frame-retention', '1000', '--packet-request-ratio', '2'];
      const output = await run('arv-camera-test-0.8', '--duration', '3', '--auto', '--no-packet-socket', ...patience);
      expect(counter(output, 'n_completed_buffers'), output).to.be.above(45);
      expect(counter(output, 'n_failures') - counter(output, 'n_aborted'), output).to.equal(0);
      if (fault?.startsWith('loss')) expect((await camera.statistics()).packetsResent).to.be.above(50);
    });
  }

  it('passes arv-test as it comes', async () => {
    await start();
    const output = await run('arv-test-0.8');
    expect(output, output)
      .to.match(/Chunks:BufferCheck +SUCCESS/)
      .and.not.include('FAILURE');
  });

  it("passes arv-test's multi-part and channel checks, when it is told to expect them", async () => {
    await start({ streamChannels: 2, features: { TestPayloadFormatMode: 'MultiPart', Width: 320, Height: 120 } });
    const configuration = join(scratchDirectory(), 'arv-test.cfg');
    const expectations = ['SensorSize=2048;2048', 'Multipart=Intensity Range Confidence', 'NStreamChannels=2'];
    writeFileSync(configuration, ['[Framewire:Emulator]', ...expectations].join('\n'));
    const output = await run('arv-test-0.8', '--configuration', configuration);
    expect(output, output)
      .to.match(/Multipart:BufferCheck +SUCCESS/)
      .and.not.include('FAILURE');
  });

  // arv-test 0.8.26 carries the schema, but checks every description against that of version 1.0.
  it('serves a description that is valid under the GenApi 1.1 schema', async () => {
    const file = join(scratchDirectory(), 'camera.xml');
    writeFileSync(file, defaultCamera().xml);
    await run('/usr/bin/python3', 'scripts/interop/aravis-client-schema.py', file);
  });

  it('finds the right pixels, chunks and parts', async () => {
    await start({ features: { Width: 100, Height: 30, OffsetX: 7, OffsetY: 9 } });
    const plain = await frameByAravis('PixelFormat=Mono12Packed');
    expectPattern(plain, plain.parts[0]);
    for (const form of ['ImageWithChunks', 'ChunkData']) {
      const frame = await frameByAravis(`ChunkPayloadType=${form}`, 'OffsetX', 'OffsetY', 'FrameID');
      expect(frame.chunks, form).to.deep.equal({ OffsetX: 7, OffsetY: 9, FrameID: frame.id });
      if (form !== 'ChunkData') expectPattern(frame, frame.parts[0]);
    }
    // Aravis 0.8.26 does not look for chunks in this form, though it takes its image.
    const old = await frameByAravis('ChunkPayloadType=ExtendedChunkData');
    expectPattern(old, old.parts[0]);
    const multi = await frameByAravis('ChunkModeActive=false ComponentSelector=Range ComponentEnable=true multipart');
    expect(multi.parts.map(({ pixelFormat }) => pixelFormat)).to.deep.equal([0x010c0006, 0x011000b8]);
    for (const part of multi.parts) expectPattern(multi, part);
  });
});
