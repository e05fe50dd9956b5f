// The constants of ITU-T T.81.

export const MARKERS = {
  baseline: 0xc0,
  extended: 0xc1,
  progressive: 0xc2,
  huffmanTables: 0xc4,
  firstRestart: 0xd0,
  startOfImage: 0xd8,
  endOfImage: 0xd9,
  startOfScan: 0xda,
  quantizationTables: 0xdb,
  restartInterval: 0xdd,
  jfif: 0xe0,
  exif: 0xe1,
  adobe: 0xee,
};

function zigzagRank(index: number): number {
  const [x, y] = [index & 7, index >> 3];
  return 8 * (x + y) + ((x + y) % 2 ? y : x);
}

/** The place in a block of each coefficient, in the order of the file. */
export const ZIGZAG = Uint8Array.from({ length: 64 }, (_, i) => i).sort((a, b) => zigzagRank(a) - zigzagRank(b));

/** √2·cos((2x + 1)uπ/16) in 13 bits for x below 4, rounded as libjpeg rounds it, so that both decode to the same pixels. */
const HALF_BASIS = [
  [8192, 11363, 10703, 9633, 8192, 6437, 4433, 2260],
  [8192, 9633, 4433, -2259, -8192, -11362, -10704, -6436],
  [8192, 6437, -4433, -11362, -8192, 2261, 10704, 9633],
  [8192, 2260, -10703, -6436, 8192, 9633, -4433, -11363],
];

const basisAt = (x: number, u: number): number => (x < 4 ? HALF_BASIS[x][u] : HALF_BASIS[7 - x][u] * (-1) ** u);

/** The matrix of the cosine transform, and then its transpose. */
export const DCT_BASIS = Int32Array.from({ length: 128 }, (_, i) =>
  i < 64 ? basisAt(i >> 3, i & 7) : basisAt(i & 7, (i >> 3) & 7),
);

/** Annex K's quantization steps for luma and for chroma, row by row. Steps that are left out are 99. */
export const QUANTIZATION = [
  [
    [16, 11, 10, 16, 24, 40, 51, 61],
    [12, 12, 14, 19, 26, 58, 60, 55],
    [14, 13, 16, 24, 40, 57, 69, 56],
    [14, 17, 22, 29, 51, 87, 80, 62],
    [18, 22, 37, 56, 68, 109, 103, 77],
    [24, 35, 55, 64, 81, 104, 113, 92],
    [49, 64, 78, 87, 103, 121, 120, 101],
    [72, 92, 95, 98, 112, 100, 103],
  ],
  [
    [17, 18, 24, 47],
    [18, 21, 26, 66],
    [24, 26, 56],
    [47, 66],
  ],
].map((rows) => Int32Array.from({ length: 64 }, (_, i) => rows[i >> 3]?.[i & 7] ?? 99));

/** A Huffman table as a file holds it: how many codes there are of each length from 1 to 16, and their symbols. */
export interface HuffmanSpec {
  counts: ArrayLike<number>;
  symbols: ArrayLike<number>;
}

const DC_SYMBOLS = Array.from({ length: 12 }, (_, size) => size);

/** The symbols with codes shorter than 16 bits are listed; the rest follow in rising order. */
function acSymbols(hex: string): number[] {
  const listed = hex.split(' ').map((byte) => parseInt(byte, 16));
  const sized = Array.from({ length: 160 }, (_, i) => 16 * Math.floor(i / 10) + (i % 10) + 1);
  return [...listed, ...sized.filter((symbol) => !listed.includes(symbol))];
}

/** Annex K's Huffman tables, by the byte that names them: 0x00 and 0x01 for DC, 0x10 and 0x11 for AC. */
export const HUFFMAN_SPECS: ReadonlyMap<number, HuffmanSpec> = new Map([
  [0x00, { counts: [0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0], symbols: DC_SYMBOLS }],
  [
    0x10,
    {
      counts: [0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125],
      symbols: acSymbols(
        '01 02 03 00 04 11 05 12 21 31 41 06 13 51 61 07 22 71 14 32 81 91 a1 08 23 42 b1 c1 15 52 d1 f0 24 33 62 72 82',
      ),
    },
  ],
  [0x01, { counts: [0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0], symbols: DC_SYMBOLS }],
  [
    0x11,
    {
      counts: [0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119],
      symbols: acSymbols(
        '00 01 02 03 11 04 05 21 31 06 12 41 51 07 61 71 13 22 32 81 08 14 42 91 a1 b1 c1 09 23 33 52 f0 15 62 72 d1 0a 16 24 34 e1 25 f1',
      ),
    },
  ],
]);

export function forEachCode(
  { counts, symbols }: HuffmanSpec,
  visit: (symbol: number, code: number, length: number) => void,
): void {
  for (let length = 1, code = 0, index = 0; length <= 16; length++, code <<= 1) {
    for (let i = 0; i < counts[length - 1]; i++) visit(symbols[index++], code++, length);
  }
}
