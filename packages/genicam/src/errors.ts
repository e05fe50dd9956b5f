import { FramewireError, isFramewireError, messageOf } from '@framewire/base';

export function invalidDescription(problem: string): FramewireError {
  return new FramewireError('INVALID_DESCRIPTION', `The camera description is damaged: ${problem}.`);
}

export function limitExceeded(problem: string): FramewireError {
  return new FramewireError('LIMIT_EXCEEDED', `${problem}.`);
}

/** Makes sure that an error names the feature that the user asked for, keeping its code. */
export function aboutFeature(error: unknown, action: string, feature: string): unknown {
  if (!(error instanceof Error)) return error;
  const ours = isFramewireError(error);
  if (ours && error.details.feature === feature) return error;
  return new FramewireError(ours ? error.code : 'PORT_ERROR', `Cannot ${action} ${feature}: ${messageOf(error)}`, {
    cause: error,
    details: { ...(ours ? error.details : {}), feature },
  });
}

/** An error whose message starts with the feature's name. */
export function featureError(code: string, feature: string, rest: string, details: object = {}): FramewireError {
  return new FramewireError(code, `${feature} ${rest}`, { details: { ...details, feature } });
}

/** Text from a file or a user, made short and printable for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
