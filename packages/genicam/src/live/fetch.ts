import { FramewireError, isFramewireError } from '@framewire/base';
import type { AddressRange, Port } from '../types.js';

/** What one GigE Vision READMEM can carry, rounded down. */
const MAX_JOINED_BYTES = 512;
/** These say nothing about one register: asking again for less would only repeat the wait. */
const LINK_FAILURES = ['TIMEOUT', 'CLOSED', 'ABORTED', 'CAMERA_LOST', 'NETWORK_ERROR'];

export type Fetched = Uint8Array | Error;

export const isLinkFailure = (error: unknown): boolean => isFramewireError(error, ...LINK_FAILURES);

/** For `catch`: lets a link's failure pass, and turns any other into no value. */
export function unlessLinkFailure(error: unknown): undefined {
  if (isLinkFailure(error)) throw error;
  return undefined;
}

const endOf = ({ address, length }: AddressRange): number => address + length;

function complete(result: Fetched | undefined, { address, length }: AddressRange): Fetched {
  if (result instanceof Error || result?.length === length) return result;
  const problem = `gave ${result?.length ?? 0} bytes where ${length} were asked for at 0x${address.toString(16)}`;
  return new FramewireError('PORT_ERROR', `The device ${problem}.`);
}

/** Reads ranges that touch one another with one `read`. */
async function readRun(port: Port, run: readonly AddressRange[]): Promise<Fetched[]> {
  const { address } = run[0];
  const length = Math.max(...run.map(endOf)) - address;
  const bytes = complete(await port.read(address, length), { address, length });
  if (bytes instanceof Error) throw bytes;
  return run.map((range) => bytes.subarray(range.address - address, endOf(range) - address));
}

/** Halves a group that the device refuses, until the refusal is pinned on single registers. */
async function readGroup(port: Port, ranges: readonly AddressRange[]): Promise<readonly Fetched[]> {
  try {
    return port.readMany && ranges.length > 1 ? await port.readMany(ranges) : await readRun(port, ranges);
  } catch (error) {
    if (isLinkFailure(error)) return ranges.map(() => error as Error);
    if (ranges.length === 1) return [error instanceof Error ? error : new Error(String(error))];
    const half = ranges.length >> 1;
    return fetchGroups(port, [ranges.slice(0, half), ranges.slice(half)]);
  }
}

async function fetchGroups(port: Port, groups: (readonly AddressRange[])[]): Promise<Fetched[]> {
  const results: Fetched[] = [];
  let failure: Fetched | undefined;
  for (const group of groups) {
    const answers = failure ? [] : await readGroup(port, group);
    group.forEach((range, i) => results.push(complete(failure ?? answers[i], range)));
    failure ??= answers.find(isLinkFailure);
  }
  return results;
}

/** Gaps are never bridged: cameras refuse to read addresses that they do not use. */
function runs(ranges: readonly AddressRange[]): AddressRange[][] {
  const found: AddressRange[][] = [];
  for (const range of ranges) {
    const run = found.at(-1);
    const touches = run && range.address <= endOf(run[run.length - 1]);
    if (touches && endOf(range) - run[0].address <= MAX_JOINED_BYTES) run.push(range);
    else found.push([range]);
  }
  return found;
}

/** The bytes of each range, or why they cannot be had. `ranges` are sorted by address. */
export function fetchRanges(port: Port, ranges: readonly AddressRange[]): Promise<Fetched[]> {
  return fetchGroups(port, port.readMany ? [ranges] : runs(ranges));
}
