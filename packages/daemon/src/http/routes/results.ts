import { z } from 'zod';
import type { DaemonCamera } from '../../cameras/daemon-camera.js';
import type { FrameResult } from '../../processing/result.js';
import { route, type Call } from '../route.js';

/** Milliseconds between the empty lines that keep proxies from closing a quiet stream. */
const PULSE_INTERVAL = 15_000;

const FORMATS = {
  sse: {
    type: 'text/event-stream',
    result: (result: FrameResult) => `id: ${result.id}\ndata: ${JSON.stringify(result)}\n\n`,
    skipped: (skipped: number) => `event: skipped\ndata: ${JSON.stringify({ skipped })}\n\n`,
    pulse: ':\n\n',
  },
  jsonl: {
    type: 'application/x-ndjson',
    result: (result: FrameResult) => `${JSON.stringify(result)}\n`,
    skipped: (skipped: number) => `${JSON.stringify({ skipped })}\n`,
    // Not every reader of JSON Lines accepts an empty one.
    pulse: '',
  },
};

const query = z.object({
  format: z.enum(['sse', 'jsonl']).default('sse').describe('Server-sent events, or JSON Lines.'),
});

function streamResults(call: Call<z.output<typeof query>>, cameras: readonly DaemonCamera[]): void {
  const { services, reply, signal } = call;
  if (signal.aborted) return;
  const format = FORMATS[call.query.format];
  const response = services.streams.open(reply, format.type, signal);
  let skipped = 0;
  const catchUp = async (): Promise<void> => {
    await services.streams.drained(response, signal);
    response.write(format.skipped(skipped));
    skipped = 0;
  };
  const send = (result: FrameResult): void => {
    const isBehind = response.writableNeedDrain && response.writableLength >= services.limits.resultBacklogBytes;
    if (skipped === 0 && !isBehind) response.write(format.result(result));
    else if (++skipped === 1) void catchUp();
  };
  const pulse = setInterval(() => skipped === 0 && response.write(format.pulse), PULSE_INTERVAL);
  response.write(format.pulse);
  for (const camera of cameras) camera.on('result', send);
  signal.addEventListener('abort', () => {
    clearInterval(pulse);
    for (const camera of cameras) camera.off('result', send);
  });
}

const common = {
  method: 'GET',
  description:
    'Each event or line is a Result, from now on. A reader that falls behind misses results, and is then told ' +
    'how many by `{"skipped": N}`, in an event named `skipped`.',
  query,
  answer: Object.values(FORMATS).map(({ type }) => type),
  isStream: true,
} as const;

export const resultRoutes = [
  route({
    ...common,
    id: 'streamResults',
    path: '/api/cameras/{camera}/results',
    summary: "A camera's results as a stream",
    handle: (call) => streamResults(call, [call.camera]),
  }),
  route({
    ...common,
    id: 'streamAllResults',
    path: '/api/results',
    summary: "Every camera's results as one stream",
    handle: (call) => streamResults(call, call.services.daemon.cameras),
  }),
];
