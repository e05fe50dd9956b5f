import type { Command } from 'commander';
import { withCommonOptions } from '../arguments.js';
import { runDemo } from '../demo/run.js';
import { interruptSignal } from '../interrupt.js';
import { printResult, table, type JsonOption } from '../output.js';
import { summaryLines } from '../stream-report.js';

export function define(command: Command): void {
  withCommonOptions(command, 'demo --out demo-output')
    .option('--out <dir>', 'the folder for the pictures', 'demo-output')
    .action(async (options: JsonOption & { out: string }) => {
      const result = await runDemo(options.out, interruptSignal());
      const { calibration, parts, files } = result;
      const rows = parts.map(({ x, y, angle, score, error }) =>
        [x.toFixed(2), y.toFixed(2), angle.toFixed(1), score.toFixed(0), error.toFixed(3)].map((cell) =>
          cell.padStart(8),
        ),
      );
      printResult(options, result, [
        ...summaryLines(result),
        '',
        `Calibrated from ${calibration.views} views, with an RMS error of ${calibration.rms?.toFixed(3)} px. Found ${parts.length} parts:`,
        ...table([['x mm', 'y mm', 'angle', 'score', 'error mm'].map((cell) => cell.padStart(8)), ...rows]),
        '',
        `Wrote ${files} pictures to ${options.out}; overlay.png shows the parts.`,
      ]);
    });
}
