import { isFramewireError } from '@framewire/base';
import { withCleanUp } from '../live/operations.js';
import type { NodeMap } from '../node-map.js';
import { isWritable } from '../types.js';

const BRACKET_TIMEOUT = 2000;

/** These belong to the present connection. Loading another's would cut off control or send the stream elsewhere. */
export const CONNECTION_STATE =
  /^(TLParamsLocked|GevCCP|GevPrimaryApplication\w*|GevMC(PHostPort|DA)|GevSC(DA|PHostPort|PInterfaceIndex|PSFireTestPacket))$/;

/** Writable, yet no setting: saved only where the vendor marks them as streamable. */
export const NOT_A_SETTING = new RegExp(
  [
    '^(File|UserSet|Firmware|Serial(Port|Transmit|Receive)|Test(?!Pattern|Image)|Chunk(?!ModeActive|Enable|Selector))',
    '^Gev(Current|Persistent|Heartbeat|GVCP)',
    '^Device(UserID|LinkHeartbeat)',
    'Password',
    '^(Counter|Timer|Encoder)Value$',
  ].join('|'),
);

async function executeIfOffered(features: NodeMap, name: string): Promise<void> {
  if (!features.has(name)) return;
  const { type, access } = await features.inspect(name);
  if (type !== 'command' || !isWritable(access)) return;
  await features.execute(name, { wait: true, timeout: BRACKET_TIMEOUT }).catch((error: unknown) => {
    // Not every camera clears these commands. If it has stopped answering, the next call says so.
    if (!isFramewireError(error, 'TIMEOUT')) throw error;
  });
}

/** Runs `job` between the standard commands `<prefix>Start` and `<prefix>End`, if the camera has them. */
export async function bracketed<T>(features: NodeMap, prefix: string, job: () => Promise<T>): Promise<T> {
  await executeIfOffered(features, `${prefix}Start`);
  return withCleanUp(job, () => executeIfOffered(features, `${prefix}End`));
}
