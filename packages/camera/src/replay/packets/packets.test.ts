import { gzipSync } from 'node:zlib';
import { failureOf, hex, seededRandom } from '@framewire/base/testing/index.js';
import { imagePackets, noise, words } from '@framewire/gvsp/testing/blocks.js';
import { expect } from 'chai';
import { fragmented, halves, pcap, pcapng, RAW_IP, saved, START_SECONDS, udp } from '../testing/captures.js';
import { readAll } from '../testing/read-all.js';

const [CAMERA, HOST] = [[20, 5000] as const, [1, 6000] as const];
const PIXELS = [1, 2].map((id) => noise(id, 250));
const DATAGRAMS = PIXELS.flatMap((data, index) => imagePackets({ id: index + 1, data }));
const PACKETS = DATAGRAMS.map((datagram) => udp(CAMERA, HOST, datagram));
const MACS = '020000000001 020000000002';

async function expectBothFrames(bytes: Buffer) {
  const read = await readAll(saved(bytes));
  expect(read.frames.map(({ data }) => Buffer.from(data))).to.eql(PIXELS);
  return read;
}

describe('capture files', () => {
  it('reads pcap in both byte orders and both resolutions, gzipped too', async () => {
    for (const little of [true, false]) {
      for (const nanoseconds of [true, false]) {
        const { frames, file } = await expectBothFrames(pcap(PACKETS, { little, nanoseconds }));
        expect(frames[0].receivedAt).to.equal((START_SECONDS + 4.25) * 1000);
        expect([file.format, file.warnings]).to.eql(['pcap', []]);
      }
    }
    await expectBothFrames(gzipSync(pcap(PACKETS)));
  });

  const LINKS: [string, number, string][] = [
    ['Ethernet', 1, `${MACS} 0800`],
    ['VLAN', 1, `${MACS} 8100 0005 0800`],
    ['QinQ', 1, `${MACS} 88a8 0007 8100 0005 0800`],
    ['Linux cooked', 113, '0000 0001 0006 0200000000020000 0800'],
    ['Linux cooked with a VLAN', 113, '0000 0001 0006 0200000000020000 8100 0005 0800'],
    ['Linux cooked version 2', 276, '0800 0000 00000002 0001 00 06 0200000000020000'],
    ['BSD loopback', 0, '02000000'],
  ];
  for (const [name, linkType, header] of LINKS) {
    it(`reads ${name}, whatever follows the IP packet`, async () => {
      const packets = PACKETS.map((packet) => Buffer.concat([hex(header), packet, hex('deadbeef')]));
      await expectBothFrames(pcap([...packets, hex(header).subarray(0, -1), hex(header)], { linkType }));
    });
  }

  it('names a link type that it cannot read', async () => {
    const { file } = await readAll(saved(pcap(PACKETS, { linkType: 105 })));
    expect(file.warnings[0]).to.include('link type 105');
  });

  it('reads pcapng with several sections, interfaces, clocks and kinds of block', async () => {
    const [binaryResolution, offset] = [hex('0009 0001 83000000'), hex('000e 0008 0000000000000064')];
    const { frames, file } = await expectBothFrames(
      Buffer.concat([
        pcapng.section(),
        pcapng.interface(1),
        pcapng.interface(RAW_IP, binaryResolution, offset),
        pcapng.block(0xbad, hex('0102')),
        ...PACKETS.slice(0, 5).map((packet) => pcapng.packet(1, 20, packet)),
        pcapng.block(5, words(1, 0, 0), halves(5, 8), words(0, 17)),
        pcapng.section(),
        pcapng.interface(RAW_IP),
        pcapng.block(2, words(0, 0, 7000, PACKETS[5].length, PACKETS[5].length), PACKETS[5]),
        ...PACKETS.slice(6).map((packet) => pcapng.block(3, words(packet.length), packet)),
      ]),
    );
    expect(frames.map(({ receivedAt }) => receivedAt)).to.eql([102_500, 7]);
    expect(file.warnings.join()).to.include('dropped 17 packets');
  });

  it('joins fragments that come reversed and twice, and does not mix datagrams that share an id', async () => {
    const stale = fragmented(CAMERA, HOST, noise(9, 108), 1).slice(2);
    const pieces = DATAGRAMS.flatMap((datagram, id) => fragmented(CAMERA, HOST, datagram, id).reverse());
    await expectBothFrames(pcap([...stale, ...pieces.flatMap((piece) => [piece, piece])]));
  });

  it('never takes packets that a snapshot length has cut for whole ones', async () => {
    const { frames, file } = await readAll(saved(pcap(PACKETS, { snap: 96 })));
    expect(frames).to.eql([]);
    expect(file.statistics.frames.incomplete).to.equal(2);
    expect(file.warnings.join()).to.include('snapshot length');
  });

  const FILES = {
    pcap: pcap(PACKETS),
    pcapng: Buffer.concat([pcapng.section(), pcapng.interface(RAW_IP), ...PACKETS.map((p) => pcapng.packet(0, 0, p))]),
  };
  for (const [name, bytes] of Object.entries(FILES)) {
    it(`gives what a cut-off or damaged ${name} file holds, and a warning`, async () => {
      const { frames, file } = await readAll(saved(bytes.subarray(0, -150)));
      expect([frames.length, file.statistics.frames.incomplete]).to.eql([1, 1]);
      expect(file.warnings.join()).to.include('cut off');
      const padded = await expectBothFrames(Buffer.concat([bytes, Buffer.alloc(100)]));
      expect(padded.file.warnings.join()).to.include(`damaged at offset ${bytes.length}`);
      expect((await failureOf(readAll(saved(bytes.subarray(0, 20))))).code).to.equal('INVALID_RECORDING');
    });

    it(`fails with nothing but its own errors on a garbled ${name} file`, async () => {
      const random = seededRandom(5);
      for (let round = 0; round < 100; round++) {
        const garbled = Buffer.from(bytes);
        for (let count = 0; count < 4; count++) garbled[Math.floor(random() * bytes.length)] = random() * 256;
        await readAll(saved(garbled)).catch((error) => expect(error.name, error.stack).to.equal('FramewireError'));
      }
    });
  }

  it('gives what a cut-off gzip file holds', async () => {
    const { file } = await expectBothFrames(gzipSync(FILES.pcap).subarray(0, -6));
    expect(file.warnings.join()).to.include('cut off');
  });

  it('refuses a later version of pcapng', async () => {
    expect((await failureOf(readAll(saved(pcapng.section(2))))).code).to.equal('UNSUPPORTED_VERSION');
  });
});
