import { join } from 'node:path';
import { Camera, type StreamStatistics } from '@framewire/camera';
import { Emulator, type EmulatorOptions } from '@framewire/emulator';
import type { ImageInit } from '@framewire/vision';
import { writeImage } from '@framewire/vision/node.js';
import { FrameFiles } from '../frame-files.js';
import { printNote } from '../output.js';
import { recordStream } from '../record-stream.js';
import { SENSOR } from './bench-top.js';
import { inspect, type LocatedPart } from './inspection.js';

export interface DemoResult extends StreamStatistics {
  calibration: { views: number; rms?: number };
  parts: LocatedPart[];
  files: number;
}

const SAVED_FRAMES = 3;
const TIMED_FRAMES = 180;

async function withEmulatedCamera<T>(options: EmulatorOptions, work: (camera: Camera) => Promise<T>): Promise<T> {
  const emulator = await Emulator.start(options);
  let camera: Camera | undefined;
  try {
    camera = await Camera.open(emulator.target, { cache: false, signal: options.signal });
    return await work(camera);
  } finally {
    await camera?.close();
    await emulator.stop();
  }
}

export async function runDemo(directory: string, signal: AbortSignal): Promise<DemoResult> {
  const files = await FrameFiles.open(directory, 'png');
  printNote('Capturing 1280×1024 frames over UDP from an emulated camera');
  const features = { Width: 1280, Height: 1024, AcquisitionFrameRate: 90 };
  const statistics = await withEmulatedCamera({ features, signal }, async (camera) => {
    await recordStream(camera.stream({ count: SAVED_FRAMES }), { files, count: SAVED_FRAMES, signal });
    return recordStream(camera.stream({ count: TIMED_FRAMES }), { count: TIMED_FRAMES, signal });
  });

  printNote('Calibrating a second one from a chessboard, and locating parts with it');
  let scene: ImageInit;
  const { calibration, parts, pictures } = await withEmulatedCamera(
    { sensor: SENSOR, source: () => scene, signal },
    (camera) => inspect(camera, (next) => (scene = next), signal),
  );
  for (const [name, picture] of Object.entries(pictures)) await writeImage(join(directory, name), picture);
  return {
    ...statistics,
    calibration: { views: calibration.views.length, rms: calibration.rms },
    parts,
    files: files.written + Object.keys(pictures).length,
  };
}
