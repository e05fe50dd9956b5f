export function ipToNumber(address: string): number {
  return address.split('.').reduce((value, part) => value * 256 + Number(part), 0);
}

export function numberToIp(value: number): string {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff).join('.');
}

export function inSameSubnet(a: string, b: string, subnetMask: string): boolean {
  return ((ipToNumber(a) ^ ipToNumber(b)) & ipToNumber(subnetMask)) === 0;
}

export function broadcastAddress(address: string, subnetMask: string): string {
  return numberToIp(ipToNumber(address) | ~ipToNumber(subnetMask));
}

export function isMulticast(address: string): boolean {
  return ipToNumber(address) >>> 28 === 0xe;
}

/** A MAC address in lower case with colons, from that form or one with dashes or dots. Otherwise undefined. */
export function normalizeMac(text: string): string | undefined {
  if (!/^[\da-f]{2}([:-][\da-f]{2}){5}$|^[\da-f]{4}(\.[\da-f]{4}){2}$/i.test(text)) return undefined;
  return text
    .toLowerCase()
    .match(/[\da-f]{2}/g)
    ?.join(':');
}

/** `0x` and upper-case digits, as register addresses and status codes are written. */
export function toHex(value: number | bigint, digits = 4): string {
  return `0x${value.toString(16).toUpperCase().padStart(digits, '0')}`;
}
