// PFNC spells out a format's layout in its name, so the table needs only names and numbers.
import type { BayerOrder, Packing, PixelFormatInfo } from './types.js';

type Samples = Pick<PixelFormatInfo, 'family' | 'components' | 'bayerOrder' | 'colorSpace'>;

const BAYER_ORDERS: Readonly<Record<string, BayerOrder>> = { RG: 'RGGB', GR: 'GRBG', GB: 'GBRG', BG: 'BGGR' };
const DEFAULT_YUV_ORDERS: Readonly<Record<string, string>> = { 411: 'YYUYYV', 422: 'YUYV', 444: 'YUV' };
const ODD_PACKINGS: Readonly<Record<string, Packing>> = {
  RGB10p32: 'lsb32',
  RGB10V1Packed: 'gige32',
  RGB565p: '565',
  BGR565p: '565',
};

/** What comes before the bit count, the count, and what follows it. */
const NAME = /^(Y(?:UV|CbCr)(?:601_|709_|2020_)?(?:4[12][012]_)?|Coord3D_[ABC]+|SCF1[A-Z]+|[A-Za-z]+)(565|\d\d?)(.*)$/;

function yuvSamples(stem: string, suffix: string): Samples {
  const standard = /601|709|2020/.exec(stem)?.[0] as '601' | '709' | '2020' | undefined;
  const order = suffix
    .replaceAll('Cb', 'U')
    .replaceAll('Cr', 'V')
    .replace(/[^YUV]/g, '');
  const subsampling = /4[12][012]/.exec(stem)?.[0] ?? '444';
  return {
    family: 'yuv',
    components: subsampling === '420' ? `YY${order}` : order || DEFAULT_YUV_ORDERS[subsampling],
    colorSpace: standard ? `bt${standard}` : 'full',
  };
}

function samplesOf(stem: string, suffix: string): Samples {
  if (stem.startsWith('Y')) return yuvSamples(stem, suffix);
  if (stem.startsWith('Bayer')) return { family: 'bayer', components: 'Y', bayerOrder: BAYER_ORDERS[stem.slice(5)] };
  if (/^(RGB|BGR)/.test(stem)) return { family: 'rgb', components: stem.toUpperCase() };
  if (stem.startsWith('Coord3D_')) return { family: 'coord3d', components: stem.slice(8) };
  if (stem.startsWith('BiColor')) return { family: 'filter', components: stem.slice(7) };
  if (stem.startsWith('SCF')) return { family: 'filter', components: 'Y' };
  if (stem === 'Confidence') return { family: 'confidence', components: 'Y' };
  if (stem === 'Data') return { family: 'data', components: 'Y' };
  return { family: 'mono', components: stem === 'Mono' ? 'Y' : stem };
}

function packingOf(name: string, suffix: string): Packing {
  if (name in ODD_PACKINGS) return ODD_PACKINGS[name];
  if (suffix.endsWith('Packed')) return 'gige';
  return suffix.startsWith('p') || suffix === '_Deprecated' ? 'lsb' : 'none';
}

/** Reads a format's layout from its PFNC name. */
export function describeName(name: string): Omit<PixelFormatInfo, 'code' | 'name' | 'aliases' | 'bitsPerPixel'> {
  const [, stem, bits, suffix] = NAME.exec(name) as RegExpExecArray;
  return {
    ...samplesOf(stem, suffix),
    significantBits: bits === '565' ? 6 : Number(bits),
    sampleType: suffix.startsWith('f') ? 'float' : suffix.startsWith('s') ? 'signed' : 'unsigned',
    packing: packingOf(name, suffix),
    layout: suffix.endsWith('_Planar') ? 'planar' : suffix.endsWith('_Semiplanar') ? 'semiplanar' : 'interleaved',
  };
}
