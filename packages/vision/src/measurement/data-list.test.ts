import { expect } from 'chai';
import { expectNumbers, expectRefusal } from '../testing/index.js';
import { DataList } from './public.js';

describe('DataList', () => {
  it('drops the oldest values beyond its limit', () => {
    const list = new DataList([1, 2], { maxLength: 3 });
    for (let value = 3; value <= 20; value++) expect([...list.add(value)]).to.deep.equal([value - 2, value - 1, value]);
    expect([list.at(0), list.at(-1), list.at(3), list.at(-4)]).to.deep.equal([18, 20, undefined, undefined]);
    const copy = list.clone().add(Uint8Array.of(1, 2));
    list.maxLength = 1;
    expect([list.toArray(), copy.toArray()]).to.deep.equal([[20], [20, 1, 2]]);
    copy.clear();
    expect(copy.length).to.equal(0);
  });

  it('adds nothing from a batch that holds a bad value', () => {
    const list = new DataList([-1.5, -0.2, 2.5]);
    expectRefusal(() => list.add([4, NaN]), 'INVALID_ARGUMENT', /Value 1/);
    expect(list.toIntegers()).to.deep.equal([-2, 0, 3]);
  });

  it('summarizes', () => {
    const list = new DataList([4, 2, 4, 4, 9, 5, 5, 7]);
    expect(list.metrics()).to.deep.equal({
      ...{ count: 8, sum: 40, min: 2, max: 9, minIndex: 1, maxIndex: 4, range: 7, mean: 5, median: 4.5 },
      ...{ rms: Math.sqrt(29), variance: 4, standardDeviation: 2, sampleStandardDeviation: Math.sqrt(32 / 7) },
    });
    expectNumbers(
      [0, 75, 100].map((percent) => list.percentile(percent)),
      [2, 5.5, 9],
    );
    expect(new DataList([1e9 + 1, 1e9 + 3]).metrics().variance).to.equal(1);
    expect(new DataList().metrics()).to.deep.include({ count: 0, sum: 0, minIndex: -1, mean: NaN, median: NaN });
  });

  it('filters, repeating the end values', () => {
    const list = new DataList([0, 12, 0, 0, 24]);
    expectNumbers(list.gaussianFilter(), [3, 6, 3, 6, 18]);
    expectNumbers(list.meanFilter(), [4, 4, 4, 8, 16]);
    expectNumbers(list.medianFilter(), [0, 0, 0, 0, 24]);
    expectNumbers(list.minFilter(), [0, 0, 0, 0, 0]);
    expectNumbers(list.maxFilter(5), [12, 12, 24, 24, 24]);
    expectNumbers(list.gradientFilter(), [6, 0, -6, 12, 12]);
    expectNumbers(list.magnitudeFilter(1), [12, 12, 0, 24, 0]);
    expect(new DataList().medianFilter(9).gaussianFilter(9).length).to.equal(0);
    expectRefusal(() => list.meanFilter(4), 'INVALID_ARGUMENT', /odd/);
  });

  it('gives the slope of a ramp with every gradient kernel', () => {
    const ramp = new DataList(Array.from({ length: 21 }, (_, i) => 3 * i));
    for (const kernel of ['sobel', 'prewitt', 'gaussian'] as const) {
      expectNumbers(
        [1, 3, 5, 15].map((size) => ramp.gradientFilter(size, kernel).at(10)!),
        [3, 3, 3, 3],
      );
    }
  });

  it('finds and selects local extrema', () => {
    const values = [9, 1, 4, 0, 7, 5, 8, 0, 6, 6, 6, 2, 2, 3];
    const [list, negated] = [new DataList(values), new DataList(values.map((value) => -value))];
    expect(list.localMaxima()).to.deep.equal([2, 4, 6, 9]);
    expect(list.localMinima()).to.deep.equal([1, 3, 5, 7, 11]);
    expect(list.localMaxima({ threshold: 5 })).to.deep.equal([4, 6, 9]);
    expect(list.localMaxima({ threshold: 5, onePerStretch: true })).to.deep.equal([6, 9]);
    expect(negated.localMinima({ threshold: -5, onePerStretch: true })).to.deep.equal([6, 9]);
    const picks = (['best', 'first', 'last', 'middle'] as const).map((select) =>
      list.localMaxima({ maxCount: 2, select }),
    );
    expect(picks).to.deep.equal([
      [4, 6],
      [2, 4],
      [6, 9],
      [4, 6],
    ]);
  });
});

describe('DataList.chart', () => {
  const labelsOf = (svg: string): string[] => Array.from(svg.matchAll(/>([^<]+)<\/text>/g), ([, label]) => label);

  it('labels round steps, and escapes its title', () => {
    const svg = new DataList([0.11, 0.38, 0.2]).chart({ title: 'a<b', xStep: 2, yStep: 0.1 }).toSvg();
    expect(labelsOf(svg)).to.deep.equal(['0', '2', '0.1', '0.2', '0.3', '0.4', 'a&#60;b']);
  });

  it('draws every part for empty, level, tiny and huge data', () => {
    const parts = ['axes', 'labels', 'grid', 'line', 'points', 'bars', 'mean', 'extremes'] as const;
    for (const values of [[], [0], [5, 5], [0.1 + 0.2, 0.3], [1e-30, 3e-30], [-1e30, 1e30]]) {
      for (const options of [{}, { parts }]) {
        const svg = new DataList(values).chart(options).toSvg();
        expect(svg).not.to.match(/NaN|Infinity/);
        expect(labelsOf(svg).length).to.be.within(4, 14);
      }
    }
    expectRefusal(() => new DataList([0, 100]).chart({ yStep: 0.001 }), 'INVALID_ARGUMENT', /yStep/);
  });

  it('keeps a single spike among very many values, in a small file', () => {
    const chart = new DataList(new Float64Array(200_000).fill(1, 77_777, 77_778)).chart({ parts: ['line'] });
    expect(chart.toSvg().length).to.be.below(20_000);
    expect(Math.min(...chart.toImage().row(20))).to.be.below(100);
  });
});
