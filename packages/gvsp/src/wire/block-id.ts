// Block ids start at 1 and skip 0 when they wrap, in 16 bits or in 64.

function cycle(extended: boolean): bigint {
  return extended ? 0xffff_ffff_ffff_ffffn : 0xffffn;
}

/** The id that lies `steps` after `id`, or before it. */
export function advanceBlockId(id: bigint, steps: number, extended: boolean): bigint {
  const length = cycle(extended);
  return ((((id - 1n + BigInt(steps)) % length) + length) % length) + 1n;
}

/** Steps from one id to another, the shorter way round: negative when `to` is the older. */
export function blockIdDistance(from: bigint, to: bigint, extended: boolean): number {
  const length = cycle(extended);
  const forward = (((to - from) % length) + length) % length;
  return Number(forward > length / 2n ? forward - length : forward);
}
