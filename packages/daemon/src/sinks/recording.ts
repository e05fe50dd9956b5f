import { RecordingWriter } from '@framewire/camera';
import type { RecordingSinkConfig } from '../config/sinks.js';
import type { FrameMetadata, SharedFrame } from '../frame.js';
import type { Entry, FileFormat, Segment } from './files/file-sink.js';
import type { SinkContext } from './sink.js';

interface RecordingEntry extends Entry {
  frame: SharedFrame;
}

/** About what a record takes besides the frame's bytes. */
const RECORD_OVERHEAD = 512;

async function createRecording(path: string, sync: boolean, context: SinkContext): Promise<Segment<RecordingEntry>> {
  const unreported: { metadata: FrameMetadata; bytes: number }[] = [];
  let reported = 0;
  const reportUpTo = (count: number): void => {
    for (const { metadata, bytes } of unreported.splice(0, count - reported)) {
      reported++;
      context.stored(metadata, path, bytes);
    }
  };
  const writer = await RecordingWriter.create(path, { camera: context.device(), onStored: reportUpTo });
  return {
    get bytes() {
      return writer.bytes;
    },
    async append({ frame }) {
      const before = writer.bytes;
      await writer.write(frame.source);
      unreported.push({ metadata: frame.metadata, bytes: writer.bytes - before });
      reportUpTo(sync ? writer.framesStored : writer.framesWritten);
    },
    async close() {
      try {
        await writer.close();
      } finally {
        if (unreported.length > 0) context.dropped('not_flushed', unreported.length);
      }
    },
  };
}

/** Lossless recordings, which `replay` and the emulator read. */
export function recordingFormat({ sync }: RecordingSinkConfig, context: SinkContext): FileFormat<RecordingEntry> {
  return {
    extension: '.fwrec',
    // A file holds one camera's description, so a spare camera starts a new one.
    prepare: async ({ frame }) => ({ frame, size: frame.bytes + RECORD_OVERHEAD, shape: context.device().info?.mac }),
    create: (path) => createRecording(path, sync, context),
  };
}
