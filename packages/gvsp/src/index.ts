export * from './public.js';
export * from './wire/index.js';
export { framesToBuffer } from './assembly/reassembler.js';
export { MAX_PAYLOAD_SIZE } from './assembly/stream-context.js';
export { newCounters } from './counters.js';
export { FrameQueue, QUEUE_POLICIES, type QueuePolicy } from './frame-queue.js';
export { linesSent } from './payload/announcement.js';
export { SocketReceiver, type ReceivePath } from './socket-receiver.js';
