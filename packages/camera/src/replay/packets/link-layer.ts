const IPV4 = 0x0800;
/** 802.1Q, 802.1ad, and the outer tags that switches used before it. */
const VLAN_TAGS: readonly number[] = [0x8100, 0x88a8, 0x9100, 0x9200];

/** By LINKTYPE number: the header's size, and where it has an EtherType. Without one, IP tells its own version. */
const LINK_HEADERS: Readonly<Record<number, { size: number; etherTypeAt?: number }>> = {
  0: { size: 4 }, // Loopback of BSD, macOS and Windows
  1: { size: 14, etherTypeAt: 12 }, // Ethernet
  12: { size: 0 }, // Raw IP, as some systems number it
  14: { size: 0 },
  101: { size: 0 }, // Raw IP
  108: { size: 4 }, // Loopback of OpenBSD
  113: { size: 16, etherTypeAt: 14 }, // Linux cooked
  228: { size: 0 }, // Raw IPv4
  276: { size: 20, etherTypeAt: 0 }, // Linux cooked, version 2
};

export function isKnownLink(linkType: number): boolean {
  return linkType in LINK_HEADERS;
}

/** Where IP begins in a packet of a known link type. Undefined when the packet carries something else. */
export function ipOffset(linkType: number, bytes: Buffer): number | undefined {
  let { size, etherTypeAt } = LINK_HEADERS[linkType];
  if (etherTypeAt === undefined) return size;
  for (; size <= bytes.length; etherTypeAt = size + 2, size += 4) {
    const type = bytes.readUInt16BE(etherTypeAt);
    if (!VLAN_TAGS.includes(type)) return type === IPV4 ? size : undefined;
  }
  return undefined;
}
