// What some models do that nothing on the wire shows. All else is handled for every camera alike.
import type { DeviceInfo } from '@framewire/gvcp';

export interface Quirks {
  /** Sends 16-bit pixels high byte first, with the stream channel's flag clear. */
  bigEndianPixels?: boolean;
  /** Milliseconds that it needs between two runs. */
  settleDelay?: number;
}

const KNOWN: readonly (Quirks & { vendor: RegExp; model: RegExp })[] = [
  { vendor: /^(Point Grey|FLIR)/i, model: /BFLY-PGE-(31S4M|14S2C)/i, bigEndianPixels: true },
  { vendor: /^Basler/i, model: /acA1300-60gmNIR/i, settleDelay: 1000 },
];

export function quirksOf({ vendor, model }: DeviceInfo): Quirks {
  return KNOWN.find((entry) => entry.vendor.test(vendor) && entry.model.test(model)) ?? {};
}
