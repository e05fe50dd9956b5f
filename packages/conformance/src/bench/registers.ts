// Bootstrap registers that several groups of checks use.
import { Bootstrap, streamRegister, TimestampControl } from '@framewire/gvcp';
import { ipToNumber } from '@framewire/layout';
import { skip } from '../check.js';
import type { Bench } from './bench.js';

const RECEIVING_CHANNEL = 0x80000000;

export async function needsStreamChannel(bench: Bench): Promise<void> {
  if ((await bench.read(Bootstrap.STREAM_CHANNEL_COUNT)) === 0) skip('the device has no stream channel');
  if ((await bench.read(streamRegister(0, 'PORT'))) & RECEIVING_CHANNEL) skip('its first channel receives');
}

/**
 * Takes control, and gives a register that holds a value exactly, with one that it does not hold now. It is the
 * stream's destination, which has no effect while the channel is closed.
 */
export async function scratchRegister(bench: Bench): Promise<{ address: number; value: number }> {
  await needsStreamChannel(bench);
  const address = streamRegister(0, 'DESTINATION');
  const ours = ipToNumber(bench.subject.localAddress);
  return { address, value: (await bench.preserve(address)) === ours ? 0 : ours };
}

async function readWide(bench: Bench, address: number): Promise<bigint> {
  return (BigInt(await bench.readOrZero(address)) << 32n) | BigInt(await bench.readOrZero(address + 4));
}

/** Ticks a second. A device without a frequency has no clock to check. */
export async function needsClock(bench: Bench): Promise<number> {
  return Number(await readWide(bench, Bootstrap.TICK_FREQUENCY_HIGH)) || skip('the device gives no tick frequency');
}

/** The device's time, and the span of ours within which it was taken. */
export async function latchClock(bench: Bench): Promise<{ ticks: bigint; from: number; to: number }> {
  await bench.control();
  const from = performance.now();
  await bench.write(Bootstrap.TIMESTAMP_CONTROL, TimestampControl.LATCH);
  const to = performance.now();
  return { ticks: await readWide(bench, Bootstrap.TIMESTAMP_HIGH), from, to };
}

export async function needsVersion2(bench: Bench): Promise<void> {
  if ((await bench.read(Bootstrap.VERSION)) >>> 16 < 2) skip('the device is older than version 2.0');
}
