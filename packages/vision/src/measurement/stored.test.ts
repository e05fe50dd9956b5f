import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Region, Transform } from '../geometry/public.js';
import { expectRefusal } from '../testing/index.js';
import { Circle, DataList, Line, Polygon } from './public.js';

const sample = (name: string): string =>
  readFileSync(new URL(`../../../fixtures/geometry/${name}-v1.json`, import.meta.url), 'utf8');

describe('saved geometry', () => {
  it('opens version 1 of each format', () => {
    expect(Transform.fromJSON(sample('transform')).apply({ x: 1, y: 0 })).to.deep.equal({ x: 10, y: 22 });
    expect(Region.fromJSON(sample('region')).area()).to.equal(100 - 5 - 3);
    expect(Line.fromJSON(sample('line')).length).to.equal(5);
    expect(Circle.fromJSON(sample('circle')).diameter).to.equal(7);
    expect(Polygon.fromJSON(sample('polygon')).length).to.equal(7);
    expect([...DataList.fromJSON(sample('data-list')).add(4)]).to.deep.equal([2.5, -3, 4]);
  });

  for (const [name, type] of Object.entries({
    transform: Transform,
    region: Region,
    line: Line,
    circle: Circle,
    polygon: Polygon,
    'data-list': DataList,
  })) {
    it(`writes a ${name} as it was read, and names any damage`, () => {
      const [text, fields] = [sample(name), JSON.parse(sample(name))];
      expect(JSON.parse(JSON.stringify(type.fromJSON(`\ufeff${text}`)))).to.deep.equal(fields);
      const code = `INVALID_${name.replace('-', '_').toUpperCase()}`;
      expectRefusal(() => type.fromJSON(text.slice(0, 40)), code, /JSON/);
      expectRefusal(() => type.fromJSON(null), code, /"format"/);
      expectRefusal(() => type.fromJSON({ format: fields.format, version: 1 }), code, /Cannot read the saved/);
      expectRefusal(() => type.fromJSON({ ...fields, version: 2 }), 'UNSUPPORTED_VERSION', /version 2/);
    });
  }

  it('refuses a region with disordered runs or endless nesting', () => {
    expectRefusal(() => Region.fromJSON(sample('region').replace('[0,2]', '[2,0]')), 'INVALID_REGION', /ascending/);
    const shape = `${'{"kind":"inverse","of":'.repeat(2000)}0${'}'.repeat(2000)}`;
    expectRefusal(
      () => Region.fromJSON(`{"format":"framewire-region","version":1,"shape":${shape}}`),
      'LIMIT_EXCEEDED',
      /nest/,
    );
  });
});
