import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Arena } from './arena.js';

describe('Arena', () => {
  const create = (maximum?: number): Arena => new Arena(new WebAssembly.Memory({ initial: 1, maximum }));

  it('gives aligned blocks above the static data, and reuses them', async () => {
    const arena = create();
    const first = arena.scoped(() => [arena.allocate(1), arena.allocate(100_000)]);
    expect(first).deep.equal([65600, 65664]);
    await failureOf(() => arena.scoped(() => [arena.allocate(5), arena.allocate(NaN)]));
    const { capacity } = arena;
    expect([arena.allocate(1), arena.allocate(100_000), arena.capacity]).deep.equal([...first, capacity]);
  });

  it('reaches beyond 2 GiB, and names its limits', async () => {
    const arena = create();
    arena.allocate(2 ** 31);
    const address = arena.copyIn(Uint8Array.of(7));
    expect([address > 2 ** 31, arena.u8(address, 1)[0]]).deep.equal([true, 7]);
    expect((await failureOf(() => arena.allocate(2 ** 31))).message).match(/limit is 4 GiB/);
    expect((await failureOf(() => create(2).allocate(2 ** 20))).message).match(/system refused/);
  });
});
