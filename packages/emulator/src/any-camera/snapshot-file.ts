// The snapshot file: JSON with a camera's names, its description, and the registers that could be read.
import { FramewireError, messageOf } from '@framewire/base';
import { asBuffer, toHex } from '@framewire/layout';

/** The camera that the emulator is to be. Of a bare description there is only `xml`. */
export interface Original {
  xml: string;
  camera?: Record<(typeof NAMES)[number], string>;
  registers?: { address: number; data: Uint8Array }[];
}

const FORMAT = 'framewire-snapshot';
const VERSION = 1;
const NAMES = ['vendor', 'model', 'version', 'serial', 'userName'] as const;

export function encodeSnapshot({ xml, camera, registers }: Required<Original>): string {
  const entries = registers.map(({ address, data }) => [toHex(address), asBuffer(data).toString('hex')]);
  const file = { format: FORMAT, version: VERSION, camera, registers: Object.fromEntries(entries), xml };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}

function invalid(problem: string): FramewireError {
  return new FramewireError('INVALID_SNAPSHOT', `The snapshot is damaged: ${problem}. Take it anew.`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function decodeRegister([address, bytes]: [string, unknown]): { address: number; data: Uint8Array } {
  if (!/^0x[\da-f]{1,8}$/i.test(address)) throw invalid(`${JSON.stringify(address.slice(0, 40))} is no address`);
  const data = Buffer.from(String(bytes), 'hex');
  if (typeof bytes !== 'string' || 2 * data.length !== bytes.length) {
    throw invalid(`the register at ${address} does not hold hexadecimal bytes`);
  }
  return { address: Number(address), data };
}

export function decodeSnapshot(text: string): Required<Original> {
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch (error) {
    throw invalid(messageOf(error));
  }
  if (!isRecord(file) || file.format !== FORMAT) {
    throw new FramewireError('INVALID_SNAPSHOT', 'This JSON is no snapshot. `framewire snapshot` makes one.');
  }
  if (file.version !== VERSION) {
    const message = `The snapshot has version ${JSON.stringify(file.version)}, and this Framewire reads ${VERSION}. Update it.`;
    throw new FramewireError('UNSUPPORTED_VERSION', message);
  }
  const { xml, camera, registers } = file;
  if (typeof xml !== 'string') throw invalid('it has no description');
  if (!isRecord(registers)) throw invalid('it has no registers');
  const missing = NAMES.find((name) => !isRecord(camera) || typeof camera[name] !== 'string');
  if (missing) throw invalid(`it lacks the camera's ${missing}`);
  return {
    xml,
    camera: camera as Required<Original>['camera'],
    registers: Object.entries(registers).map(decodeRegister),
  };
}
