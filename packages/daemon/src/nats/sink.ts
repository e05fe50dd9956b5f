import { FramewireError } from '@framewire/base';
import type { Sink, SinkContext } from '../sinks/sink.js';
import type { NatsSinkConfig } from './config.js';

export async function openNatsSink(_config: NatsSinkConfig, _context: SinkContext): Promise<Sink> {
  throw new FramewireError('NOT_SUPPORTED', 'The nats sink is not available.');
}
