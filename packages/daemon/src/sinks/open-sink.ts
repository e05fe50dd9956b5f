import type { SinkConfig } from '../config/sinks.js';
import { aviFormat } from './avi/avi.js';
import { FileSink } from './files/file-sink.js';
import { imagesFormat } from './images.js';
import { recordingFormat } from './recording.js';
import type { Sink, SinkContext } from './sink.js';

export async function openSink(config: SinkConfig, context: SinkContext): Promise<Sink> {
  switch (config.type) {
    case 'images':
      return FileSink.open(config, context, imagesFormat(config, context));
    case 'recording':
      return FileSink.open(config, context, recordingFormat(config, context));
    case 'avi':
      return FileSink.open(config, context, aviFormat(config, context));
    case 'nats':
      return (await import('../nats/sink.js')).openNatsSink(config, context);
  }
}
