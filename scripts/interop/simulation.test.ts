import { MIXED, simulate } from '@framewire/gvsp/testing/simulation.js';
import { expect } from 'chai';

describe('100,000 simulated frames under mixed faults', () => {
  it('have no wrong byte in a frame called complete, and each is counted once', () => {
    const { counters, ...mistakes } = simulate({ seed: 1, frames: 100_000, faults: MIXED });
    expect(mistakes).to.deep.equal({ wrong: 0, wrongOutsideMissing: 0, outOfOrder: 0 });
    expect(counters.framesComplete + counters.framesIncomplete + counters.framesLost).to.equal(100_000);
    expect(counters.framesComplete).to.be.above(99_900);
    expect(counters.framesRescued).to.be.above(20_000);
  });
});
