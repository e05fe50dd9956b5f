import { FramewireError } from '@framewire/base';
import { toHex } from '@framewire/layout';
import { nameIn, Status } from './wire/index.js';

const EXPLANATIONS: Readonly<Record<number, string>> = {
  [Status.NOT_IMPLEMENTED]: 'it does not have this command',
  [Status.INVALID_PARAMETER]: 'it does not accept this value or length',
  [Status.INVALID_ADDRESS]: 'it has nothing at this address',
  [Status.WRITE_PROTECT]: 'this cannot be written',
  [Status.BAD_ALIGNMENT]: 'the address and length must be multiples of 4',
  [Status.ACCESS_DENIED]: 'this is locked now, or another program has control',
  [Status.BUSY]: 'it stayed busy, so try again later',
  [Status.NO_REF_TIME]: 'its clock is not synchronised, so enable PTP',
  [Status.OVERFLOW]: 'its queue is full',
  [Status.ACTION_LATE]: 'the scheduled time had passed',
};

/** The name of a status code, or its number for one that the vendor defines. */
export function statusName(status: number): string {
  return nameIn(Status, status) ?? toHex(status);
}

/** The error for a refusal. Its code is the status's name; the unspecified and the vendors' own are DEVICE_ERROR. */
export function statusError(status: number, attempt: string): FramewireError {
  const name = nameIn(Status, status);
  const label = name ? `${name} (${toHex(status)})` : `status ${toHex(status)}`;
  const explanation = EXPLANATIONS[status] ? `: ${EXPLANATIONS[status]}` : '';
  const code = name && status !== Status.ERROR ? name : 'DEVICE_ERROR';
  return new FramewireError(code, `The camera refused to ${attempt} with ${label}${explanation}.`, {
    details: { status },
  });
}

/** Whether the device answered, and said no. */
export function isRefusal(error: unknown): error is FramewireError {
  return error instanceof FramewireError && 'status' in error.details;
}

/** For registers that a device may lack: a refusal becomes undefined. */
export async function unlessRefused<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
