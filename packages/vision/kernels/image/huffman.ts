// JPEG's entropy coder.

const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
// A channel's record holds i32: the last block's first coefficient, and two tables of 256 codes. A code is its bits
// times 256, plus their number.
const DC_CODES = 4;
const AC_CODES = 1028;
const CHANNEL_BYTES = 2052;
const ORDERED = memory.data(128, 16);

/** Copies a block to ORDERED in zigzag order, and gives a bit for each coefficient that is not 0. */
function arrange(block: usize, zigzag: usize): u64 {
  let nonzero: u64 = 0;
  for (let k: usize = 0; k < 64; k++) {
    const value = load<i16>(block + 2 * <usize>load<u8>(zigzag + k));
    store<i16>(ORDERED + 2 * k, value);
    nonzero |= (<u64>(value !== 0)) << k;
  }
  return nonzero;
}

/** Writes the low `count` bits, which fill whole bytes, with a 0 after each 0xff. */
function putBytes(to: usize, bits: u64, count: i32): usize {
  while (count > 0) {
    count -= 8;
    const byte = <u8>(bits >> count);
    store<u16>(to, byte);
    to += byte === 0xff ? 2 : 1;
  }
  return to;
}

/**
 * Codes one row of `blocks` blocks for each channel, taking a block of each in turn, and gives the bytes written.
 * `state` holds two i32, the bits that fill no byte yet and their number, and then the channels' records.
 */
export function encodeBlocks(
  from: usize,
  blocks: usize,
  channels: usize,
  zigzag: usize,
  state: usize,
  start: usize,
): usize {
  let pending = <u64>load<u32>(state);
  let count = load<i32>(state, 4);
  let to = start;
  for (let i: usize = 0; i < blocks * channels; i++) {
    const record = state + 8 + (i % channels) * CHANNEL_BYTES;
    const block = from + 128 * ((i % channels) * blocks + i / channels);
    let left = inline.always(arrange(block, zigzag)) & ~1;
    let value = <i32>load<i16>(block) - load<i32>(record);
    store<i32>(record, load<i16>(block));
    let codes = record + DC_CODES;
    for (let k = 0; ;) {
      const size = 32 - clz(abs(value));
      const code = load<u32>(codes + 4 * size);
      const length = <i32>(code & 0xff) + size;
      pending = (pending << length) | (((code >> 8) << size) | ((value + (value >> 31)) & ((1 << size) - 1)));
      count += length;
      if (count >= 32) {
        count -= 32;
        const word = <u32>(pending >> count);
        if ((word & 0x80808080 & ~(word + 0x01010101)) === 0) {
          store<u32>(to, bswap(word));
          to += 4;
        } else to = putBytes(to, word, 32);
      }
      if (k === 63) break;
      // Symbols without a value come round as the value 0.
      const zeros = <i32>ctz(left) - k - 1;
      if (left === 0 || zeros > 15) {
        codes = record + AC_CODES + 4 * (left === 0 ? END_OF_BLOCK : SIXTEEN_ZEROS);
        k = left === 0 ? 63 : k + 16;
        value = 0;
      } else {
        codes = record + AC_CODES + 64 * zeros;
        k += zeros + 1;
        value = load<i16>(ORDERED + 2 * k);
        left &= left - 1;
      }
    }
  }
  to = putBytes(to, pending >> (count & 7), count & ~7);
  store<u32>(state, (<u32>pending) & 0x7f);
  store<i32>(state, count & 7, 4);
  return to - start;
}
