import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { enumeration, formula, mapOf, node } from '../testing/xml.js';

const integer = (text: string) => mapOf(formula('F', text)).features.get('F');
const float = (text: string) => mapOf(formula('F', text, {}, 'SwissKnife')).features.get('F');

describe('formulas', () => {
  const integers: [string, number | bigint][] = [
    ['2 + 3 * 4 - 010', 4],
    ['-7 / 2', -3],
    ['-7 % 4', -3],
    ['2 ** 62 + 1', 4611686018427387905n],
    ['0x7FFFFFFFFFFFFFFF + 1', -9223372036854775808n],
    ['0xFFFFFFFFFFFFFFFF', -1],
    ['3 ** 0x7FFFFFFFFFFFFFFF & 1', 1],
    ['(0xF0 | 0x0F) ^ (~0 & 1)', 254],
    ['(1 << 40) >> 38', 4],
    ['(1 <> 2) + (2 >= 2) + (2 <= 1) + (1 < 2) + (1 > 2) + (3 = 3)', 4],
    ['0 ? 1 : 0 ? 2 : 3', 3],
    ['1 ? 0 ? 1 : 2 : 1 / 0', 2],
    ['SGN(-9) * NEG(4) + abs(-1)', 5],
    // GenApi's order of operators, which is not C's.
    ['7 = 3 || 7 = 1', 1],
    ['1 + 1 << 2', 5],
    ['6 & 3 = 2', 1],
  ];
  for (const [text, value] of integers)
    it(`gives ${value} for ${text}`, async () => expect(await integer(text)).to.equal(value));

  const floats: [string, number][] = [
    ['7 / 2 + .5e1 + 0x10', 24.5],
    ['25.5 % 7', 4.5],
    ['ROUND(-2.5) + ROUND(1.256, 2)', -1.74],
    ['TRUNC(-1.7) + FLOOR(-1.2) + CEIL(1.2) + FRAC(-1.25)', -1.25],
    ['SIN(PI / 2) + COS(0) + TAN(PI / 4)', 3],
    ['ASIN(1) + ACOS(0) - 4 * ATAN(1)', 0],
    ['LN(E) + LG(1000) + SQRT(16) + EXP(0) + 4 ** -0.5', 9.5],
    ['(65535 << 16) >> 16', -1],
  ];
  for (const [text, value] of floats)
    it(`gives ${value} for ${text} in floats`, async () => expect(await float(text)).to.be.closeTo(value, 1e-12));

  it('knows constants, sub-expressions, and the limits and entries of variables', async () => {
    const { features } = mapOf(
      node('Integer', 'N', { Value: 30, Min: 10, Max: 90, Inc: 5 }),
      enumeration('Mode', ['A', 'B', 'C'], { Value: 0 }),
      node('IntSwissKnife', 'F', {
        'pVariable Name="N"': 'N',
        'pVariable Name="M.Entry.C"': 'Mode',
        'Constant Name="K"': 1000,
        'Expression Name="Steps"': '(N.Max - N.Min) / N.Inc',
        Formula: 'K * Steps + N.Value + n + M.Entry.C',
      }),
    );
    expect(await features.get('F')).to.equal(16_062);
  });

  it('takes a long sum and a long table of choices', async () => {
    expect(await integer(Array(10_000).fill('1').join('+'))).to.equal(10_000);
    expect(await integer(`${'(0 ? 1 : '.repeat(240)}7${')'.repeat(240)}`)).to.equal(7);
  });

  for (const text of ['', '1 +', '(1', '1 2', 'FOO(1)', 'SGN(1, 2)', 'process', 'constructor(1)', '1 $ 2']) {
    it(`refuses "${text}"`, async () => expect((await failureOf(integer(text))).code).to.equal('INVALID_DESCRIPTION'));
  }

  it('names the feature that divides by zero', async () => {
    for (const evaluate of [integer, float])
      expect((await failureOf(evaluate('1 / 0'))).message).to.match(/read F: .* divides by zero/);
  });

  it('refuses formulas that are too deep or that multiply themselves', async () => {
    for (const text of [`${'('.repeat(5000)}1${')'.repeat(5000)}`, `${'-'.repeat(5000)}1`]) {
      expect((await failureOf(integer(text))).code).to.equal('LIMIT_EXCEEDED');
    }
    const doublings = Array.from({ length: 40 }, (_, i) => [`Expression Name="X${i + 1}"`, `X${i} + X${i}`]);
    const fields = { 'Constant Name="X0"': 1, ...Object.fromEntries(doublings), Formula: 'X40' };
    expect((await failureOf(mapOf(node('IntSwissKnife', 'F', fields)).features.get('F'))).code).to.equal(
      'LIMIT_EXCEEDED',
    );
  });

  it('refuses a sub-expression that uses itself', async () => {
    const { features } = mapOf(node('IntSwissKnife', 'F', { 'Expression Name="X"': 'X + 1', Formula: 'X' }));
    expect((await failureOf(features.get('F'))).code).to.equal('REFERENCE_CYCLE');
  });
});
