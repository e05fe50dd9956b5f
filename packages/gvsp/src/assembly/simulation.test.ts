import { expect } from 'chai';
import { MIXED, simulate, type Scenario } from '../testing/simulation.js';

function check(scenario: Scenario) {
  const { counters, ...mistakes } = simulate(scenario);
  expect(mistakes).to.deep.equal({ wrong: 0, wrongOutsideMissing: 0, outOfOrder: 0 });
  expect(counters.framesComplete + counters.framesIncomplete + counters.framesLost).to.equal(scenario.frames);
  expect(counters.restarts).to.equal(0);
  return counters;
}

describe('a simulated stream', () => {
  it('has no wrong byte in 5,000 frames under mixed faults across the id wrap, and counts each', () => {
    const { framesComplete, framesRescued } = check({ seed: 1, frames: 5000, faults: MIXED, firstId: 64_000n });
    expect(framesComplete).to.be.above(4990);
    expect(framesRescued).to.be.above(1000);
  });

  it('does the same with 64-bit ids, across their wrap', () => {
    const counters = check({ seed: 2, frames: 1500, faults: MIXED, extended: true, firstId: 2n ** 64n - 700n });
    expect(counters.framesComplete).to.be.above(1490);
  });

  it('loses nothing at 10% loss', () => {
    expect(check({ seed: 3, frames: 1000, faults: { loss: 0.1 } }).framesComplete).to.equal(1000);
  });

  it('recovers from a device that does not mark its resends', () => {
    const counters = check({ seed: 4, frames: 1000, faults: { loss: 0.03, reorder: 0.03 }, marksResends: false });
    expect(counters.framesComplete).to.equal(1000);
    expect(counters.packetsResent).to.be.above(250);
  });

  it('accounts for every frame of a device that cannot resend', () => {
    const counters = check({ seed: 5, frames: 1500, faults: MIXED, memory: 0 });
    expect(counters.resendRequests).to.equal(0);
    expect(counters.framesIncomplete).to.be.above(250);
    expect(counters.framesLost).to.be.above(2);
  });

  it('accounts for every frame of a device that keeps only one, on a terrible network', () => {
    const counters = check({ seed: 6, frames: 1500, faults: { ...MIXED, loss: 0.3, burst: 0.01 }, memory: 1 });
    expect(counters.packetsErrors).to.be.above(500);
  });

  it('asks for nothing when packets are only reordered and repeated', () => {
    const counters = check({ seed: 7, frames: 1000, faults: { reorder: 0.2, duplicate: 0.1 } });
    expect(counters).to.include({
      framesComplete: 1000,
      resendRequests: 0,
      packetsMissing: 0,
      packetsReceived: 13_000,
    });
  });
});
