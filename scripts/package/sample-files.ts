// The files that the manual's examples speak of.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultCamera } from '@framewire/emulator/camera/default-camera.js';
import { calibratePinhole, Pattern } from '@framewire/vision';
import { camerasAround, CHESSBOARD, OPTICS } from '@framewire/vision/calibration/testing/camera.js';
import { writeCalibration, writeImage, writePattern } from '@framewire/vision/node.js';
import { bracket, disk, posed, renderScene, without, box } from '@framewire/vision/testing/index.js';

const RAW_BYTES = (2448 * 2048 * 3) / 2;

/** Three photographs of a board, and the calibration of their camera. */
async function writeCalibrationFiles(at: (name: string) => string): Promise<void> {
  const cameras = camerasAround(6);
  for (const [i, name] of ['flat.png', 'tilted-1.png', 'tilted-2.png'].entries()) {
    await writeImage(at(name), cameras[i].photograph(CHESSBOARD));
  }
  for (const name of ['stop-1.png', 'stop-2.png', 'photo.png']) copyFileSync(at('flat.png'), at(name));
  await writeCalibration(at('camera.json'), calibratePinhole(cameras.map((camera) => camera.view(CHESSBOARD))));
  const rows = cameras[0].view(CHESSBOARD).pairs.map(({ image, world }) => [image.x, image.y, world.x + 300, -world.y]);
  writeFileSync(at('robot.csv'), rows.join('\n'));
}

async function writeParts(at: (name: string) => string): Promise<void> {
  const part = renderScene({ width: 120, height: 120, parts: [{ solid: posed(bracket, { x: 60, y: 60 }) }] });
  await writeImage(at('part.png'), part);
  await writePattern(at('part.json'), Pattern.learn(part));
  const parts = [120, 340].map((x) => ({ solid: posed(bracket, { x, y: 180, angle: x / 100 }) }));
  const tray = renderScene({ width: OPTICS.width, height: OPTICS.height, parts, noise: 2 });
  for (const name of ['tray.png', 'a.png', 'b.png']) await writeImage(at(name), tray);
  const solid = posed(without(box(300, 280), disk(40)), { x: 320, y: 240 });
  await writeImage(at('plate.png'), renderScene({ width: 640, height: 480, parts: [{ solid }] }));
}

export async function writeSampleFiles(directory: string): Promise<void> {
  const at = (name: string): string => join(directory, name);
  await writeCalibrationFiles(at);
  await writeParts(at);
  writeFileSync(at('camera.xml'), defaultCamera().xml);
  writeFileSync(at('dark.raw'), Buffer.alloc(RAW_BYTES, 1).fill(255, 300_000, 300_001));
  writeFileSync(at('part.raw'), Buffer.alloc(RAW_BYTES, 90));
  copyFileSync('../shared/captures/Basler-acA1300-chunk-data.pcapng', at('line.pcapng'));
}
