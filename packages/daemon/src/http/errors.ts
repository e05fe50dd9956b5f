import { isFramewireError, messageOf } from '@framewire/base';
import type { ErrorBody } from './schemas.js';

const CODES_BY_STATUS: Record<number, string[]> = {
  400: ['INVALID_ARGUMENT'],
  401: ['UNAUTHORIZED'],
  403: ['FOREIGN_HOST', 'FOREIGN_ORIGIN'],
  404: ['NOT_FOUND', 'UNKNOWN_CAMERA', 'UNKNOWN_FEATURE', 'NO_PATTERN', 'FRAME_GONE'],
  405: ['METHOD_NOT_ALLOWED'],
  409: ['LOCKED', 'NOT_AVAILABLE', 'NOT_IMPLEMENTED', 'NOT_WRITABLE', 'NOT_READABLE', 'ACCESS_DENIED', 'NO_FRAME'],
  422: [
    'OUT_OF_RANGE',
    'WRONG_TYPE',
    'BLANK_PATTERN',
    'INVALID_PATTERN',
    'UNSUPPORTED_VERSION',
    'NOT_SUPPORTED',
    'LIMIT_EXCEEDED',
  ],
  429: ['TOO_MANY_REQUESTS'],
  500: ['INTERNAL', 'WORKER_FAILED'],
  503: ['NOT_CONNECTED', 'CAMERA_LOST', 'CLOSED', 'ABORTED', 'BUSY'],
  504: ['TIMEOUT'],
};

/** Any other code of ours is the camera's own refusal or fault. */
const BAD_GATEWAY = 502;

export interface Failure {
  status: number;
  body: ErrorBody;
}

const failure = (status: number, code: string, message: string): Failure => ({
  status,
  body: { error: { code, message } },
});

/** The answer for whatever a route or Fastify has thrown. `bodyLimit` is the route's, in bytes. */
export function toFailure(error: unknown, bodyLimit?: number): Failure {
  if (isFramewireError(error)) {
    const status = Object.keys(CODES_BY_STATUS).find((key) => CODES_BY_STATUS[Number(key)].includes(error.code));
    return failure(Number(status ?? BAD_GATEWAY), error.code, error.message);
  }
  const status = (error as { statusCode?: number } | undefined)?.statusCode ?? 500;
  if (status === 413) return failure(status, 'LIMIT_EXCEEDED', `The body may have at most ${bodyLimit} bytes.`);
  if (status === 415) {
    return failure(status, 'INVALID_ARGUMENT', 'Send the body as JSON, with Content-Type: application/json.');
  }
  return failure(status, status < 500 ? 'INVALID_ARGUMENT' : 'INTERNAL', messageOf(error));
}
