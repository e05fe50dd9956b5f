import { failureOf, seededRandom } from '@framewire/base/testing/index.js';
import { expect } from 'chai';
import { Image } from '../../image/image.js';
import { CHESSBOARD, marksOf, type Placement, TestCamera } from '../testing/camera.js';
import { largestMiss } from '../testing/measures.js';
import type { Board } from './board.js';
import { boardToSvg } from './board-svg.js';
import { findBoard, findBoardAsync } from './find-board.js';

const SMALL = { width: 280, height: 220, fx: 300, fy: 300, cx: 142, cy: 107, k: [-0.25, 0.08, 0, 0] };
const CIRCLES: Board = { ...CHESSBOARD, kind: 'circles' };
const STAGGERED: Board = { kind: 'staggered-circles', columns: 6, rows: 7, pitch: 7.5 };

const cameraAt = (turn: Placement['turn'], distance = 150): TestCamera =>
  new TestCamera(SMALL, { turn, target: { x: 40, y: 24 }, distance });

describe('findBoard', () => {
  const camera = cameraAt([20, -15, 7]);
  let photograph: Image;
  before(() => (photograph = camera.photograph(CHESSBOARD)));

  for (const board of [CHESSBOARD, CIRCLES, STAGGERED]) {
    it(`finds ${board.kind} under steep tilt and distortion`, () => {
      const steep = cameraAt([52, 12, -20], 130);
      const view = findBoard(steep.photograph(board), board);
      expect(view.pairs.map((pair) => pair.world)).to.deep.equal(marksOf(board));
      expect(largestMiss(view, steep.view(board))).to.be.below(0.1);
    });

    it(`finds ${board.kind} under blur, noise and uneven light`, () => {
      const image = camera.photograph(board, { blur: 1.3, noise: 2, light: (x) => 0.15 + x / 330 });
      expect(largestMiss(findBoard(image, board), camera.view(board))).to.be.below(0.25);
    });
  }

  it('keeps the origin on the same corner of an asymmetric board, however it is turned', () => {
    for (const board of [CHESSBOARD, STAGGERED]) {
      const turned = cameraAt([0, 10, 160], 170);
      expect(largestMiss(findBoard(turned.photograph(board), board), turned.view(board))).to.be.below(0.1);
    }
  });

  it('finds light circles on a dark board, in the low bits of a 16-bit image', () => {
    const image = camera.photograph(CIRCLES, { ink: 3, paper: 0.5, depth: 16 });
    const inside = image.view({ x: 0, y: 0, width: 279, height: 219 });
    inside.data.forEach((value, i) => (inside.data[i] = Math.min(value, 1023)));
    expect(largestMiss(findBoard(inside, CIRCLES), camera.view(CIRCLES))).to.be.below(0.1);
  });

  it('says what size the board has when it is given another', async () => {
    for (const size of [{ columns: 8 }, { columns: 10, rows: 7 }, { columns: 4, rows: 3 }]) {
      const error = await failureOf(() => findBoard(photograph, { ...CHESSBOARD, ...size }));
      expect([error.code, error.details]).to.deep.equal(['WRONG_BOARD_SIZE', { columns: 9, rows: 6 }]);
    }
  });

  it('refuses a board with a hidden corner', async () => {
    const covered = photograph.clone();
    const { x, y } = camera.project({ x: 30, y: 20 });
    for (let row = -12; row <= 12; row++) covered.row(Math.round(y) + row).fill(128, x - 12, x + 13);
    const error = await failureOf(() => findBoard(covered, CHESSBOARD));
    expect(error.code).to.equal('BOARD_NOT_FOUND');
    expect(error.message).to.match(/only 5\d are clear/);
  });

  it('refuses a board with a glint that would move a mark', async () => {
    const image = camera.photograph(CIRCLES);
    const { x, y } = camera.project({ x: 30, y: 20 });
    for (let row = -9; row <= 9; row++) image.row(Math.round(y) + row).fill(220, x + 2, x + 9);
    expect((await failureOf(() => findBoard(image, CIRCLES))).code).to.equal('BOARD_NOT_FOUND');
  });

  it('finds nothing in noise, nor in tiny images', async () => {
    const random = seededRandom(1);
    for (const [width, height] of [
      [150, 100],
      [1, 1],
      [3, 90],
      [90, 12],
    ]) {
      const image = new Image({
        width,
        height,
        data: Uint8Array.from({ length: width * height }, () => 256 * random()),
      });
      for (const board of [CHESSBOARD, CIRCLES]) {
        expect((await failureOf(() => findBoard(image, board))).code).to.equal('BOARD_NOT_FOUND');
      }
    }
  });

  it('checks the board', async () => {
    expect((await failureOf(() => findBoard(photograph, { ...CHESSBOARD, rows: 2 }))).message).to.include('board.rows');
    expect((await failureOf(() => findBoard(photograph, { ...CHESSBOARD, pitch: 0 }))).message).to.include('pitch');
  });

  it('gives the same on a worker', async () => {
    expect(await findBoardAsync(photograph, CHESSBOARD)).to.deep.equal(findBoard(photograph, CHESSBOARD));
  });
});

describe('boardToSvg', () => {
  it('is true to size in millimeters', () => {
    const svg = boardToSvg(CHESSBOARD, { margin: 5 });
    expect(svg).to.include('width="110mm" height="80mm" viewBox="0 0 110 80"');
    expect(svg.match(/h1v1/g)).to.have.length(35);
    expect(boardToSvg(STAGGERED).match(/<circle/g)).to.have.length(42);
  });

  it('refuses circles that touch', async () => {
    expect((await failureOf(() => boardToSvg(CIRCLES, { diameter: 10 }))).message).to.include('touch');
  });
});
