// The exhaustive search runs tile by tile, so that its maps stay in the cache and its memory is the same for any scene.

export const MAX_TILE_WIDTH = 128;
export const MAX_TILE_HEIGHT = 64;

/** The positions to try, and around them a margin that the pattern can reach. In the plane's pixels. */
@unmanaged
export class Tile {
  x: i32;
  y: i32;
  width: i32;
  height: i32;
  reachX: i32;
  reachY: i32;
  /** Cells in a row of a map with its margin: a multiple of 16, with room for the width rounded up to 32. */
  columns: i32;
  /** Rows of such a map, with room for an even height. */
  rows: i32;
  /** Room for 16 bytes for each of those cells. */
  maps: usize;
  /** Room for the pattern at one pose: 16 bytes for each pixel within reach, or for each edge. */
  taps: usize;
}

export const tile = changetype<Tile>(memory.data(offsetof<Tile>(), 16));

export function setTile(
  x: i32,
  y: i32,
  width: i32,
  height: i32,
  reachX: i32,
  reachY: i32,
  maps: usize,
  taps: usize,
): void {
  tile.x = x;
  tile.y = y;
  tile.width = width;
  tile.height = height;
  tile.reachX = reachX;
  tile.reachY = reachY;
  tile.columns = (((width + 31) & ~31) + 2 * reachX + 2 + 15) & ~15;
  tile.rows = height + 2 * reachY + 1;
  tile.maps = maps;
  tile.taps = taps;
}
