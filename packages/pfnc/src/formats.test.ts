import { expect } from 'chai';
import { ALIASES } from './aliases.js';
import { bitsPerPixel, findPixelFormat, PIXEL_FORMATS, pixelFormatName } from './formats.js';

describe('pixel formats', () => {
  it('are found by code, name, older name and hexadecimal text', () => {
    for (const key of [0x0210001f, 'YUV422_8_UYVY', 'YUV422Packed', 'yuv422packed', '0x0210001F']) {
      expect(findPixelFormat(key)).include({ name: 'YUV422_8_UYVY', bitsPerPixel: 16, components: 'UYVY' });
    }
    for (const [alias, name] of Object.entries(ALIASES)) expect(findPixelFormat(alias)?.name).equal(name);
    for (const key of [0, '', 'constructor', 'Mono9']) expect(findPixelFormat(key)).equal(undefined);
  });

  it('are described by their names', () => {
    expect(findPixelFormat('BayerGB12Packed')).include({ bayerOrder: 'GBRG', packing: 'gige', significantBits: 12 });
    expect(findPixelFormat('Mono10p')).include({ code: 0x010a0046, packing: 'lsb', family: 'mono' });
    expect(findPixelFormat('YCbCr709_422_10p_CbYCrY')).include({
      colorSpace: 'bt709',
      significantBits: 10,
      components: 'UYVY',
    });
    expect(findPixelFormat('Coord3D_ABC32f_Planar')).include({
      sampleType: 'float',
      layout: 'planar',
      components: 'ABC',
    });
  });

  it('have serial numbers of their own, and names that agree with the size in their codes', () => {
    expect(new Set(PIXEL_FORMATS.map(({ code }) => code & 0xffff)).size).equal(PIXEL_FORMATS.length);
    for (const { name, family, components, packing, significantBits, bitsPerPixel } of PIXEL_FORMATS) {
      if (packing !== 'none' && packing !== 'lsb') continue;
      const pixels = family === 'yuv' ? components.split('Y').length - 1 : name.startsWith('BiColor') ? 2 : 1;
      const sampleBits = packing === 'lsb' ? significantBits : 8 * Math.ceil(significantBits / 8);
      expect((sampleBits * components.length) / pixels, name).equal(bitsPerPixel);
    }
  });

  it("give a vendor's own code a name and a size", () => {
    expect([pixelFormatName(0x01080001), pixelFormatName(0x810c0001), bitsPerPixel(0x810c0001)]).deep.equal([
      'Mono8',
      '0x810c0001',
      12,
    ]);
  });
});
