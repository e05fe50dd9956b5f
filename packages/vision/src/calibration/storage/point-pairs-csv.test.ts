import { failureOf } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { parsePointPairs } from './point-pairs-csv.js';

const PAIRS = [
  { image: { x: 1210.5, y: 20 }, world: { x: -1.25, y: 2 } },
  { image: { x: 30, y: 40 }, world: { x: 3, y: 0.004 } },
];
const PLAIN = 'image x,image y,world x,world y\n1210.5,20,-1.25,2\n30,40,3,4e-3\n';

describe('parsePointPairs', () => {
  const forms: Record<string, string | Uint8Array> = {
    'plain text': PLAIN,
    'no headings': '1210.5, 20, -1.25, 2\r30, 40, 3, .004',
    'aligned columns': '# u v X Y\n1210.5   20  -1.25 2\n  30 40 3 0.004\n',
    'UTF-16 with tabs': Buffer.from(`\uFEFF${PLAIN.replaceAll(',', '\t')}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\uFEFF${PLAIN}`, 'utf16le').swap16(),
    'a German export': Buffer.from(
      'sep=;\r\nMaße;;;\r\nu;v;X [mm];Y [mm]\r\n1.210,5;20;-1,25;2\r\n;;;\r\n30;40;3;0,004\r\n',
      'latin1',
    ),
    'quoted numbers': '\uFEFF"Pixel X","Pixel Y","Robot X","Robot Y"\n"1,210.5",20,\u22121.25,2\n30,40,3,0.004',
    'other columns and another order':
      'No,World_Y,World_X,Note,ImageX,ImageY\n1,2,-1.25,"a, b",1210.5,20\n2,0.004,3,,30,40',
  };
  for (const [name, csv] of Object.entries(forms)) {
    it(`reads ${name}`, () => expect(parsePointPairs(csv)).to.deep.equal(PAIRS));
  }

  it('does not guess the order under headings that it does not know', async () => {
    const csv = 'Tisch A,Tisch B,Bild A,Bild B\n-1.25,2,1210.5,20\n3,0.004,30,40';
    expect((await failureOf(() => parsePointPairs(csv))).message).to.include('name your own headings');
    expect(parsePointPairs(csv, { columns: ['Bild A', 'Bild B', 'Tisch A', 'Tisch B'] })).to.deep.equal(PAIRS);
  });

  it('does not guess what 1,234 means', async () => {
    expect((await failureOf(() => parsePointPairs('1,234;2;3;4'))).message).to.include('"1,234" on line 1');
    expect(parsePointPairs('1,234;2;3;4', { decimalMark: ',' })[0].image.x).to.equal(1.234);
  });

  it('names the line at fault', async () => {
    for (const bad of ['1,2,x,4', '1,2,3', '1,2,,4', '1,5,2,3,4', '1,2,3,1e999', '#N/A,2,3,4']) {
      const error = await failureOf(() => parsePointPairs(`${PLAIN}\n${bad}\n`));
      expect([error.code, error.message.slice(0, 6)], bad).to.deep.equal(['INVALID_POINT_PAIRS', 'Line 5']);
    }
    expect((await failureOf(() => parsePointPairs(''))).code).to.equal('INVALID_POINT_PAIRS');
  });
});
