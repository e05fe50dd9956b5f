import { DROP_FOURTH_8 } from './color';
import { storeInterleaved } from './lanes';

/** Eight samples of one kind, times 128. */
function pick(bytes: v128, picks: usize): v128 {
  return i16x8.shr_u(i8x16.swizzle(bytes, v128.load(picks)), 1);
}

function weighed(samples: v128, weight: usize): v128 {
  return i16x8.q15mulr_sat_s(samples, v128.load16_splat(weight));
}

/** One channel of eight pixels, from their weighed luma in 32nds of a level. */
function channel(luma: v128, u: v128, v: v128, terms: usize): v128 {
  const chroma = i16x8.add(inline.always(weighed(u, terms)), inline.always(weighed(v, terms + 2)));
  return i16x8.shr_s(i16x8.add(i16x8.add(luma, v128.load16_splat(terms, 4)), chroma), 5);
}

/**
 * Turns `count` pixels of 8-bit 4:2:2 into RGB. `picks` holds three swizzles, which bring Y, U and V to the high bytes
 * of eight lanes. `terms` holds i16: the weight of Y, and for each channel those of U and V and an offset. Weights are
 * in 8192ths, and offsets in 32nds of a level.
 */
export function yuv422ToRgb(from: usize, to: usize, count: usize, picks: usize, terms: usize): void {
  const keep = v128.load(DROP_FOURTH_8);
  for (const end = from + 2 * count; from < end; from += 32, to += 48) {
    const first = v128.load(from);
    const y0 = inline.always(weighed(inline.always(pick(first, picks)), terms));
    const u0 = inline.always(pick(first, picks + 16));
    const v0 = inline.always(pick(first, picks + 32));
    const second = v128.load(from, 16);
    const y1 = inline.always(weighed(inline.always(pick(second, picks)), terms));
    const u1 = inline.always(pick(second, picks + 16));
    const v1 = inline.always(pick(second, picks + 32));
    const red = i8x16.narrow_i16x8_u(
      inline.always(channel(y0, u0, v0, terms + 2)),
      inline.always(channel(y1, u1, v1, terms + 2)),
    );
    const green = i8x16.narrow_i16x8_u(
      inline.always(channel(y0, u0, v0, terms + 8)),
      inline.always(channel(y1, u1, v1, terms + 8)),
    );
    const blue = i8x16.narrow_i16x8_u(
      inline.always(channel(y0, u0, v0, terms + 14)),
      inline.always(channel(y1, u1, v1, terms + 14)),
    );
    inline.always(storeInterleaved<u8, u16>(to, red, green, blue, blue, keep));
  }
}
