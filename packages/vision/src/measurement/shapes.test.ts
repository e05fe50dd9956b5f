import { seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Region, Transform } from '../geometry/public.js';
import { expectNumbers, expectPoint, expectRefusal, pointsOf } from '../testing/index.js';
import { Circle, type Intersection, Line, Points, Polygon } from './public.js';

const line = (x1: number, y1: number, x2: number, y2: number): Line => new Line({ x: x1, y: y1 }, { x: x2, y: y2 });
const level = line(0, 0, 10, 0);

function expectMeeting({ type, points }: Intersection, expectedType: string, ...coordinates: number[]): void {
  expect(type).to.equal(expectedType);
  expectNumbers(
    points.flatMap(({ x, y }) => [x, y]),
    coordinates,
  );
}

describe('Points', () => {
  it('measures pairs and groups', () => {
    const [a, b] = pointsOf(1, 1, 1, 5);
    expect([Points.distance(a, b), Points.angle(a, b), Points.midpoint(a, b)]).to.deep.equal([4, 90, { x: 1, y: 3 }]);
    expectPoint(Points.centroid([a, b, { x: 7, y: 0 }]), { x: 3, y: 2 });
  });
});

describe('Line', () => {
  it('knows its placement', () => {
    const slanted = Line.fromMidpoint({ x: 3, y: 4 }, -135, Math.sqrt(8));
    expectPoint(slanted.start, { x: 4, y: 5 });
    expectNumbers([slanted.angle, slanted.length, slanted.xAt(10)!, slanted.yAt(10)!], [-135, Math.sqrt(8), 9, 11]);
    expect([level.xAt(1), line(2, 0, 2, 5).yAt(1)]).to.deep.equal([undefined, undefined]);
    expectRefusal(() => line(1, 1, 1, 1), 'INVALID_ARGUMENT', /two different points/);
  });

  it('measures angles', () => {
    const other = Line.fromMidpoint({ x: 0, y: 0 }, 150, 5);
    expectNumbers([level.angleTo(other), other.angleTo(level), level.acuteAngleTo(other)], [150, 210, 30]);
    expectNumbers(
      [level.reverse(), other, line(0, 0, 0, 1)].map((to) => level.parallelism(to)),
      [1, 2 / 3, 0],
    );
  });

  it('measures distances as if it had no end', () => {
    expectNumbers([level.distanceTo({ x: 50, y: -3 }), level.signedDistanceTo({ x: 50, y: -3 })], [3, -3]);
    expectPoint(level.project({ x: 50, y: -3 }), { x: 50, y: 0 });
    expectNumbers([level.distanceTo(line(90, 4, 70, 4)), level.distanceTo(line(12, 1, 12, 5))], [4, 5]);
  });

  it('bisects crossing, parallel and nearly parallel lines', () => {
    for (const other of [line(2, 2, 9, 9), line(9, 9, 2, 2)]) {
      const bisector = level.bisector(other);
      expectNumbers([bisector.angle, bisector.distanceTo({ x: 0, y: 0 })], [22.5, 0]);
    }
    expectPoint(level.bisector(line(10, 6, 0, 6)).end, { x: 10, y: 3 });
    expectPoint(level.bisector(line(0, 6, 10, 6 + 1e-12)).end, { x: 10, y: 3 });
  });

  it('meets lines', () => {
    expectMeeting(level.intersect(line(4, -1, 4, 0)), 'bounded', 4, 0);
    expectMeeting(level.intersect(line(4, 1, 4, 2)), 'partial', 4, 0);
    expectMeeting(level.intersect(line(14, 1, 14, 2)), 'unbounded', 14, 0);
    expectMeeting(level.intersect(level.translate(0, 1)), 'none');
    expectMeeting(level.intersect(level.translate(30, 0)), 'collinear');
  });

  it('meets circles', () => {
    const at = (x: number, y: number): Intersection => new Circle({ x, y }, 5).intersect(level);
    expectMeeting(at(5, 3), 'bounded', 1, 0, 9, 0);
    expectMeeting(at(9, -3), 'partial', 5, 0, 13, 0);
    expectMeeting(at(20, 5), 'unbounded', 20, 0);
    expectMeeting(at(5, 6), 'none');
  });

  it('meets polygons, once at a vertex', () => {
    const diamond = pointsOf(2, 0, 5, -3, 8, 0, 5, 3);
    expectMeeting(level.intersect(new Polygon(diamond)), 'bounded', 2, 0, 8, 0);
    expectMeeting(line(5, 1, 0, 1).intersect(new Polygon(diamond)), 'partial', 7, 1, 3, 1);
    expectMeeting(line(0, 1, 9, 1).intersect(new Polygon(diamond, { closed: false })), 'bounded', 7, 1);
  });

  it('resamples, always keeping both ends', () => {
    const xs = ({ points }: Polygon): number[] => points.map(({ x }) => x);
    expectNumbers(xs(level.resample(5)), [0, 2.5, 5, 7.5, 10]);
    expectNumbers(xs(level.resampleByStep(3)), [0, 3, 6, 9, 10]);
    expectNumbers(xs(level.resampleByStep(3, 2)), [0, 3, 6, 10]);
    expectNumbers(xs(level.resampleByStep(4.9)), [0, 4.9, 10]);
    expectNumbers(xs(level.resampleByStep(5, 0)), [0, 5, 10]);
    expectNumbers(xs(level.resampleByStep(100)), [0, 10]);
    expectRefusal(() => level.resampleByStep(1e-9), 'LIMIT_EXCEEDED', /Raise it/);
  });

  it('turns into a rotated rectangle and back', () => {
    const turned = level.transform(Transform.rotation(90));
    expect(turned.toRegion(3).shape).to.deep.include({ center: { x: 0, y: 5 }, width: 10, height: 6, angle: 90 });
    expectPoint(Line.fromRotatedRect(turned.toRegion(3)).end, turned.end);
    expectPoint(Line.fromRotatedRect(Region.rect({ x: 0, y: 0, width: 4, height: 3 })).end, { x: 3.5, y: 1 });
  });
});

describe('Circle', () => {
  const circle = new Circle({ x: 0, y: 0 }, 5);

  it('measures itself and points', () => {
    expectNumbers([circle.diameter, circle.area, circle.distanceTo({ x: 0, y: 1 })], [10, 25 * Math.PI, 4]);
    expectPoint(circle.project({ x: 6, y: 8 }), { x: 3, y: 4 });
    expect([circle.contains({ x: 3, y: 4 }), circle.contains({ x: 4, y: 4 })]).to.deep.equal([true, false]);
    expect(circle.resample(4).area).to.equal(50);
    expect(circle.toRegion(2).shape).to.include({ innerRadius: 3, outerRadius: 7 });
  });

  it('meets circles', () => {
    expectMeeting(circle.intersect(circle.translate(8, 0)), 'bounded', 4, -3, 4, 3);
    expectMeeting(circle.intersect(new Circle({ x: 2, y: 0 }, 3)), 'bounded', 5, 0);
    expectMeeting(circle.intersect(new Circle({ x: 1, y: 0 }, 3)), 'none');
  });

  it('takes only transforms that keep it round', () => {
    expect(circle.transform(Transform.rotation(33).scale(2)).radius).to.be.closeTo(10, 1e-12);
    expectRefusal(() => circle.transform(Transform.scaling(1, 2)), 'INVALID_ARGUMENT', /round/);
  });
});

describe('Polygon', () => {
  const ell = new Polygon(pointsOf(0, 0, 6, 0, 6, 2, 2, 2, 2, 4, 0, 4));

  it('measures itself and points', () => {
    expectNumbers([ell.area, ell.length, ell.distanceTo({ x: 5, y: 3 }), ell.convexHull().area], [16, 20, 1, 20]);
    expectPoint(ell.translate(1e8, 0).centroid, { x: 1e8 + 2.5, y: 1.5 });
    expect(pointsOf(1, 3, 6, 2, 3, 3).map((point) => ell.contains(point))).to.deep.equal([true, true, false]);
    expect(ell.toRegion().area()).to.equal(16);
  });

  it('resamples around corners, and simplifies back', () => {
    expect(ell.resample(4).points).to.deep.equal(pointsOf(0, 0, 5, 0, 4, 2, 1, 4));
    expect(ell.resampleByStep(0.5).simplify(0.01).points).to.deep.equal(ell.points);
    expect(ell.simplify(100).points).to.have.length(3);
  });

  it('finds the smallest enclosing rectangle', () => {
    const { center, width, height, angle } = ell.transform(Transform.rotation(110, { x: 3, y: 2 })).smallestRect();
    expectNumbers([center.x, center.y, width, height, angle], [3, 2, 6, 4, -70]);
    expectNumbers([new Polygon(pointsOf(0, 0, 3, 4, 6, 8)).smallestRect().width], [10]);
  });

  it('encloses random points in no more area than any other angle needs', () => {
    const random = seededRandom(2);
    for (let i = 0; i < 50; i++) {
      const cloud = new Polygon(Array.from({ length: 3 + i }, () => ({ x: 50 * random(), y: 20 * random() })));
      const areaAt = (angle: number): number => {
        const { points } = cloud.transform(Transform.rotation(-angle));
        const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
        return (Math.max(...xs) - Math.min(...xs)) * (Math.max(...ys) - Math.min(...ys));
      };
      const { width, height, angle } = cloud.smallestRect();
      expect(width * height).to.be.closeTo(areaAt(angle), 1e-9);
      for (let other = 0; other < 90; other += 3) expect(width * height).to.be.at.most(areaAt(other) + 1e-9);
    }
  });
});
