import { failureOf, hex } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { enumeration, formula, mapOf, node, register } from '../testing/xml.js';

const NO = formula('No', '0');

describe('register nodes', () => {
  it('reads integers in both byte orders, with and without sign, exactly', async () => {
    const { features, port } = mapOf(
      register('Big', 0),
      register('Little', 0, { Endianess: undefined, Length: 2 }),
      register('Signed', 0, { Sign: 'Signed' }),
      register('Wide', 4, { Length: 8 }),
    );
    port.memory.set(hex('c0a801a0 7000000000000001'));
    expect(await features.getMany(['Big', 'Little', 'Signed', 'Wide'])).to.eql({
      Big: 0xc0a801a0,
      Little: 0xa8c0,
      Signed: -1062731360,
      Wide: 0x7000000000000001n,
    });
  });

  it('numbers bits from the top in a big-endian register, and keeps the other bits', async () => {
    const { features, port } = mapOf(
      register('Top', 0, { MSB: 0, LSB: 3, Sign: 'Signed' }, 'MaskedIntReg'),
      register('Low', 4, { LSB: 0, MSB: 3, Endianess: 'LittleEndian' }, 'MaskedIntReg'),
    );
    port.memory.fill(0x55);
    await features.set('Top', -2);
    await features.set('Low', 10);
    expect(port.memory.subarray(0, 8)).to.eql(hex('e5555555 5a555555'));
    expect(await features.inspect('Top')).to.include({ min: -8, max: 7 });
  });

  it('remembers the other fields of a write-only structure', async () => {
    const entries = node('StructEntry', 'A', { Bit: 31 }) + node('StructEntry', 'B', { Bit: 29 });
    const shared = '<Address>0</Address><Length>4</Length><AccessMode>WO</AccessMode><pPort>Device</pPort>';
    const { features, port } = mapOf(
      `<StructReg Comment="x">${shared}<Endianess>BigEndian</Endianess>${entries}</StructReg>`,
    );
    await features.set('A', 1);
    await features.set('B', 1);
    expect([port.word(0), port.reads]).to.eql([5, []]);
  });

  it('sums every part of an address, and takes the length from a node', async () => {
    const fields = { Address: ['0x100', 16], pAddress: 'Two', 'pIndex pOffset="Two"': 'Three', pIndex: 'Two' };
    const { features, port } = mapOf(
      node('Integer', 'Two', { Value: 2 }),
      node('Integer', 'Three', { Value: 3 }),
      node(
        'Register',
        'R',
        { ...fields, pLength: 'Three', AccessMode: 'RW', pPort: 'Device' },
        formula('Part', '0x200'),
      ),
    );
    await features.set('R', Uint8Array.of(1, 2, 3));
    expect(port.writes).to.eql([0x100 + 16 + 2 + 6 + 6 + 0x200]);
    expect(await features.get('R')).to.eql(Uint8Array.of(1, 2, 3));
    expect((await failureOf(features.set('R', new Uint8Array(4)))).code).to.equal('OUT_OF_RANGE');
  });

  it('handles floats, strings and a port that swaps bytes', async () => {
    const { features, port } = mapOf(
      register('F', 0, {}, 'FloatReg'),
      register('Text', 4, {}, 'StringReg'),
      node('String', 'S', { pValue: 'Text' }),
      node('Port', 'Swapped', { SwapEndianess: 'Yes' }),
      register('N', 8, { pPort: 'Swapped' }),
    );
    port.memory.fill(0xff);
    await Promise.all([features.set('F', 1.5), features.set('S', 'µs'), features.set('N', 0x01020304)]);
    expect(port.memory.subarray(0, 12)).to.eql(hex('3fc00000 c2b57300 04030201'));
    expect(await features.getMany(['F', 'S', 'N'], { fresh: true })).to.eql({ F: 1.5, S: 'µs', N: 0x01020304 });
    expect((await failureOf(features.set('S', 'longer'))).message).to.include('at most 4 bytes');
  });
});

describe('value nodes', () => {
  it('looks a value up by index, and writes to the cell chosen', async () => {
    const { features, port } = mapOf(
      node('Integer', 'I', { Value: 0 }),
      node('Integer', 'T', {
        pIndex: 'I',
        'ValueIndexed Index="0"': 10,
        'pValueIndexed Index="1"': 'R',
        ValueDefault: 99,
      }),
      register('R', 0),
    );
    await features.set('T', 11);
    await features.set('T', 22, { selectors: { I: 1 } });
    const values = await Promise.all([0, 1, 2].map((I) => features.get('T', { selectors: { I } })));
    expect([values, port.word(0)]).to.eql([[11, 22, 99], 22]);
  });

  it('writes every copy, or none if one cannot take the value', async () => {
    const { features, port } = mapOf(
      node('Integer', 'N', { pValueCopy: 'Byte', pValue: 'Word' }),
      register('Word', 0),
      register('Byte', 4, { Length: 1 }),
    );
    await features.set('N', 7);
    expect((await failureOf(features.set('N', 256))).message).to.include('from 0 to 255');
    expect(port.memory.subarray(0, 5)).to.eql(hex('00000007 07'));
  });

  it('holds an integer to its valid values, also through a converter', async () => {
    const { features } = mapOf(
      node('Integer', 'N', { Value: 2, Max: 8, ValidValueSet: '1;2;4;16' }),
      node('IntConverter', 'Tens', { FormulaTo: 'FROM / 10', FormulaFrom: 'TO * 10', pValue: 'N', Slope: 'Varying' }),
    );
    expect((await features.inspect('N')).validValues).to.eql([1, 2, 4]);
    expect((await failureOf(features.set('N', 3))).message).to.equal('N cannot be 3: it must be one of 1, 2, 4.');
    await features.set('Tens', 40);
    expect(await features.get('N')).to.equal(4);
  });

  it('takes limits, step and unit through a converter, and lands on a step', async () => {
    const { features } = mapOf(
      node('Integer', 'Raw', { Value: 10, Min: 10, Max: 50, Inc: 10, Unit: 'Hz' }),
      node('Converter', 'Inverse', { FormulaTo: '100 / FROM', FormulaFrom: '100 / TO', pValue: 'Raw' }),
      node('Converter', 'Half', { FormulaTo: 'FROM * 2', FormulaFrom: 'TO / 2', pValue: 'Raw', IsLinear: 'Yes' }),
    );
    expect(await features.inspect('Inverse'))
      .to.include({ min: 2, max: 10 })
      .and.not.have.property('inc');
    expect(await features.inspect('Half')).to.include({ min: 5, max: 25, inc: 5, unit: 'Hz' });
    await features.set('Half', 13);
    expect(await features.get('Raw')).to.equal(30);
  });

  it('lets a float stand for the nearest entry of an enumeration', async () => {
    const entries = [7.5, 15, 30].map((rate, i) => node('EnumEntry', `Rate${i}`, { Value: i, NumericValue: rate }));
    const { features } = mapOf(
      node('Enumeration', 'E', { Value: 0 }, entries.join('')),
      node('Float', 'F', { pValue: 'E' }),
    );
    await features.set('F', 17);
    expect(await features.getMany(['E', 'F'])).to.eql({ E: 'Rate1', F: 15 });
  });

  it('offers only the entries that are available', async () => {
    const entries = node('EnumEntry', 'A', { Value: 0 }) + node('EnumEntry', 'B', { pIsAvailable: 'No', Value: 1 });
    const { features } = mapOf(node('Enumeration', 'E', { Value: 0 }, entries), NO);
    expect((await features.inspect('E')).entries).to.eql(['A']);
    expect((await failureOf(features.set('E', 'B'))).message).to.equal(
      'E cannot be B at present: it must be one of A.',
    );
  });

  it("writes a boolean's own values", async () => {
    const { features, port } = mapOf(node('Boolean', 'B', { pValue: 'R', OnValue: 0, OffValue: 9 }), register('R', 0));
    expect(await features.get('B')).to.equal(true);
    await features.set('B', false);
    expect(port.word(0)).to.equal(9);
  });
});

describe('access', () => {
  const cases = [
    [{ pIsImplemented: 'No' }, 'NI'],
    [{ pIsAvailable: 'No' }, 'NA'],
    [{ pIsLocked: 'Yes' }, 'RO'],
    [{ ImposedAccessMode: 'WO' }, 'WO'],
    [{ ImposedAccessMode: 'WO', pIsLocked: 'Yes' }, 'NA'],
    [{ pMax: 'Missing', pIsAvailable: 'No' }, 'NI'],
    [{ pMax: 'Away' }, 'NA'],
  ] as const;
  for (const [fields, access] of cases) {
    it(`is ${access} with ${JSON.stringify(fields)}`, async () => {
      const { features } = mapOf(
        node('Integer', 'N', { ...fields, Value: 1 }),
        node('Integer', 'Missing', { pIsImplemented: 'No', Value: 1 }),
        node('Integer', 'Away', { pIsAvailable: 'No', Value: 1 }),
        formula('Yes', '1'),
        NO,
      );
      expect((await features.inspect('N')).access).to.equal(access);
    });
  }

  it('lets a feature be locked by its own value', async () => {
    const { features } = mapOf(
      enumeration('E', ['Open', 'Shut'], { pIsLocked: 'L', Value: 0 }),
      formula('L', 'E', { E: 'E' }),
    );
    await features.set('E', 'Shut');
    expect((await failureOf(features.set('E', 'Open'))).code).to.equal('LOCKED');
  });
});

describe('odd descriptions', () => {
  it('loses only the feature whose node is unknown, broken or missing', async () => {
    const { features } = mapOf(
      node('Category', 'Root', { pFeature: ['New', 'Dangling', 'Broken', 'Undefined', 'Good'] }),
      node('Hologram', 'New'),
      node('Integer', 'Dangling', { pValue: 'Nowhere' }),
      node('Integer', 'Broken', { Value: 'many' }),
      node('Integer', 'Good', { Value: 1 }),
    );
    expect((await features.tree()).map(({ error, value }) => error?.code ?? value)).to.eql([
      'NOT_SUPPORTED',
      'INVALID_DESCRIPTION',
      'INVALID_DESCRIPTION',
      1,
    ]);
  });

  it('names a reference cycle', async () => {
    const { features } = mapOf(node('Integer', 'A', { pValue: 'B' }), node('Integer', 'B', { pValue: 'A' }));
    for (const call of [() => features.get('A'), () => features.set('A', 1)]) {
      expect(await failureOf(call))
        .to.include({ code: 'REFERENCE_CYCLE' })
        .and.have.property('message')
        .include('A → B → A');
    }
  });

  const ladder = (steps: number) =>
    mapOf(
      formula('N0', '1'),
      ...Array.from({ length: steps }, (_, i) => formula(`N${i + 1}`, 'A + B', { A: `N${i}`, B: `N${i}` })),
    ).features.get(`N${steps}`);

  it('evaluates a shared node once', async () => expect(await ladder(50)).to.equal(2 ** 50));

  it('refuses a chain that is too long', async () =>
    expect((await failureOf(ladder(2000))).code).to.equal('LIMIT_EXCEEDED'));

  it('refuses copies that multiply', async () => {
    const chain = Array.from({ length: 40 }, (_, i) =>
      node('Integer', `N${i + 1}`, { pValueCopy: `N${i}`, pValue: `N${i}`, Min: 0, Max: 9, Inc: 1 }),
    );
    const { features } = mapOf(node('Integer', 'N0', { Value: 0 }), ...chain);
    expect((await failureOf(features.set('N40', 1))).code).to.equal('LIMIT_EXCEEDED');
  });

  it('refuses deep formulas in a deep chain', async () => {
    const deep = `${'-'.repeat(240)}A`;
    const chain = Array.from({ length: 190 }, (_, i) => formula(`N${i + 1}`, deep, { A: `N${i}` }));
    expect((await failureOf(mapOf(formula('N0', '1'), ...chain).features.get('N190'))).code).to.equal('LIMIT_EXCEEDED');
  });
});
