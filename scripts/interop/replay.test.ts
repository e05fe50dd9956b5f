// Replay against real cameras' captures, and against captures that Wireshark's tools make and rewrite.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDirectory, until } from '@framewire/base/testing/index.js';
import { Camera, type Frame, type StreamOptions } from '@framewire/camera';
import { readAll } from '@framewire/camera/replay/testing/read-all.js';
import { CLI_PATH, runCli, startCli, startProgram } from '@framewire/cli/testing/run-cli.js';
import { Emulator, type EmulatorOptions } from '@framewire/emulator';
import { expect } from 'chai';

const BASLER = '../shared/captures/Basler-acA1300-chunk-data.pcapng';
const PROSILICA = '../shared/captures/gc1380-10x20image.pcap';

const newPath = (): string => join(scratchDirectory(), 'file');
const run = (program: string, ...args: string[]): string =>
  execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');

/** Each block's data as tshark decodes it, in hexadecimal by block id. */
function tsharkBlocks(path: string): Map<number, string> {
  const fields = ['blockid16', 'packetid24', 'payloaddata'].flatMap((name) => ['-e', `gvsp.${name}`]);
  const filter = ['-Y', 'gvsp.payloaddata && gvsp.blockid16 > 0 && !icmp'];
  const blocks = new Map<number, string[]>();
  for (const line of run('tshark', '-r', path, ...filter, '-T', 'fields', ...fields)
    .trim()
    .split('\n')) {
    const [block, packet, data] = line.split('\t');
    const packets = blocks.get(Number(block)) ?? [];
    packets[Number(packet)] = data;
    blocks.set(Number(block), packets);
  }
  return new Map(Array.from(blocks, ([id, packets]) => [id, packets.join('')]));
}

function edited(path: string, ...args: string[]): string {
  const result = newPath();
  run('editcap', path, result, ...args);
  return result;
}

const essence = ({ id, timestamp, width, height, pixelFormat, data, parts }: Frame): unknown[] => [
  [id, timestamp, width, height, pixelFormat],
  [data, ...parts.map((part) => part.data)].map(hexOf),
];

describe('replay of real cameras', () => {
  for (const path of [BASLER, PROSILICA]) {
    it(`writes the 9 frames of ${path} with the bytes that tshark sees`, async () => {
      const out = scratchDirectory();
      const { stdout, stderr } = await runCli('replay', path, '--out', out, '--format', 'raw', '--json');
      expect(JSON.parse(stdout).frames).to.include({ complete: 9, incomplete: 0, dropped: 0 });
      expect(stderr).to.equal('');
      const files = readdirSync(out).filter((name) => name.endsWith('.raw'));
      const expected = [...tsharkBlocks(path).values()].map((block) => block.slice(0, 2 * 200));
      expect(files.map((name) => readFileSync(join(out, name), 'hex'))).to.eql(expected);
      if (path === BASLER) expect(statSync(join(out, 'description.xml')).size).to.equal(664_624);
    });
  }

  it("names the Basler's chunks, and keeps them through a recording", async () => {
    const recording = newPath();
    await runCli('replay', BASLER, '--record', recording);
    for (const path of [BASLER, recording]) {
      const { frames } = await readAll(path);
      expect(frames.map(({ chunkData }) => chunkData.size)).to.eql(Array(9).fill(3));
      // The leader's timestamp is the same clock's, by another way.
      for (const { chunks, timestamp } of frames) expect(chunks.get('ChunkTimestamp')).to.equal(Number(timestamp));
    }
  });

  it('reads them as editcap and mergecap rewrite them', async () => {
    const [basler, prosilica] = await Promise.all([BASLER, PROSILICA].map((path) => readAll(path)));
    const both = [...prosilica.frames, ...basler.frames];
    const [merged, sections] = [newPath(), newPath()];
    run('mergecap', '-I', 'none', '-w', merged, BASLER, edited(PROSILICA, '-F', 'nsecpcap'));
    const rawIp = edited(PROSILICA, '-F', 'pcapng', '-C', '14', '-T', 'rawip');
    writeFileSync(sections, Buffer.concat([rawIp, BASLER].map((path) => readFileSync(path))));
    const others = ['pcap', 'nsecpcap', 'modpcap'].map((format) => edited(merged, '-F', format));
    for (const path of [merged, sections, ...others]) {
      const { frames, file } = await readAll(path);
      expect(frames.map(essence)).to.eql(both.map(essence));
      frames.forEach(({ receivedAt }, index) => expect(receivedAt).to.be.closeTo(both[index].receivedAt, 0.002));
      expect(file.warnings).to.eql([]);
    }
  });

  it('finds the streams without any control traffic', async () => {
    for (const path of [BASLER, PROSILICA]) {
      const bare = newPath();
      run('tshark', '-r', path, '-Y', '!gvcp', '-w', bare);
      const { frames } = await readAll(bare);
      expect(frames.map(({ payload }) => hexOf(payload))).to.eql([...tsharkBlocks(path).values()]);
    }
  });
});

describe('replay of live traffic', () => {
  before(function () {
    if (!process.env.FRAMEWIRE_ISOLATED) this.skip();
    run('ip', 'link', 'set', 'lo', 'mtu', '1500');
  });
  after(() => process.env.FRAMEWIRE_ISOLATED && run('ip', 'link', 'set', 'lo', 'mtu', '65536'));

  /** What dumpcap sees during `work`. It has seen everything once a mark that was sent afterwards is in the file. */
  async function captured(flags: string[], work: () => Promise<unknown>): Promise<string> {
    const path = newPath();
    const dumpcap = startProgram('dumpcap', ...flags, '-B', '64', '-q', '-w', path);
    const mark = (text: string) =>
      until(() => {
        run('bash', '-c', `echo ${text} > /dev/udp/127.0.0.1/9`);
        return statSync(path, { throwIfNoEntry: false }) && readFileSync(path).includes(text);
      });
    try {
      await mark('capture-begins');
      await work();
      await mark('capture-ends');
    } finally {
      dumpcap.child.kill('SIGINT');
      await dumpcap.finished;
    }
    return path;
  }

  async function receive(target: string, options: StreamOptions): Promise<Frame[]> {
    const camera = await Camera.open(target, { cache: false });
    const frames: Frame[] = [];
    try {
      for await (const frame of camera.stream({ count: 8, ...options })) frames.push(frame);
    } finally {
      await camera.close();
    }
    return frames;
  }

  it("gives the frames and the description that Aravis's fake camera sent to Aravis", async () => {
    const fake = startProgram('arv-fake-gv-camera-0.8', '-i', '127.0.0.1');
    try {
      await until(async () => (await runCli('get', '127.0.0.1', 'Width')).status === 0);
      const args = ['-n', '127.0.0.1', '-w', '128', '-h', '64', '--duration', '1', '--no-packet-socket'];
      const path = await captured(['-i', 'lo'], () => startProgram('arv-camera-test-0.8', ...args).finished);
      const { frames, file } = await readAll(path);
      const blocks = tsharkBlocks(path);
      expect(frames.length).to.be.above(2);
      for (const { id, data } of frames) expect(hexOf(data)).to.equal(blocks.get(id));
      const xml = run('arv-tool-0.8', '-a', '127.0.0.1', 'genicam');
      expect(xml).to.include(
        Buffer.from(file.cameras[0].xml ?? 'none')
          .toString()
          .trim(),
      );
    } finally {
      fake.child.kill();
      await fake.finished;
    }
  });

  const CHUNKS = { ChunkModeActive: true, ChunkSelector: 'ExposureTime', ChunkEnable: true };
  const PARTS = { ComponentSelector: 'Range', ComponentEnable: true };
  const CASES: [string, string[], EmulatorOptions, StreamOptions][] = [
    ['loss and resends', ['-i', 'lo', '-P'], { faults: ['loss=0.05', 'reorder'] }, {}],
    ['fragments', ['-i', 'any', '-y', 'LINUX_SLL'], { faults: ['loss=0.05'] }, { packetSize: 8000 }],
    ['chunks and 64-bit ids', ['-i', 'any', '-y', 'LINUX_SLL2'], { features: CHUNKS }, { extendedIds: true }],
    ['several parts', ['-i', 'lo'], { faults: ['loss=0.05'], features: PARTS }, { multiPart: true }],
  ];
  for (const [name, flags, camera, stream] of CASES) {
    it(`gives the frames that the host got, with ${name}`, async () => {
      const emulator = await Emulator.start({ ...camera, sensor: { width: 320, height: 200 } });
      let live: Frame[] = [];
      const work = async () => (live = await receive(emulator.target, stream));
      const path = await captured(flags, work).finally(() => emulator.stop());
      const { frames, file } = await readAll(path);
      const same = frames.filter(({ id }) => live.some((frame) => frame.id === id));
      expect(same.map(essence)).to.eql(live.map(essence));
      expect(same.map(({ chunks }) => chunks.values())).to.eql(live.map(({ chunks }) => chunks.values()));
      if (camera.faults) expect(file.statistics.frames.rescued).to.be.above(0);
      if (stream.multiPart) expect(same[0].parts).to.have.length(2);
      if (camera.features === CHUNKS) expect(same[0].chunks.get('ChunkExposureTime')).to.equal(1000);
      if (stream.packetSize) expect(run('tshark', '-r', path, '-Y', 'ip.flags.mf == 1')).not.to.equal('');
    });
  }
});

describe('a recording under stress', () => {
  let emulator: Emulator;
  beforeEach(async () => (emulator = await Emulator.start({ features: { AcquisitionFrameRate: 100 } })));
  afterEach(() => emulator.stop());

  it('reads back after kill -9', async () => {
    const path = newPath();
    const capture = startCli('capture', emulator.target, '--record', path);
    await until(() => (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > 11 * 640 * 480);
    capture.child.kill('SIGKILL');
    await capture.finished;
    const { frames, file } = await readAll(path);
    expect(frames.length).to.be.at.least(10);
    expect(file.warnings.join()).to.include('cut off');
  });

  it('keeps the frames that fit on a disk of 1 MiB', async () => {
    const [disk, copy] = [scratchDirectory(), newPath()];
    const script = 'mount -t tmpfs -o size=1m none "$1" && "$3" "$4" capture "$5" --record "$1/a"; cp "$1/a" "$2"';
    const args = ['sh', '-c', script, 'sh', disk, copy, process.execPath, CLI_PATH, emulator.target];
    const { stderr } = await startProgram('unshare', '--mount', ...args).finished;
    expect(stderr).to.include('the disk is full');
    const { frames, file } = await readAll(copy);
    expect(frames).to.have.length(3);
    expect(file.warnings).to.eql(['The recording was not finished: it is cut off, or is still being written.']);
  });
});
