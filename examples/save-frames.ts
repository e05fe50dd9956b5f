// Saves ten frames as PNG files, and tells whether any was lost.
import { mkdir } from 'node:fs/promises';
import { Camera } from 'framewire';
import { Emulator } from 'framewire/emulator';
import { Image } from 'framewire/vision';
import { writeImage } from 'framewire/vision/node';

const emulator = process.argv[2] ? undefined : await Emulator.start({ source: { pattern: 'Shapes' } });
const camera = await Camera.open(emulator?.target ?? process.argv[2]);
try {
  await camera.controls.setRegion({ width: 640, height: 480, x: 'center', y: 'center' });
  await camera.controls.setExposure({ microseconds: 1000 });
  await mkdir('frames', { recursive: true });

  const stream = camera.stream({ count: 10 });
  for await (const frame of stream) {
    await writeImage(`frames/${frame.id}.png`, Image.fromFrame(frame));
    frame.release();
  }
  console.log(stream.statistics.frames);
} finally {
  await camera.close();
  await emulator?.stop();
}
