import { ipToNumber, normalizeMac, numberToIp } from '@framewire/layout';
import { Emulator } from './emulator.js';
import { toSetup, type EmulatorOptions } from './options.js';

function macAfter(mac: string, steps: number): string | undefined {
  const digits = ((parseInt(mac.replaceAll(':', ''), 16) + steps) % 2 ** 48).toString(16).padStart(12, '0');
  return normalizeMac(digits.replace(/..(?!$)/g, '$&:'));
}

/** Cameras that share a port need an address each. Names get a number, and the seeds differ. */
function optionsFor(index: number, options: EmulatorOptions): EmulatorOptions {
  const { address, port, device } = toSetup(options);
  const numbered = (text?: string): string | undefined => text && `${text}-${index + 1}`;
  return {
    ...options,
    address: port === 0 ? address : numberToIp(ipToNumber(address) + index),
    mac: options.mac && macAfter(device.mac, index),
    // Copies of one snapshot must not all have its serial number.
    serial:
      numbered(options.serial) ?? ((options.snapshot ?? options.xml) ? device.serial.slice(0, -2) + index : undefined),
    userName: numbered(options.userName),
    seed: ((options.seed ?? 1) + index) >>> 0,
  };
}

/** Starts `count` cameras of one kind: all of them, or none. */
export async function startSeveral(count: number, options: EmulatorOptions): Promise<Emulator[]> {
  const each = count === 1 ? [options] : Array.from({ length: count }, (_, index) => optionsFor(index, options));
  const results = await Promise.allSettled(each.map((one) => Emulator.start(one)));
  const emulators = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  const failure = results.find((result) => result.status === 'rejected');
  if (!failure) return emulators;
  await Promise.all(emulators.map((emulator) => emulator.stop()));
  throw failure.reason;
}
