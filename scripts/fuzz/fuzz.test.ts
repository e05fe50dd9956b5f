import { Dice } from './dice.js';
import { TARGETS } from './targets.js';

const CASES = 25;

describe('damaged input is taken, or refused with a named error, by', () => {
  for (const [name, target] of Object.entries(TARGETS)) {
    it(name, async () => {
      for (let seed = 1; seed <= CASES; seed++) {
        try {
          await target(new Dice(seed));
        } catch (cause) {
          throw new Error(`npm run fuzz -- ${name} --seed ${seed} --cases 1`, { cause });
        }
      }
    });
  }
});
