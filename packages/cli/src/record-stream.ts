import { timerDelay } from '@framewire/base';
import type { FrameStream, RecordingWriter, StreamStatistics } from '@framewire/camera';
import type { FrameFiles } from './frame-files.js';
import { clearProgress, showProgress } from './output.js';
import { progressLine } from './stream-report.js';

export interface RecordOptions {
  /** Without them, frames are counted and discarded. */
  files?: FrameFiles;
  /** Gets every frame, and is closed at the end. */
  recording?: RecordingWriter;
  /** For the progress line. */
  count?: number;
  seconds?: number;
  /** Ends the stream in good order: what has come is still saved. */
  signal: AbortSignal;
}

const PROGRESS_INTERVAL = 250;

/** Reads a stream to its end, with a progress line. */
export async function recordStream(
  stream: FrameStream,
  { files, recording, count, seconds, signal }: RecordOptions,
): Promise<StreamStatistics> {
  const stop = (): void => void stream.stop();
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  await stream.start();
  const timer = seconds === undefined ? undefined : setTimeout(stop, timerDelay(seconds * 1000));
  const progress = setInterval(() => showProgress(progressLine(stream.statistics, count)), PROGRESS_INTERVAL);
  try {
    for await (const frame of stream) {
      if (recording) await recording.write(frame);
      if (files) await files.add(frame);
      else frame.release();
    }
  } finally {
    clearTimeout(timer);
    clearInterval(progress);
    clearProgress();
    signal.removeEventListener('abort', stop);
    await Promise.all([files?.finish(), recording?.close()]);
  }
  return stream.statistics;
}
