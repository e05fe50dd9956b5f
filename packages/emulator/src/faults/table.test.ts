import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { CHECKS } from '../testing/fault-checks.js';
import { Simulation } from '../testing/simulation.js';
import { BROKEN_RULES } from './broken/table.js';
import { FAULTS, parseFault } from './table.js';

describe('the table of faults', () => {
  it('has a check for every fault and every choice, and no name twice', () => {
    // The conformance package's tests show each broken rule.
    const others = FAULTS.filter(({ name }) => !BROKEN_RULES.some((rule) => rule.name === name));
    const wanted = others.flatMap(({ name, value }) =>
      value && 'choices' in value ? value.choices.map((choice) => `${name}=${choice}`) : name,
    );
    const checked = Object.keys(CHECKS).map((text) => text.replace(/=[\d.]+$/, ''));
    expect(checked).to.have.members(wanted);
  });

  it('says what is wrong with a fault that it cannot take', async () => {
    const problem = async (text: string): Promise<string> => (await failureOf(() => parseFault(text))).message;
    expect(await problem('los=0.1')).to.include('Did you mean loss');
    expect(await problem('loss=2')).to.include('from 0 to 1');
    expect(await problem('loss=')).to.include('from 0 to 1');
    expect(await problem('line-padding=1.5')).to.include('whole number');
    expect(await problem('first-url=ftp')).to.include('one of empty');
    expect(await problem('firewall=1')).to.include('takes no value');
  });

  it('hits the same packets for one seed, and none once cleared', () => {
    const arrivals = (camera: Simulation): string =>
      camera
        .stream(20)
        .packets()
        .map(({ packetId }) => packetId)
        .join();
    const [first, again, other] = [5, 5, 6].map((seed) => Simulation.controlled({ seed, faults: ['loss=0.2'] }));
    expect(arrivals(first)).to.equal(arrivals(again)).and.not.equal(arrivals(other));
    first.device.faults.clear('loss');
    expect(first.stream(20).packets()).to.have.length(100);
  });
});

// A check sees the same symptom only where the fault is there. That shows both that the fault reaches the wire and
// that the check can tell.
describe('a fault', () => {
  for (const [fault, shows] of Object.entries(CHECKS)) {
    it(`${fault} shows on the wire`, () => {
      expect(shows(Simulation.controlled({ faults: [fault] })), 'with the fault').to.equal(true);
      expect(shows(Simulation.controlled()), 'without it').to.equal(false);
    });
  }
});
