// The page's arithmetic. scripts/interop/viewer.test.ts tests the rest, in a browser.
import { expect } from 'chai';
import type { FeatureBody } from '../http/schemas.js';
import { labelOf, rangeText, sliderScale, snap, valueText } from './feature-values.js';
import { measureLevels, pixelAt, samplesFromRaw, toRgba } from './samples.js';
import { regionBetween, View } from './view.js';

describe('the page', () => {
  it('zooms about the pointer, and keeps the picture in sight', () => {
    const view = Object.assign(new View(), {
      screen: { width: 420, height: 420 },
      picture: { width: 800, height: 600 },
    });
    expect(view.toScreen({ x: 0, y: 0 })).to.eql({ x: 10, y: 60 });
    view.zoomTo(4, { x: 110, y: 110 });
    expect(view.toPicture({ x: 110, y: 110 })).to.eql({ x: 200, y: 100 });
    view.pan(1e6, 1e6);
    expect(view.toScreen({ x: 0, y: 0 })).to.eql({ x: 210, y: 210 });
  });

  it('makes a region of a drag in any direction, within the picture', () => {
    const region = regionBetween({ x: 120, y: 30.4 }, { x: 9.6, y: -5 }, { width: 100, height: 100 });
    expect(region).to.eql({ x: 10, y: 0, width: 90, height: 30 });
  });

  it('reads 16-bit samples exactly', () => {
    const samples = samplesFromRaw(Uint16Array.of(1, 0x200, 0x300, 0xffff, 5, 6).buffer, { width: 2, height: 1 });
    expect(pixelAt(samples, 1, 0)).to.eql([0xffff, 5, 6]);
    expect([...toRgba(samples)]).to.eql([0, 2, 3, 255, 255, 0, 0, 255]);
    expect(measureLevels(samples)).to.include({ min: 1, max: 0xffff, saturated: 1 / 6 });
  });

  it('offers only values that a feature takes', () => {
    const width: FeatureBody = { name: 'Width', type: 'integer', min: 20, max: 100, inc: 24, unit: 'px' };
    expect([-5, 33, 1000].map((value) => snap(value, width))).to.eql([20, 44, 92]);
    expect(rangeText(width)).to.equal('20 to 100 px, in steps of 24');
    expect(snap(7, { name: 'Wide', type: 'integer', min: '-9223372036854775808', inc: 1 })).to.equal(7);
    expect(sliderScale({ ...width, representation: 'IPV4Address' })).to.equal(undefined);
    expect(sliderScale({ name: 'ExposureTime', type: 'float', min: 10, max: 1e7 })!.value(0.5)).to.equal(10_000);
  });

  it('sets the words of a name apart', () => {
    const labels = ['OffsetX', 'GevSCPSPacketSize', 'GevIPv4'].map((name) => labelOf({ name }));
    expect(labels).to.eql(['Offset X', 'Gev SCPS Packet Size', 'Gev IPv4']);
  });

  it('shows a float without its rounding noise', () => {
    const shown = [0.1 + 0.2, 1234567.25, 0].map((value) => valueText({ name: 'Gain', type: 'float', value }));
    expect(shown).to.eql(['0.3', '1234567.25', '0']);
  });
});
