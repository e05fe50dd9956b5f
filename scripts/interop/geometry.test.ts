// Geometry and measurement beside OpenCV, and drawings beside Chromium's rendering of their SVG.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import {
  cutRegion,
  DataList,
  decodeImage,
  Drawing,
  findLine,
  Image,
  Line,
  type Point,
  Points,
  Polygon,
  Region,
  Transform,
} from '@framewire/vision';
import { expectNumbers, pointsOf, rootMeanSquare } from '@framewire/vision/testing/index.js';
import { expect } from 'chai';
import { chromium } from 'playwright-core';

const PHOTOGRAPH = '/usr/share/doc/opencv-doc/examples/data/left01.jpg';
const KINDS = ['similarity', 'affine', 'homography'] as const;
const FILTERS = ['gaussianFilter', 'meanFilter', 'medianFilter', 'minFilter', 'maxFilter', 'gradientFilter'] as const;

interface Answers {
  fits: { from: Point[]; to: Point[] } & Record<(typeof KINDS)[number], number[][]>;
  polygons: { points: Point[]; figures: number[]; mask: number[] }[];
  filters: ({ size: number; values: number[] } & Record<(typeof FILTERS)[number], number[]>)[];
  photograph: { pixels: number[]; corners: Point[]; cut: number[] };
}

describe('geometry beside OpenCV', () => {
  let opencv: Answers;
  let photograph: Image;

  before(() => {
    const script = fileURLToPath(new URL('../../../scripts/interop/geometry-opencv.py', import.meta.url));
    opencv = JSON.parse(
      execFileSync('/usr/bin/python3', [script, PHOTOGRAPH], { encoding: 'utf8', maxBuffer: 2 ** 26 }),
    );
    photograph = new Image({ width: 640, height: 480, data: Uint8Array.from(opencv.photograph.pixels) });
  });

  for (const kind of KINDS) {
    it(`reaches OpenCV's least error for ${kind}`, () => {
      const { from, to, [kind]: matrix } = opencv.fits;
      const theirs = rootMeanSquare(from.map((point, i) => Points.distance(new Transform(matrix).apply(point), to[i])));
      expect(Transform.fit(from, to, kind).rms).to.be.within(theirs - 1e-4, theirs + 1e-9);
    });
  }

  it('measures and fills polygons alike', () => {
    for (const { points, figures, mask } of opencv.polygons) {
      const polygon = new Polygon(points);
      const { area, length, centroid } = polygon;
      const { width, height } = polygon.smallestRect();
      const slope = Math.tan((Line.fit(points, { robust: false }).line.angle * Math.PI) / 180);
      expectNumbers(
        [area, length, centroid.x, centroid.y, polygon.convexHull().area, height, width, slope],
        figures,
        1e-3,
      );
      expect([...polygon.toRegion().toMask({ width: 100, height: 64 }).data]).to.deep.equal(mask);
    }
  });

  it('filters alike', () => {
    for (const answers of opencv.filters) {
      for (const name of FILTERS) expectNumbers(new DataList(answers.values)[name](answers.size), answers[name], 1e-6);
    }
  });

  it('cuts a rotated rectangle within one level of warpAffine', () => {
    const angle = Points.angle({ x: 0, y: 0 }, { x: 4, y: 3 });
    const region = Region.rotatedRect({ center: { x: 360, y: 180 }, width: 100, height: 50, angle });
    const { data } = cutRegion(photograph, region, { scale: 1.6 }).image;
    expect(data).to.have.length(opencv.photograph.cut.length);
    expect(Math.max(...opencv.photograph.cut.map((level, i) => Math.abs(level - data[i])))).to.be.at.most(1);
  });

  it("measures the sides of a photographed chessboard's squares where cornerSubPix has them", () => {
    const { corners } = opencv.photograph;
    // The camera widens light squares. Two sides in a row have opposite polarity, which cancels that.
    const offsetOf = (i: number): number => {
      const side = new Line(corners[i], corners[i + 1]);
      const found = findLine(photograph, Line.fromMidpoint(side.midpoint, side.angle, side.length / 2), { width: 3 });
      return side.signedDistanceTo(found!.line.midpoint);
    };
    const offsets = corners.flatMap((_, i) => (i % 9 < 7 ? [(offsetOf(i) + offsetOf(i + 1)) / 2] : []));
    expect(rootMeanSquare(offsets)).to.be.below(0.1);
  });
});

describe('a drawing beside Chromium', () => {
  it('looks the same as an image and as SVG', async () => {
    const center = { x: 40.3, y: 30.6 };
    const background = new Image({ width: 100, height: 64, data: new Uint8Array(6400).map((_, i) => (i * 37) % 90) });
    const drawing = new Drawing({ background, width: 300, height: 192, view: Transform.scaling(3).translate(1, 1) })
      .add(Region.annulus({ center, innerRadius: 10, outerRadius: 24 }), { fill: '#00f8', width: 3 })
      .add(Region.circle({ center: { x: 80, y: 20 }, radius: 12 }).subtract({ x: 78, y: 0, width: 6, height: 22 }), {
        fill: 'red',
      })
      .polyline(pointsOf(5, 60, 50, 45, 95, 58), { color: 'yellow', width: 4, dash: 12, opacity: 0.7 })
      .arrow({ x: 5, y: 5 }, center, { color: 'cyan', width: 2 })
      .marker({ x: 80, y: 42 }, { shape: 'dot', size: 12 });

    const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
    try {
      const page = await browser.newPage({ viewport: { width: 300, height: 192 } });
      await page.setContent(`<body style="margin: 0; overflow: hidden">${drawing.toSvg()}</body>`);
      const [theirs, ours] = [decodeImage(await page.screenshot()), drawing.toImage()];
      const gaps = Array.from(ours.data, (level, i) =>
        Math.abs(level - theirs.data[Math.floor(i / 3) * theirs.channels + (i % 3)]),
      );
      expect(rootMeanSquare(gaps)).to.be.below(4);
      expect(gaps.filter((gap) => gap > 64).length).to.be.below(gaps.length / 1000);
    } finally {
      await browser.close();
    }
  });
});
