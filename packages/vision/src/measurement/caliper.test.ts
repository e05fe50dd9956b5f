import { seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Drawing } from '../geometry/public.js';
import { Image } from '../image/image.js';
import {
  box,
  disk,
  expectNumbers,
  expectPoint,
  expectRefusal,
  halfPlane,
  posed,
  renderScene,
  rootMeanSquare,
  type Sensor,
} from '../testing/index.js';
import {
  type CaliperOptions,
  Circle,
  findCircle,
  findEdgePairs,
  findEdges,
  findLine,
  intensityProfile,
  Line,
} from './public.js';

/** How far the caliper misses a step of 160 levels, at 100 poses. A third of the edges follow the pixel grid, the hardest case. */
function misses(sensor: Partial<Sensor>, options: CaliperOptions = {}): number[] {
  const random = seededRandom(7);
  return Array.from({ length: 100 }, (_, seed) => {
    const pose = { x: 23 + random(), y: 23 + random(), angle: seed % 3 === 0 ? 45 * seed : 360 * random() };
    const image = renderScene({ width: 48, height: 48, seed, ...sensor, parts: [{ solid: posed(halfPlane, pose) }] });
    const edges = findEdges(image, Line.fromMidpoint({ x: 23 + random(), y: 23 + random() }, pose.angle, 12), options);
    expect(edges.map(({ polarity }) => polarity)).to.deep.equal(['rising']);
    return Line.fromMidpoint(pose, pose.angle + 90, 1).distanceTo(edges[0]);
  });
}

describe('intensityProfile', () => {
  const image = new Image({ width: 3, height: 3, data: Uint8Array.of(0, 10, 40, 3, 13, 43, 0, 10, 40) });
  const across = new Line({ x: 0, y: 1 }, { x: 2, y: 1 });

  it('interpolates along the line and averages across it', () => {
    expectNumbers(intensityProfile(image, across, { step: 0.5 }), [3, 8, 13, 28, 43]);
    expectNumbers(intensityProfile(image, across.reverse(), { width: 3 }), [41, 11, 1]);
  });

  it('reads brightness or one channel of color', () => {
    const color = new Image({ width: 2, height: 1, channels: 3, data: Uint8Array.of(100, 0, 0, 0, 0, 100) });
    expectNumbers(intensityProfile(color, new Line({ x: 0, y: 0 }, { x: 1, y: 0 })), [29.9, 11.4]);
    expectNumbers(intensityProfile(color, new Line({ x: 0, y: 0 }, { x: 1, y: 0 }), { channel: 2 }), [0, 100]);
  });

  it('refuses to leave the image', () => {
    expectRefusal(() => intensityProfile(image, across.translate(1, 0)), 'INVALID_ARGUMENT', /near \(3, 1\)/);
  });
});

describe('calipers', () => {
  const conditions: [string, Partial<Sensor>, CaliperOptions?][] = [
    ['sharp', {}],
    ['blurred', { blur: 1 }],
    ['noisy', { noise: 3 }],
    ['blurred and noisy', { blur: 1, noise: 3 }],
    ['much blurred and noisy', { blur: 2.5, noise: 3 }, { width: 31, sigma: 2 }],
    ['unevenly lit 16-bit', { blur: 0.7, depth: 16, light: (x) => 0.9 + x / 250 }],
  ];
  for (const [name, sensor, options] of conditions) {
    it(`place every ${name} edge within 0.05 px`, () => {
      const errors = misses(sensor, options);
      expect(Math.max(...errors)).to.be.below(0.05);
      expect(rootMeanSquare(errors)).to.be.below(0.02);
    });
  }

  it('stay within 0.1 px where the light changes by more than 1% a pixel', () => {
    expect(Math.max(...misses({ blur: 0.7, light: (x) => 0.6 + x / 100 }))).to.be.below(0.1);
  });

  const stripes = renderScene({
    width: 120,
    height: 20,
    blur: 0.7,
    parts: [
      [20.2, 10.6, 100],
      [55.5, 20.3, 240],
      [95, 7.5, 160],
    ].map(([x, width, level]) => ({ solid: posed(box(width, 99), { x, y: 0 }), level })),
  });
  const scan = new Line({ x: 5, y: 10 }, { x: 115, y: 10 });
  const xs = (options: CaliperOptions, line = scan): number[] => findEdges(stripes, line, options).map(({ x }) => x);

  it('select edges by polarity, strength and place', () => {
    expectNumbers(xs({}), [14.9, 25.5, 45.35, 65.65, 91.25, 98.75], 0.03);
    expectNumbers(xs({ polarity: 'falling', minStrength: 70 }), [65.65, 98.75], 0.03);
    expectNumbers(xs({ polarity: 'rising', maxCount: 1 }), [45.35], 0.03);
    expectNumbers(xs({ polarity: 'rising', maxCount: 1, select: 'first' }, scan.reverse()), [98.75], 0.03);
    expectNumbers(xs({}, new Line({ x: 45.2, y: 10 }, { x: 65.5, y: 10 })), [45.35], 0.03);
  });

  it('measure stripes and gaps', () => {
    const widths = (options: Parameters<typeof findEdgePairs>[2]): number[] =>
      findEdgePairs(stripes, scan, options).map(({ distance }) => distance);
    expectNumbers(widths({ polarity: 'rising' }), [10.6, 20.3, 7.5], 0.03);
    expectNumbers(widths({ polarity: 'falling', maxDistance: 22 }), [19.85], 0.03);
    expectPoint(findEdgePairs(stripes, scan, { maxCount: 1 })[0].center, { x: 55.5, y: 10 }, 0.03);
  });

  it('tell apart two steps in the same direction', () => {
    const parts = [
      { solid: posed(halfPlane, { x: 30.3, y: 0 }), level: 120 },
      { solid: posed(halfPlane, { x: 35.6, y: 0 }) },
    ];
    expectNumbers(
      findEdges(renderScene({ width: 120, height: 20, parts }), scan).map(({ x }) => x),
      [30.3, 35.6],
      0.05,
    );
  });

  it('find no edge in noise or at the border of the image', () => {
    const blank = renderScene({ width: 120, height: 20, noise: 5, background: 128, parts: [] });
    expect(findEdges(blank, new Line({ x: -30, y: 2 }, { x: 150, y: 18 }))).to.deep.equal([]);
    expectRefusal(() => findEdges(blank, scan.translate(0, 9)), 'INVALID_ARGUMENT', /whole width/);
    expectRefusal(() => findEdges(blank, scan, { sigma: 0 }), 'INVALID_ARGUMENT', /sigma/);
  });
});

describe('findLine and findCircle', () => {
  const sensor = { width: 140, height: 140, blur: 0.7, noise: 3 };
  const center = { x: 69.37, y: 70.81 };

  it('measure a side despite a burr', () => {
    const parts = [{ solid: posed(halfPlane, { ...center, angle: 107 }) }, { solid: posed(disk(7), center) }];
    const found = findLine(renderScene({ ...sensor, parts }), Line.fromMidpoint({ x: 70, y: 68 }, 14, 110), {
      polarity: 'rising',
    })!;
    const truth = Line.fromMidpoint(center, 17, 110);
    expect(Math.max(truth.distanceTo(found.line.start), truth.distanceTo(found.line.end))).to.be.below(0.03);
    expect(found.line.angle).to.be.closeTo(17, 0.02);
    expect(found.coverage).to.be.within(0.7, 0.95);
    expect(new Drawing().add(found).toSvg(sensor)).to.include('stroke="#ff0000"');
  });

  it('measure holes, small and large, and an arc that the image cuts off', () => {
    for (const [at, radius] of [
      [center, 15.2],
      [center, 50.6],
      [{ x: 20.4, y: 70.2 }, 55.5],
    ] as const) {
      const image = renderScene({ ...sensor, background: 200, parts: [{ solid: posed(disk(radius), at), level: 40 }] });
      const { circle } = findCircle(image, new Circle(at, radius - 2).translate(1.5, -1), {
        polarity: 'rising',
        minCoverage: 0.4,
      })!;
      expectPoint(circle.center, at, 0.05);
      expect(circle.radius).to.be.closeTo(radius, 0.05);
    }
  });

  it('keep to the arc that is asked for', () => {
    const image = renderScene({ ...sensor, parts: [{ solid: posed(disk(40), center) }] });
    const { edges } = findCircle(image, new Circle(center, 41), { startAngle: 90, sweep: 90, calipers: 12 })!;
    expect(edges.filter(({ x, y }) => x < center.x && y > center.y)).to.have.length(12);
  });

  it('find nothing where the shape is missing', () => {
    for (const noise of [3, 60]) {
      const image = renderScene({ ...sensor, noise, background: 128, parts: [] });
      expect(findCircle(image, new Circle(center, 40))).to.equal(undefined);
      expect(findLine(image, Line.fromMidpoint(center, 10, 100))).to.equal(undefined);
    }
  });
});
