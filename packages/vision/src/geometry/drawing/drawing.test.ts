import { expect } from 'chai';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { decodeImage } from '../../image/files/codecs.js';
import { Image } from '../../image/image.js';
import { expectRefusal, pointsOf } from '../../testing/index.js';
import { Drawing, Region, type RenderOptions, Transform } from '../public.js';
import { GLYPHS } from './glyphs.js';

const white = { color: 'white' } as const;
const solid = { fill: 'white', width: 0 } as const;
const center = { x: 30.2, y: 29.7 };

function painted(drawing: Drawing, options?: RenderOptions): Image {
  const image = Image.create({ width: 64, height: 64 });
  drawing.paint(image, options);
  return image;
}

/** In whole white pixels. */
const inkIn = (image: Image): number => [...image.clone().data].reduce((sum, level) => sum + level, 0) / 255;

describe('Drawing on an image', () => {
  it('shares a line between the rows that it covers', () => {
    const image = painted(new Drawing().line({ x: -1e12, y: 10.25 }, { x: 1e12, y: 10.25 }, white));
    expect([9, 10, 11, 12].map((y) => image.get(20, y))).to.deep.equal([0, 191, 64, 0]);
  });

  it('lays down as much ink as the shape has area', () => {
    expect(inkIn(painted(new Drawing().circle(center, 20, solid)))).to.be.closeTo(400 * Math.PI, 4);
    expect(inkIn(painted(new Drawing().circle(center, 20, { ...white, width: 3 })))).to.be.closeTo(120 * Math.PI, 4);
    expect(inkIn(painted(new Drawing().region({ x: 60, y: -2, width: 9, height: 5 }, solid)))).to.equal(12);
    expect(
      inkIn(painted(new Drawing().add(Region.annulus({ center, innerRadius: 10, outerRadius: 20 }), solid))),
    ).to.be.closeTo(300 * Math.PI, 4);
  });

  it('inks a translucent path once where it overlaps itself', () => {
    const { data } = painted(
      new Drawing().polyline(pointsOf(5, 5, 50, 50, 50, 5, 5, 50), { ...white, width: 6, opacity: 0.4 }),
    );
    expect(Math.max(...data)).to.equal(102);
  });

  it('continues dashes around corners', () => {
    const image = painted(new Drawing().polyline(pointsOf(0, 5, 6, 5, 6, 30), { ...white, dash: 4 }));
    expect([image.get(2, 5), image.get(6, 5), image.get(6, 9), image.get(6, 13)]).to.deep.equal([255, 0, 255, 0]);
  });

  it('outlines a compound without the edges inside it', () => {
    const region = Region.rect({ x: 10.5, y: 10.5, width: 20, height: 20 }).union({
      x: 20.5,
      y: 15.5,
      width: 30,
      height: 10,
    });
    const image = painted(new Drawing().add(region, white));
    expect([10, 20, 30, 50].map((x) => image.get(x, 20))).to.deep.equal([255, 0, 0, 255]);
    expect(inkIn(painted(new Drawing().add(region.invert(), solid)))).to.equal(64 * 64 - 600);
  });

  it('outlines a mask along its pixels, holes included', () => {
    const mask = Region.mask(new Image({ width: 3, height: 3, data: Uint8Array.of(1, 1, 1, 1, 0, 1, 1, 1, 1) }));
    const image = painted(new Drawing().add(mask, white), { view: Transform.scaling(10).translate(15, 15) });
    const inked = (y: number): number[] => [...image.row(y)].flatMap((level, x) => (level > 0 ? [x] : []));
    expect([inked(15), inked(25)]).to.deep.equal([
      [10, 40],
      [10, 20, 30, 40],
    ]);
  });

  it('zooms shapes but not markers', () => {
    const marker = new Drawing().marker({ x: 5, y: 5 }, white);
    const zoomed = painted(marker.transform(Transform.translation(1, 0)), { view: Transform.scaling(4) });
    expect([inkIn(zoomed), zoomed.get(24, 20)]).to.deep.equal([inkIn(painted(marker)), 255]);
  });

  it('has a distinct glyph for all of ASCII, and aligns text', () => {
    const ascii = Array.from({ length: 95 }, (_, i) => GLYPHS[String.fromCharCode(32 + i)]);
    expect(new Set(ascii)).to.have.length(95).and.not.include(undefined);
    for (const glyph of Object.values(GLYPHS)) expect(glyph).to.match(/^((\d\d)+( |$))*$/);
    const image = painted(
      new Drawing().text('Ag\n7°', { x: 40, y: 50 }, { ...white, size: 16, align: 'right', verticalAlign: 'bottom' }),
    );
    expect(inkIn(image.view({ x: 20, y: 10, width: 21, height: 40 })))
      .to.equal(inkIn(image))
      .and.be.above(80);
  });

  it('paints 16-bit and transparent images, and leaves a background alone', () => {
    const block = new Drawing().region({ x: 0, y: 0, width: 1, height: 1 }, { fill: '#f008', width: 0 });
    const deep = Image.create({ width: 2, height: 1, channels: 3, depth: 16 });
    block.paint(deep);
    expect([...deep.data]).to.deep.equal([0x8888, 0, 0, 0, 0, 0]);
    expect([...block.toImage({ width: 2, height: 1 }).data]).to.deep.equal([255, 0, 0, 0x88, 0, 0, 0, 0]);
    const gray = new Image({ width: 2, height: 1, data: Uint16Array.of(0, 0x4000) });
    expect([...block.toImage(gray).data, ...gray.data]).to.deep.equal([0x88, 0, 0, 64, 64, 64, 0, 0x4000]);
  });
});

describe('Drawing as SVG', () => {
  it('keeps any text as text', () => {
    const text = `</text><b a="1">&amp; 'µ' ]]> 😀`;
    const svg = new Drawing().text(`${text}\0\ud800`, center).toSvg({ width: 9, height: 9, title: text });
    expect(XMLValidator.validate(svg)).to.equal(true);
    expect(svg).to.match(/^[\n -~]*$/);
    expect(new XMLParser({ htmlEntities: true }).parse(svg).svg).to.deep.equal({
      title: text,
      text: `${text}\ufffd\ufffd`,
    });
  });

  it('uses image coordinates, and embeds the background', () => {
    const background = new Image({ width: 2, height: 2, stride: 3, data: Uint8Array.of(1, 2, 0, 3, 4) });
    const svg = new Drawing().line({ x: 0, y: 0 }, { x: 1, y: 1 / 3 }, { color: [255, 0, 16] }).toSvg(background);
    expect(svg).to.include('viewBox="-0.5 -0.5 2 2"').and.include('d="M0 0L1 0.333" stroke="#ff0010"');
    expect([...decodeImage(Buffer.from(/base64,([^"]*)/.exec(svg)![1], 'base64')).data]).to.deep.equal([1, 2, 3, 4]);
  });

  it('refuses a bad style or point when it is added', () => {
    expectRefusal(() => new Drawing().marker(center, { color: '#fff" x="' }), 'INVALID_ARGUMENT', /not a color/);
    expectRefusal(() => new Drawing().marker(center, { opacity: 50 }), 'INVALID_ARGUMENT', /0 to 1/);
    expectRefusal(() => new Drawing().polygon(pointsOf(0, 0, NaN, 1)), 'INVALID_ARGUMENT', /points\[1\]\.x/);
    expectRefusal(() => new Drawing().toSvg(), 'INVALID_ARGUMENT', /width and a height/);
  });
});
