import { FramewireError } from '@framewire/base';
import type { SinkConfig } from '../config/sinks.js';
import type { Sink, SinkContext } from './sink.js';

export async function openSink(config: SinkConfig, context: SinkContext): Promise<Sink> {
  switch (config.type) {
    case 'nats':
      return (await import('../nats/sink.js')).openNatsSink(config, context);
    default:
      throw new FramewireError('NOT_SUPPORTED', `The ${config.type} sink is not available.`);
  }
}
