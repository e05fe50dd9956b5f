// The demo's scene: a belt that carries three kinds of part past the camera, each at its own angle.
import type { EmulatorOptions } from '@framewire/emulator';

/** The distance from a point to a part's edge, negative inside. */
type Outline = (x: number, y: number) => number;

const WIDTH = 800;
const HEIGHT = 600;
/** The belt repeats after this many pixels. */
const LENGTH = 1600;
const PIXELS_PER_FRAME = 2;
/** No part reaches further from its center. */
const REACH = 72;
const LANES = [120, 300, 480];
const PARTS_IN_LANE = 6;

const disk = (x: number, y: number, radius: number): number => Math.sqrt(x * x + y * y) - radius;
const bar = (x: number, y: number, halfWidth: number, halfHeight: number): number =>
  Math.max(Math.abs(x) - halfWidth, Math.abs(y) - halfHeight);

const bracket: Outline = (x, y) => {
  const body = Math.min(bar(x, y - 28, 48, 17), bar(x + 31, y, 17, 42));
  return Math.max(body, -disk(x - 30, y - 28, 8), -disk(x + 31, y + 24, 8), -disk(x + 31, y - 28, 5));
};

const gear: Outline = (x, y) => {
  const teeth = Math.max(-6, Math.min(6, 12 * Math.cos(9 * Math.atan2(y, x))));
  return Math.max(0.6 * disk(x, y, 46 + teeth), -disk(x, y, 14), -bar(x - 16, y, 8, 5));
};

const wrench: Outline = (x, y) => {
  const body = Math.min(bar(x, y, 42, 9), disk(x - 40, y, 24), disk(x + 46, y, 17));
  return Math.max(body, -bar(x - 56, y, 18, 10), -disk(x + 46, y, 8));
};

function paint(belt: Uint8ClampedArray, outline: Outline, centerX: number, centerY: number, angle: number): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (let y = -REACH; y <= REACH; y++) {
    for (let x = -REACH; x <= REACH; x++) {
      const distance = outline(x * cos + y * sin, y * cos - x * sin);
      if (distance >= 0.5) continue;
      const at = (centerY + y) * LENGTH + ((centerX + x + LENGTH) % LENGTH);
      const metal = 195 - (x + y) / 4;
      belt[at] += (metal - belt[at]) * Math.min(0.5 - distance, 1);
    }
  }
}

function drawBelt(): Uint8ClampedArray {
  const belt = new Uint8ClampedArray(LENGTH * HEIGHT);
  for (let at = 0; at < belt.length; at++) {
    const grain = Math.imul(at ^ (at >>> 7), 0x9e3779b1) >>> 30;
    belt[at] = 42 + grain + (at % 40 < 3 ? 3 : 0);
  }
  const outlines = [bracket, gear, wrench];
  LANES.forEach((laneY, lane) => {
    for (let place = 0; place < PARTS_IN_LANE; place++) {
      const index = lane * PARTS_IN_LANE + place;
      const x = Math.round(((place + lane / LANES.length) * LENGTH) / PARTS_IN_LANE);
      paint(belt, outlines[(place + 2 * lane) % outlines.length], x, laneY + ((index * 7) % 21) - 10, index * 2.4);
    }
  });
  return belt;
}

export function conveyor(): Pick<EmulatorOptions, 'source' | 'sensor'> {
  const belt = new Uint8Array(drawBelt().buffer);
  const data = new Uint8Array(WIDTH * HEIGHT);
  let start = 0;
  return {
    sensor: { width: WIDTH, height: HEIGHT },
    source: () => {
      start = (start + LENGTH - PIXELS_PER_FRAME) % LENGTH;
      const toEnd = Math.min(WIDTH, LENGTH - start);
      for (let y = 0; y < HEIGHT; y++) {
        const row = belt.subarray(y * LENGTH, (y + 1) * LENGTH);
        data.set(row.subarray(start, start + toEnd), y * WIDTH);
        data.set(row.subarray(0, WIDTH - toEnd), y * WIDTH + toEnd);
      }
      return { width: WIDTH, height: HEIGHT, channels: 1, data };
    },
  };
}
