import { expect } from 'chai';
import { findPacketSize } from './packet-size.js';

async function search(
  path: number,
  { current = 1500, round = (size: number): number | undefined => size, probeTime = 0 } = {},
) {
  let probes = 0;
  const probe = async (wanted: number) => {
    probes++;
    const size = round(wanted);
    return size === undefined ? undefined : { size, arrived: size <= path };
  };
  return { size: await findPacketSize(probe, current, () => probes * probeTime), probes };
}

describe('findPacketSize', () => {
  it('needs few probes on the usual paths', async () => {
    expect(await search(9000)).to.deep.equal({ size: 9000, probes: 1 });
    expect(await search(1500)).to.deep.equal({ size: 1500, probes: 3 });
  });

  it('finds an unusual limit to within a word', async () => {
    expect((await search(9198, { current: 16_114 })).size).to.equal(9196);
    expect((await search(1200)).size).to.equal(1200);
    expect((await search(4000)).size).to.equal(4000);
  });

  it('ends with a device that rounds, caps or refuses sizes', async () => {
    expect((await search(5000, { round: (size) => size - (size % 300) })).size).to.equal(4800);
    expect((await search(9000, { round: (size) => Math.min(size, 8228) })).size).to.equal(8228);
    expect((await search(9000, { round: (size) => (size > 8000 ? undefined : size) })).size).to.equal(8000);
  });

  it('settles for less when probes are slow', async () => {
    const { size, probes } = await search(4000, { probeTime: 600 });
    expect(probes).to.equal(5);
    expect(size).to.be.within(1500, 4000);
  });

  it('takes silence at the safe size for no support', async () => {
    expect(await search(0)).to.deep.equal({ size: undefined, probes: 3 });
  });
});
