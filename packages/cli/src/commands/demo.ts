import { Camera } from '@framewire/camera';
import { Emulator } from '@framewire/emulator';
import type { Command } from 'commander';
import { withCommonOptions } from '../arguments.js';
import { FrameFiles } from '../frame-files.js';
import { interruptSignal } from '../interrupt.js';
import { printNote, printResult, type JsonOption } from '../output.js';
import { recordStream } from '../record-stream.js';
import { summaryLines } from '../stream-report.js';

const SAVED_FRAMES = 5;
const TIMED_FRAMES = 180;

export function define(command: Command): void {
  withCommonOptions(command, 'demo --out demo-output')
    .option('--out <dir>', 'the folder for the pictures', 'demo-output')
    .action(async (options: JsonOption & { out: string }) => {
      const signal = interruptSignal();
      const files = await FrameFiles.open(options.out, 'png');
      const emulator = await Emulator.start({ features: { Width: 1280, Height: 1024, AcquisitionFrameRate: 90 } });
      let camera: Camera | undefined;
      try {
        camera = await Camera.open(emulator.target, { cache: false, signal });
        printNote(`Capturing over UDP from an emulated camera at ${emulator.target}`);
        await recordStream(camera.stream({ count: SAVED_FRAMES }), { files, count: SAVED_FRAMES, signal });
        const statistics = await recordStream(camera.stream({ count: TIMED_FRAMES }), { count: TIMED_FRAMES, signal });
        const saved = `Files    ${files.written} in ${files.directory}`;
        printResult(options, { ...statistics, files: files.written }, [...summaryLines(statistics), saved]);
      } finally {
        await camera?.close();
        await emulator.stop();
      }
    });
}
