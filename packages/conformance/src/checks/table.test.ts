import { failureOf } from '@framewire/base/testing/index.js';
import { FAULTS, type Emulator } from '@framewire/emulator';
import { expect } from 'chai';
import { checkConformance } from '../run.js';
import { inLanes } from '../testing/lanes.js';
import { PROOFS } from '../testing/proofs.js';
import type { CheckResult } from '../types.js';
import { CONFORMANCE_CHECKS, selectChecks } from './table.js';

const IDS = CONFORMANCE_CHECKS.map(({ id }) => id);

describe('the table of checks', () => {
  it('has a fault for each check, and a check for each broken rule', () => {
    // A broadcast needs a network of its own, so the interoperability tests show that one.
    expect([...Object.keys(PROOFS), 'discovery.broadcast']).to.have.members(IDS);
    const broken = FAULTS.filter(({ name }) => name.startsWith('broken-')).flatMap(({ name, value }) =>
      value && 'choices' in value ? value.choices.map((choice) => `${name}=${choice}`) : [],
    );
    expect(Object.values(PROOFS).map(([fault]) => fault)).to.include.members(broken);
  });

  it('chooses by id and by group, and names the choices for a wrong one', async () => {
    const chosen = selectChecks({ only: ['clock', 'stream.stop'], except: ['clock.latch'] });
    expect(chosen.map(({ id }) => id)).to.deep.equal(['clock.frequency', 'stream.stop']);
    const problem = async (only: string[]) => (await failureOf(() => selectChecks({ only }))).message;
    expect(await problem(['clock.lach'])).to.include('Choose from clock.latch, clock.frequency.');
    expect(await problem(['resends'])).to.include('resend, test-packet');
    expect(await problem([])).to.include('no check to run');
  });
});

describe('a check', () => {
  let results: Map<string, CheckResult | Error>;

  async function underFault(emulator: Emulator, id: string): Promise<CheckResult> {
    emulator.inject(PROOFS[id][0]);
    // Only where no frame can come is the wait for one cut short.
    const frameTimeout = id === 'stream.start' ? 100 : 20_000;
    const options = { only: [id], timeout: 150, frameTimeout, allowPersistent: true, actionDeviceKey: 0 };
    try {
      // A heartbeat check gives up, and is skipped, when this machine is too busy to keep the beat.
      for (let attempt = 1; ; attempt++) {
        const [result] = (await checkConformance(emulator.target, options)).checks;
        if (result.result !== 'skip' || attempt === 5) return result;
      }
    } finally {
      emulator.clear();
    }
  }

  before(async function () {
    this.timeout(240_000);
    const slowestFirst = Object.keys(PROOFS).sort((a, b) => Number(/^heart/.test(b)) - Number(/^heart/.test(a)));
    results = await inLanes(3, slowestFirst, (emulator, id) => underFault(emulator, id).catch((error) => error));
  });

  for (const [id, [fault, seen]] of Object.entries(PROOFS)) {
    it(`${id} fails under ${fault}`, () => {
      const result = results.get(id)!;
      if (result instanceof Error) throw result;
      expect(result.seen).to.include(seen);
      expect(result.result).to.equal('fail');
      expect(result.notRestored).to.equal(undefined);
    });
  }
});
