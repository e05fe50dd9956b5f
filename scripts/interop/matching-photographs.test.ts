// Patterns cut from photographs, sought in copies that OpenCV has turned, dimmed and made noisy.
import { join } from 'node:path';
import { scratchDirectory } from '@framewire/base/testing/index.js';
import { Pattern, type Rect } from '@framewire/vision';
import { errorsOf } from '@framewire/vision/matching/testing/scenes.js';
import { readImage } from '@framewire/vision/node.js';
import { expect } from 'chai';
import { runOpenCv } from '../bench/opencv.js';

const SAMPLES = '/usr/share/doc/opencv-doc/examples/data';
const PHOTOGRAPHS = [
  ...[
    'board.jpg',
    'box_in_scene.png',
    'baboon.jpg',
    'stuff.jpg',
    'fruits.jpg',
    'graf1.png',
    'aero1.jpg',
    'blox.jpg',
    'messi5.jpg',
    'smarties.png',
    'sudoku.png',
    'text_defocus.jpg',
  ].map((name) => join(SAMPLES, name)),
  '../shared/images/leds.bmp',
];

interface Cut {
  source: string;
  scene: string;
  regions: (Rect & { truth: { x: number; y: number; angle: number } })[];
}

const CUT = `
random = np.random.default_rng(request['seed'])
cuts = []
for index, path in enumerate(request['paths']):
    image = cv2.imread(path, cv2.IMREAD_GRAYSCALE)[:400, :400]
    rows, columns = image.shape
    side = int(np.hypot(rows, columns))
    angle = random.uniform(-180, 180)
    turn = cv2.getRotationMatrix2D((columns / 2, rows / 2), -angle, 1)
    turn[:, 2] += (side - columns) / 2 + random.random(), (side - rows) / 2 + random.random()
    scene = cv2.warpAffine(image, turn, (side, side), flags=cv2.INTER_CUBIC, borderValue=90) * 0.7 + 20
    cut = {'source': f"{request['folder']}/{index}.pgm", 'scene': f"{request['folder']}/{index}-scene.pgm", 'regions': []}
    cv2.imwrite(cut['source'], image)
    cv2.imwrite(cut['scene'], np.clip(scene + random.normal(0, 2, scene.shape), 0, 255).round().astype(np.uint8))
    for width, height in [(40, 40), (72, 56), (150, 36), (120, 120), (230, 170)]:
        for _ in range(50):
            x, y = int(random.integers(columns - width)), int(random.integers(rows - height))
            part = image[y:y + height, x:x + width]
            # A part must have contrast, and must not fit as well a little way along an edge.
            around = image[max(y - 6, 0):y + height + 6, max(x - 6, 0):x + width + 6]
            if part.std() < 15 or (cv2.matchTemplate(around, part, cv2.TM_CCOEFF_NORMED) > 0.95).sum() > 25:
                continue
            center = turn @ [x + (width - 1) / 2, y + (height - 1) / 2, 1]
            truth = {'x': center[0], 'y': center[1], 'angle': angle}
            cut['regions'].append({'x': x, 'y': y, 'width': width, 'height': height, 'truth': truth})
            break
    cuts.append(cut)
reply(cuts)
`;

describe('matching in photographs that OpenCV has turned', () => {
  const folder = scratchDirectory();
  let cuts: Cut[];
  before(() => {
    cuts = runOpenCv(CUT, { folder, paths: PHOTOGRAPHS, seed: 1 });
  });

  for (const method of ['shape', 'ncc'] as const) {
    it(`finds small, thin and large cuts by ${method}`, async () => {
      const misses: (Rect & { path: string })[] = [];
      for (const [i, cut] of cuts.entries()) {
        const [source, scene] = [await readImage(cut.source), await readImage(cut.scene)];
        for (const { truth, ...region } of cut.regions) {
          const pattern = Pattern.learn(source, { method, region });
          const [match] = pattern.find(scene, { angleTolerance: 180 });
          const { pixels, degrees } = errorsOf(match, truth);
          if (pixels > 0.5 || degrees > 1) misses.push({ ...region, path: PHOTOGRAPHS[i] });
        }
      }
      expect(cuts.flatMap(({ regions }) => regions)).to.have.length.above(55);
      expect(misses.filter(({ width }) => width > 40)).to.deep.equal([]);
      // Some of the smallest cuts have too few edges to fix a pose, such as one straight line; their shading does fix it.
      expect(misses).to.have.length.at.most(method === 'shape' ? 3 : 0);
    });
  }
});
