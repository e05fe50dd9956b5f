import { FramewireError, isFramewireError, messageOf } from '@framewire/base';
import { JetStreamApiError } from '@nats-io/jetstream';
import { AuthorizationError, PermissionViolationError, UserAuthenticationExpiredError } from '@nats-io/transport-node';

/** JetStream's numbers for its errors. */
export const ApiCode = {
  CONSUMER_NOT_FOUND: 10014,
  SEQUENCE_NOT_FOUND: 10043,
  NOT_DELETED: 10057,
  STREAM_NOT_FOUND: 10059,
} as const;

const REFUSALS = [AuthorizationError, PermissionViolationError, UserAuthenticationExpiredError];

/** For `catch`: turns some of JetStream's errors into undefined. */
export function unless(...codes: number[]): (error: unknown) => undefined {
  return (error) => {
    if (error instanceof JetStreamApiError && codes.includes(error.code)) return undefined;
    throw error;
  };
}

function classify(error: unknown): [code: string, what: string, cure: string] {
  const { cause, code, name } = Object(error) as NodeJS.ErrnoException;
  const message = messageOf(error);
  if (REFUSALS.some((kind) => error instanceof kind || cause instanceof kind)) {
    return [
      'ACCESS_DENIED',
      'refuses this client',
      'Check the credentials in the nats section, and their permissions.',
    ];
  }
  if (/tls|ssl|cert/i.test(`${code} ${message}`)) {
    return ['TLS_FAILED', 'made no secure connection', "Check nats.tls against the server's certificate."];
  }
  if (error instanceof JetStreamApiError && /maximum (bytes|messages) exceeded/.test(message)) {
    return [
      'STREAM_FULL',
      'has no room for frames',
      'Start more workers, or if there are to be none, keep the latest.',
    ];
  }
  if (error instanceof JetStreamApiError) {
    return ['NATS_REFUSED', 'refuses a request', "Check the server's limits against the sizes in the nats section."];
  }
  if (name === 'JetStreamNotEnabled') {
    return ['NATS_UNAVAILABLE', 'offers no JetStream, or has lost the stream', 'It must run with --jetstream.'];
  }
  return ['NATS_UNAVAILABLE', 'cannot be reached', 'Check that it runs, and the network to it.'];
}

export function natsError(error: unknown, server: string): FramewireError {
  if (isFramewireError(error)) return error;
  const [code, what, cure] = classify(error);
  const reason = messageOf(error).trim() || (error as NodeJS.ErrnoException).code;
  return new FramewireError(code, `The NATS server at ${server} ${what} (${reason}). ${cure}`, { cause: error });
}
