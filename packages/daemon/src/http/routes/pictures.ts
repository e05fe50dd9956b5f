import { FramewireError, toPlainError } from '@framewire/base';
import { z } from 'zod';
import type { FrameData } from '../../frame.js';
import { route, wholeNumber, type Call } from '../route.js';

const MEDIA_TYPES = {
  jpeg: 'image/jpeg',
  png: 'image/png',
  tiff: 'image/tiff',
  bmp: 'image/bmp',
  raw: 'application/octet-stream',
};
const BOUNDARY = 'framewire-picture';

const lookQuery = z.object({
  quality: wholeNumber(1, 100).default(90).describe('Of a JPEG.'),
  maxWidth: wholeNumber(1, 65_535).optional().describe('A wider picture is shrunk to this.'),
  picture: z
    .enum(['processed', 'original'])
    .default('processed')
    .describe('`original` leaves out the configured conversion and undistortion.'),
});

const snapshotQuery = lookQuery.extend({
  format: z.enum(['png', 'jpeg', 'tiff', 'bmp', 'raw']).default('png'),
  frame: z.string().optional().describe('The id of a frame that was handed out a moment ago.'),
  after: z.string().optional().describe('Wait for another frame than the one with this id.'),
  timeout: wholeNumber(1, 60_000).default(5000).describe('Milliseconds to wait for a frame.'),
});

type FrameChoice = Partial<Pick<z.output<typeof snapshotQuery>, 'frame' | 'after' | 'timeout'>>;

/** Undefined if none came in time. */
export async function chooseFrame(call: Call, choice: FrameChoice): Promise<FrameData | undefined> {
  const { pictures, services, signal } = call;
  const { frame, after, timeout = 5000 } = choice;
  if (frame !== undefined) return pictures.byId(frame);
  if (after === undefined && (call.camera.latestFrame || call.camera.state === 'stopped')) return pictures.latest();
  services.streams.admit(signal);
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(), timeout);
  signal.addEventListener('abort', () => limit.abort());
  return pictures.next(after, limit.signal).finally(() => clearTimeout(timer));
}

export function noFrame({ camera }: Call): FramewireError {
  const reason = camera.problem?.message ?? 'Start it, and trigger it if it waits for that.';
  return new FramewireError('NO_FRAME', `The camera ${camera.name} has sent no frame yet. ${reason}`);
}

/** A pixel format's name comes from the camera, and a header takes only ASCII. */
function frameHeader({ metadata }: FrameData): string {
  return JSON.stringify(metadata).replace(/[^ -~]/g, '?');
}

export const pictureRoutes = [
  route({
    id: 'getSnapshot',
    method: 'GET',
    path: '/api/cameras/{camera}/snapshot',
    summary: 'The latest frame as a picture',
    description:
      "The header Framewire-Frame holds the frame's metadata as JSON, and Framewire-Size the picture's WIDTHxHEIGHT. " +
      'With `after`, the status is 204 if no other frame came in time.',
    query: snapshotQuery,
    answer: Object.values(MEDIA_TYPES),
    async handle(call) {
      const { pictures, query, reply } = call;
      const frame = await chooseFrame(call, query);
      if (!frame && query.after === undefined) throw noFrame(call);
      if (!frame) return void reply.code(204);
      const { format, quality, maxWidth, picture } = query;
      const { bytes, width, height } = await pictures.encode(frame, { format, quality, maxWidth, picture });
      reply.type(MEDIA_TYPES[format]).headers({
        'content-disposition': `inline; filename="${frame.metadata.id}.${format}"`,
        'framewire-frame': frameHeader(frame),
        'framewire-size': `${width}x${height}`,
      });
      return bytes;
    },
  }),
  route({
    id: 'watch',
    method: 'GET',
    path: '/api/cameras/{camera}/live',
    summary: 'The live picture as Motion JPEG',
    description: 'A reader gets the newest frame whenever it is ready for one, up to about 30 a second.',
    query: lookQuery,
    answer: ['multipart/x-mixed-replace'],
    isStream: true,
    async handle({ services: { streams, daemon }, camera, pictures, query, reply, signal }) {
      const response = streams.open(reply, `multipart/x-mixed-replace; boundary=${BOUNDARY}`, signal);
      // A browser shows a part once it sees the next boundary, so each is sent with the one that ends it.
      response.write(`--${BOUNDARY}\r\n`);
      try {
        for (let frame; (frame = await pictures.next(frame?.metadata.id, signal));) {
          const { bytes } = await pictures.encode(frame, { ...query, format: 'jpeg' });
          response.write(`Content-Type: image/jpeg\r\nContent-Length: ${bytes.length}\r\n`);
          response.write(`Framewire-Frame: ${frameHeader(frame)}\r\n\r\n`);
          response.write(bytes);
          response.write(`\r\n--${BOUNDARY}\r\n`);
          await streams.drained(response, signal);
        }
      } catch (error) {
        const { code, message } = toPlainError(error);
        daemon.logger.warn({ camera: camera.name, code }, `A live picture has ended: ${message}`);
      }
      response.end();
    },
  }),
];
