import { seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Image } from '../image/image.js';
import { expectPoint, expectRefusal, pointsOf } from '../testing/index.js';
import { type Point, Region, Transform } from './public.js';

const canvas = { x: -8, y: -8, width: 56, height: 56 };
const center = { x: 20.3, y: 19.6 };
const pixels = Array.from({ length: 56 * 56 }, (_, i) => ({ x: (i % 56) - 8, y: Math.floor(i / 56) - 8 }));

/** A point as seen from `center`, in axes turned by `angle`. */
function seen({ x, y }: Point, angle = 0): { u: number; v: number; radius: number; bearing: number } {
  const radius = Math.hypot(x - center.x, y - center.y);
  const radians = Math.atan2(y - center.y, x - center.x) - (angle * Math.PI) / 180;
  return {
    u: radius * Math.cos(radians),
    v: radius * Math.sin(radians),
    radius,
    bearing: ((radians * 180) / Math.PI + 720) % 360,
  };
}

const checkers = new Image({ width: 3, height: 2, data: Uint8Array.of(9, 0, 9, 0, 9, 9) });

/** Each region, with a definition that shares no code with it. */
const SHAPES: Record<string, [Region, (point: Point) => boolean]> = {
  rect: [Region.rect({ x: 3, y: 5, width: 20, height: 9 }), ({ x, y }) => x >= 2.5 && x < 22.5 && y >= 4.5 && y < 13.5],
  'rotated rectangle': [
    Region.rotatedRect({ center, width: 30, height: 11, angle: 25 }),
    (p) => Math.abs(seen(p, 25).u) < 15 && Math.abs(seen(p, 25).v) < 5.5,
  ],
  circle: [Region.circle({ center, radius: 12 }), (p) => seen(p).radius < 12],
  ellipse: [
    Region.ellipse({ center, radiusX: 17, radiusY: 6, angle: -35 }),
    (p) => Math.hypot(seen(p, -35).u / 17, seen(p, -35).v / 6) < 1,
  ],
  annulus: [Region.annulus({ center, innerRadius: 6, outerRadius: 14 }), (p) => Math.abs(seen(p).radius - 10) < 4],
  'narrow sector': [
    Region.sector({ center, outerRadius: 18, startAngle: -30, sweep: 70 }),
    (p) => seen(p).radius < 18 && seen(p, -30).bearing < 70,
  ],
  'wide sector': [
    Region.sector({ center, innerRadius: 4, outerRadius: 16, startAngle: 180, sweep: 270 }),
    (p) => Math.abs(seen(p).radius - 10) < 6 && seen(p, 180).bearing < 270,
  ],
  'bow tie': [
    Region.polygon(pointsOf(5.2, 5.5, 35.2, 35.5, 35.2, 5.5, 5.2, 35.5)),
    ({ x, y }) => Math.abs(x - 20.2) < 15 && Math.abs(y - 20.5) < Math.abs(x - 20.2),
  ],
  mask: [
    Region.mask(checkers).transform(Transform.scaling(10).translate(9.7, 14.7)),
    ({ x, y }) => ['0,0', '2,0', '1,1', '2,1'].includes(`${Math.floor((x - 4.7) / 10)},${Math.floor((y - 9.7) / 10)}`),
  ],
};

function expectPixels(region: Region, holds: (point: Point) => boolean, allowed = 0): void {
  const mask = region.toMask(canvas).data;
  expect(pixels.filter((point, i) => mask[i] !== (holds(point) ? 255 : 0))).to.have.length.at.most(allowed);
  expect(pixels.filter((point, i) => region.contains(point) !== (mask[i] === 255))).to.deep.equal([]);
}

describe('Region', () => {
  for (const [name, [region, holds]] of Object.entries(SHAPES)) {
    it(`holds the pixels of a ${name}, within close bounds`, () => {
      expectPixels(region, holds);
      const xs = pixels.filter(holds).map(({ x }) => x);
      expect(region.area()).to.equal(xs.length);
      expect(region.bounds.width - (Math.max(...xs) - Math.min(...xs) + 1)).to.be.within(0, 2);
    });

    it(`maps a ${name} through any transform`, () => {
      const turned = Transform.rotation(71, center).translate(1.13, -0.71);
      const sheared = turned.followedBy(new Transform([1, 0.31, -6, 0.07, 0.83, 2]));
      for (const transform of [turned.scale(1.17), turned.scale(-1, 1, center), sheared, turned.tilt(20, 'x', 90)]) {
        const back = transform.invert();
        expectPixels(region.transform(transform), (point) => holds(back.apply(point)), 1);
      }
    });
  }

  it('combines any regions, inverted ones too', () => {
    const random = seededRandom(5);
    const choose = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
    const rules = [
      ['union', (a: boolean, b: boolean) => a || b],
      ['intersect', (a: boolean, b: boolean) => a && b],
      ['subtract', (a: boolean, b: boolean) => a && !b],
      ['xor', (a: boolean, b: boolean) => a !== b],
    ] as const;
    const build = (depth: number): (typeof SHAPES)[string] => {
      if (depth === 0) return choose(Object.values(SHAPES));
      const [[a, inA], [b, inB], [operation, rule]] = [build(depth - 1), build(depth - 1), choose(rules)];
      const inverted = random() < 0.4;
      return [
        inverted ? a[operation](b).invert() : a[operation](b),
        (point) => rule(inA(point), inB(point)) !== inverted,
      ];
    };
    for (let i = 0; i < 25; i++) {
      const [region, holds] = build(2 + (i % 2));
      expectPixels(region, holds);
      expect(region.isBounded).to.equal(!holds({ x: 1e5, y: 0 }));
    }
  });

  it('gives a rectangle exactly its pixels, also after quarter turns', () => {
    const rect = { x: 2, y: 4, width: 6, height: 2 };
    expect(Region.rect(rect).bounds).to.deep.equal(rect);
    expect(Region.rect(rect).center).to.deep.equal({ x: 4.5, y: 4.5 });
    expect(Region.rect(rect).rotate(90).bounds).to.deep.equal({ x: 4, y: 2, width: 2, height: 6 });
    expect(Region.rect(rect).translate(1, 2).shape).to.deep.equal({ kind: 'rect', ...rect, x: 3, y: 6 });
  });

  it('keeps a circle symmetrical, and shares no pixel between polygons that touch', () => {
    expect(Region.circle({ center: { x: 0, y: 0 }, radius: 5 }).area()).to.equal(81);
    const [upper, lower] = [pointsOf(0, 0, 9, 0, 9, 6), pointsOf(0, 0, 9, 6, 0, 6)].map(Region.polygon);
    expect([upper.intersect(lower).area(), upper.union(lower).area()]).to.deep.equal([0, 54]);
  });

  it('scales along its own axes, and keeps its kind where it can', () => {
    const scaled = SHAPES['rotated rectangle'][0].scale(2, 0.5);
    expectPixels(scaled, (p) => Math.abs(seen(p, 25).u) < 30 && Math.abs(seen(p, 25).v) < 2.75);
    expect(scaled.shape.kind).to.equal('rotatedRect');
    expect(SHAPES.circle[0].rotate(10).scale(2).shape.kind).to.equal('circle');
    expect(SHAPES.circle[0].scale(2, 1).shape).to.include({ kind: 'ellipse', radiusX: 24, radiusY: 12 });
  });

  it('follows a part to its new pose', () => {
    const moved = Region.circle({ center: { x: 15, y: 10 }, radius: 2 }).follow(
      { x: 10, y: 10, angle: 10 },
      { x: 50, y: 60, angle: 100 },
    );
    expectPoint(moved.center, { x: 50, y: 65 });
  });

  it('does not wear a mask away by turning it in steps', () => {
    let region = SHAPES.mask[0];
    for (let i = 0; i < 36; i++) region = region.rotate(10);
    expectPixels(region, SHAPES.mask[1]);
  });

  it('reads masks through strides, thresholds and color', () => {
    expect([
      ...Region.mask(checkers.view({ x: 1, y: 0, width: 2, height: 2 }), { offset: { x: 5, y: 1 } }).runs(canvas),
    ]).to.deep.equal([
      { x: 6, y: 1, length: 1 },
      { x: 5, y: 2, length: 2 },
    ]);
    expect(Region.mask(checkers, { threshold: 9 }).bounds).to.include({ width: 0, height: 0 });
    expect(
      Region.mask(
        new Image({ width: 2, height: 1, channels: 4, data: Uint8Array.of(0, 0, 0, 255, 0, 0, 1, 255) }),
      ).area(),
    ).to.equal(1);
  });

  it('clips to an image however large it is', () => {
    const size = { width: 10, height: 4 };
    expect(Region.circle({ center, radius: 1e9 }).area(size)).to.equal(40);
    expect(Region.mask(checkers).rotate(30, { x: 0, y: 0 }).transform(Transform.scaling(1e7)).area(size)).to.equal(40);
    expect(SHAPES.circle[0].invert().boundsWithin(size)).to.deep.equal({ x: 0, y: 0, ...size });
    expect(SHAPES.circle[0].translate(500, 0).boundsWithin(size).width).to.equal(0);
  });

  it('takes thousands of parts, and limits only how deep they nest', () => {
    let dots = Region.rect({ x: 0, y: 0, width: 1, height: 1 });
    for (let i = 1; i < 1000; i++) dots = dots.union({ x: 2 * i, y: 0, width: 1, height: 1 });
    expect(dots.area()).to.equal(1000);
    const nest = (): Region => Array.from({ length: 200 }).reduce<Region>((all) => all.union(canvas).invert(), dots);
    expectRefusal(nest, 'LIMIT_EXCEEDED', /Flatten/);
  });

  it('names what is wrong with a shape', () => {
    const cases: [() => unknown, RegExp][] = [
      [() => Region.circle({ center, radius: -1 }), /radius must be a number above 0, not -1/],
      [() => Region.circle({ center, radius: 1e308 }), /radius must be within/],
      [() => Region.rect({ x: NaN, y: 0, width: 1, height: 1 }), /rect\.x/],
      [() => Region.annulus({ center, innerRadius: 5, outerRadius: 5 }), /less than outerRadius/],
      [() => Region.sector({ center, outerRadius: 5, startAngle: 0, sweep: 361 }), /at most 360/],
      [() => Region.polygon(pointsOf(0, 0, 1, 1)), /at least 3/],
      [() => SHAPES.circle[0].scale(0), /scale of 0/],
      [() => SHAPES.circle[0].transform(Transform.identity.tilt(-80, 'x', 20)), /horizon/],
      [() => SHAPES.circle[0].invert().area(), /no end/],
    ];
    for (const [work, message] of cases) expectRefusal(work, 'INVALID_ARGUMENT', message);
  });
});
