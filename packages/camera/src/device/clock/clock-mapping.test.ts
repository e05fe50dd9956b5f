import { failureOf, seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { ClockMapping } from './clock-mapping.js';

const START = 1.7e12;
const FIRST_TICK = 2n ** 63n + 12_345n;

const ticksAt = (time: number, rate: number): bigint => FIRST_TICK + BigInt(Math.round((time * rate) / 1000));

/** Readings over `span` milliseconds, every fourth of which is held up for long. */
function latches(rate: number, span: number) {
  const random = seededRandom(3);
  return Array.from({ length: 12 }, (_, i) => {
    const [time, error] = [(i * span) / 11, i % 4 === 3 ? 8 : 0.1];
    return { timestamp: ticksAt(time, rate), receivedAt: START + time + (2 * random() - 1) * error, error };
  });
}

describe('ClockMapping', () => {
  it('keeps a claimed rate that the readings bear out, and maps both ways above 2^63', () => {
    const mapping = ClockMapping.fromLatches(latches(31_250_000, 200), 31_250_000);
    expect(mapping).to.include({ ticksPerSecond: 31_250_000, uncertainty: 0.1 });
    expect(mapping.toHostTime(ticksAt(60_000, 31_250_000))).to.be.closeTo(START + 60_000, 0.1);
    expect(mapping.toHostTime(mapping.toDeviceTime(START + 5))).to.be.closeTo(START + 5, 0.001);
  });

  it('finds the rate when the claim is missing or wrong', () => {
    expect(ClockMapping.fromLatches(latches(1e6, 200), 1e9).ticksPerSecond).to.equal(1e6);
    expect(ClockMapping.fromLatches(latches(125e6, 200)).ticksPerSecond).to.equal(125e6);
    expect(ClockMapping.fromLatches(latches(36_864_000, 200), 1e9).ticksPerSecond / 36_864_000).to.be.closeTo(1, 0.002);
  });

  it('shows drift over a long measurement', () => {
    expect(ClockMapping.fromLatches(latches(1_000_040_000, 60_000), 1e9).ticksPerSecond).to.be.closeTo(
      1_000_040_000,
      5000,
    );
  });

  it('follows the quickest frames, past a wrong first stamp and a stall', () => {
    const random = seededRandom(5);
    const frames = Array.from({ length: 40 }, (_, i) => ({
      timestamp: ticksAt(i * 20 + (i === 0 ? 3_600_000 : 0), 1e6),
      receivedAt: START + i * 20 + 3 + random() + (i === 20 ? 15 : 0),
    }));
    const mapping = ClockMapping.fromFrames(frames, 1e9);
    expect(mapping.ticksPerSecond).to.equal(1e6);
    expect(mapping.toHostTime(ticksAt(400, 1e6))).to.be.closeTo(START + 403, 0.2);
  });

  it('refuses a clock that stands still', async () => {
    expect((await failureOf(() => ClockMapping.fromLatches(latches(0, 200), 1e9))).code).to.equal('NOT_SUPPORTED');
  });
});
