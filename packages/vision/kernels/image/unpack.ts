/** Reads a stream of samples of up to 14 bits, lowest bit first, into 16-bit words. */
export function unpackLsb(from: usize, to: usize, count: usize, bits: u32): void {
  if (bits > 12) {
    for (let i: usize = 0, bit: usize = 0; i < count; i++, bit += bits) {
      store<u16>(to + 2 * i, (load<u32>(from + (bit >> 3)) >> ((<u32>bit) & 7)) & ((1 << bits) - 1));
    }
    return;
  }
  // Eight samples take `bits` bytes. Each lane gets the two bytes that hold its sample, and lifts the sample to the top.
  const tables = memory.data(32);
  for (let lane: u32 = 0; lane < 8; lane++) {
    store<u16>(tables + 2 * lane, ((lane * bits) >> 3) * 0x101 + 0x100);
    store<u16>(tables + 2 * lane, (<u32>1) << (16 - bits - ((lane * bits) & 7)), 16);
  }
  const pairs = v128.load(tables);
  const lifts = v128.load(tables, 16);
  for (const end = to + 2 * count; to < end; from += bits, to += 16) {
    v128.store(to, i16x8.shr_u(i16x8.mul(i8x16.swizzle(v128.load(from), pairs), lifts), 16 - bits));
  }
}

/** Reads pairs of 10- or 12-bit samples from three bytes each, into 16-bit words. */
export function unpackGige(from: usize, to: usize, count: usize, bits: u32): void {
  const pairs = i8x16(1, 0, 1, 2, 4, 3, 4, 5, 7, 6, 7, 8, 10, 9, 10, 11);
  const lowMask = i16x8.splat(<i16>(((<u32>1) << (bits - 8)) - 1));
  for (const end = to + 2 * count; to < end; from += 12, to += 16) {
    const words = i8x16.swizzle(v128.load(from), pairs);
    const nibbles = v128.bitselect(words, i16x8.shr_u(words, 4), i32x4.splat(0xffff));
    v128.store(to, v128.or(i16x8.shl(i16x8.shr_u(words, 8), bits - 8), v128.and(nibbles, lowMask)));
  }
}

function rescaleAs<From, To>(
  from: usize,
  to: usize,
  count: usize,
  flip: u16,
  most: u16,
  factor: u16,
  shift: i32,
): void {
  const flips = i16x8.splat(flip);
  const limits = i16x8.splat(most);
  const factors = i16x8.splat(factor);
  for (const end = to + count * sizeof<To>(); to < end; from += 8 * sizeof<From>(), to += 8 * sizeof<To>()) {
    const words = sizeof<From>() === 1 ? v128.load8x8_u(from) : v128.load(from);
    const result = i16x8.shr_u(i16x8.mul(i16x8.min_u(v128.xor(words, flips), limits), factors), shift);
    if (sizeof<To>() === 2) v128.store(to, result);
    else v128.store64_lane(to, i8x16.narrow_i16x8_u(result, result), 0);
  }
}

/** Writes `min(sample ^ flip, most) * factor >> shift`, which must fit. */
export function rescale(
  fromWide: bool,
  from: usize,
  toWide: bool,
  to: usize,
  count: usize,
  flip: u16,
  most: u16,
  factor: u16,
  shift: i32,
): void {
  if (fromWide && toWide) rescaleAs<u16, u16>(from, to, count, flip, most, factor, shift);
  else if (fromWide) rescaleAs<u16, u8>(from, to, count, flip, most, factor, shift);
  else if (toWide) rescaleAs<u8, u16>(from, to, count, flip, most, factor, shift);
  else rescaleAs<u8, u8>(from, to, count, flip, most, factor, shift);
}
