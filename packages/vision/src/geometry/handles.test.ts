import { expect } from 'chai';
import { expectPoint, expectRefusal, pointsOf } from '../testing/index.js';
import {
  dragRegion,
  Drawing,
  drawHandles,
  type HandleName,
  hitTestRegion,
  type Point,
  Region,
  regionHandles,
  Transform,
} from './public.js';

const center = { x: 50, y: 40 };
const rect = Region.rect({ x: 10, y: 10, width: 40, height: 30 });
const turned = Region.rotatedRect({ center, width: 40, height: 20, angle: 30 });
const sector = Region.sector({ center, innerRadius: 10, outerRadius: 30, startAngle: 0, sweep: 90 });
const triangle = Region.polygon(pointsOf(0, 0, 30, 0, 0, 30));

const handleOf = (region: Region, name: HandleName): ReturnType<typeof regionHandles>[number] =>
  regionHandles(region).find((handle) => handle.name === name)!;
const drag = (region: Region, name: HandleName, to: Point): Region => dragRegion(region, handleOf(region, name), to);

describe('region handles', () => {
  it('are hit where they lie, and change nothing when dropped there', () => {
    const round = [
      Region.circle({ center, radius: 9 }),
      Region.ellipse({ center, radiusX: 20, radiusY: 9, angle: 70 }),
    ];
    for (const region of [rect, turned, sector, triangle, ...round, rect.union(sector), turned.invert()]) {
      for (const handle of regionHandles(region)) {
        expect(hitTestRegion(region, handle.position)).to.deep.equal(handle);
        expect(dragRegion(region, handle, handle.position).xor(region).area(), handle.name).to.equal(0);
      }
    }
  });

  it('resize a box while the opposite corner stays', () => {
    expect(drag(rect, 'left', { x: 4.5, y: 99 }).bounds).to.deep.equal({ x: 5, y: 10, width: 45, height: 30 });
    const pulled = drag(turned, 'bottomRight', { x: 80, y: 85 });
    expectPoint(handleOf(pulled, 'bottomRight').position, { x: 80, y: 85 });
    expectPoint(handleOf(pulled, 'topLeft').position, handleOf(turned, 'topLeft').position);
    expect(drag(rect, 'right', { x: -100, y: 0 }).bounds).to.include({ x: 10, width: 1 });
  });

  it('turn boxes, and reshape sectors and polygons', () => {
    expect(drag(turned, 'rotate', { x: 50, y: 90 }).shape).to.include({ angle: 90, width: 40 });
    expect(drag(sector, 'startAngle', { x: 50, y: 0 }).shape).to.include({ startAngle: -90, sweep: 180 });
    expect(drag(sector, 'endAngle', { x: 50, y: 0 }).shape).to.include({ startAngle: 0, sweep: 270 });
    expect(drag(sector, 'innerRadius', { x: 500, y: 40 }).shape).to.include({ innerRadius: 29 });
    expect(drag(triangle, 'vertex1', { x: 9, y: 2 }).shape).to.deep.include({ points: pointsOf(0, 0, 9, 2, 0, 30) });
  });

  it('work through zoom and pan, and move the body by as much as the cursor', () => {
    const view = Transform.scaling(4).translate(100, 0);
    expect(hitTestRegion(rect, { x: 141, y: 41 }, { view })?.name).to.equal('topLeft');
    expect(hitTestRegion(rect, { x: 130, y: 38 }, { view })).to.equal(undefined);
    const body = hitTestRegion(rect, { x: 180, y: 70 }, { view })!;
    expect(dragRegion(rect, body, { x: 188, y: 66 }, { view }).bounds).to.include({ x: 12, y: 9, width: 40 });
  });

  it('can be disabled', () => {
    const options = { disabled: ['center', 'body', 'radius'] } as const;
    expect(hitTestRegion(rect, rect.center, options)).to.equal(undefined);
    expect(dragRegion(rect, handleOf(rect, 'center'), center, options)).to.equal(rect);
    const drawing = new Drawing({ width: 60, height: 60 });
    drawHandles(drawing, rect, options);
    expect(drawing.toSvg().match(/<path/g)).to.have.length(8);
    expectRefusal(
      () => dragRegion(rect, { name: 'radius', position: center }, center),
      'INVALID_ARGUMENT',
      /no handle "radius"/,
    );
  });
});
