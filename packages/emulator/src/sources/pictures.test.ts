import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { decodeImage, encodeImage, Image } from '@framewire/vision';
import { expect } from 'chai';
import { defaultCamera } from '../camera/default-camera.js';
import { Simulation } from '../testing/simulation.js';
import { openSource } from './open.js';
import { Pictures } from './pictures.js';
import type { FrameRequest } from './source.js';

type Values = Parameters<Simulation['set']>[0];

const gray = (width: number, ...samples: number[]): Image =>
  new Image({ width, height: samples.length / width, data: Uint8Array.from(samples) });
const SCENE = gray(4, 10, 20, 30, 40, 50, 60, 70, 80);

/** The request that a camera with a sensor of the scene's size makes after these settings. */
function requestFor(values: Values, { width, height }: { width: number; height: number } = SCENE): FrameRequest {
  const model = defaultCamera({ sensor: { width, height } });
  const camera = Simulation.controlled({ model, features: { Width: width, Height: height } });
  camera.set(values);
  return { ...camera.device.firmware.settings.picture, id: 1n, index: 0 };
}

const seen = async (values: Values, scene = SCENE): Promise<number[]> => [
  ...(await new Pictures(() => scene).pixels(requestFor(values, scene))),
];

describe("the emulator's pictures", () => {
  it('are the scene itself at the power-on settings', async () => {
    expect(await seen({})).to.deep.equal([...SCENE.data]);
  });

  it('follow the region, the mirrors and the binning', async () => {
    expect(await seen({ Width: 2, Height: 1, OffsetX: 1, OffsetY: 1 })).to.deep.equal([60, 70]);
    expect(await seen({ Width: 3, ReverseX: true, ReverseY: true })).to.deep.equal([80, 70, 60, 40, 30, 20]);
    expect(await seen({ BinningHorizontal: 2, BinningVertical: 2 })).to.deep.equal([35, 55]);
  });

  it('follow exposure, gain, black level, gamma and the look-up table', async () => {
    const row = { Height: 1 };
    expect(await seen({ ...row, ExposureTime: 8000 })).to.deep.equal([80, 160, 240, 255]);
    expect(await seen({ ...row, ExposureTime: 100, Gain: 20 })).to.deep.equal([10, 20, 30, 40]);
    expect(await seen({ ...row, BlackLevel: 5 })).to.deep.equal([15, 25, 35, 45]);
    expect(await seen({ ...row, Gamma: 0.5 })).to.deep.equal([50, 71, 87, 101]);
    expect(await seen({ ...row, LUTIndex: 20, LUTValue: 200, LUTEnable: true })).to.deep.equal([10, 200, 30, 40]);
  });

  it('are coded in the pixel format', async () => {
    const orange = new Image({ width: 2, height: 2, channels: 3, data: Buffer.alloc(12, Uint8Array.of(200, 100, 0)) });
    expect(await seen({ PixelFormat: 'BayerRG8' }, orange)).to.deep.equal([200, 100, 100, 0]);
    expect(await seen({ PixelFormat: 'BGR8', Width: 1, Height: 1 }, orange)).to.deep.equal([0, 100, 200]);
    expect(await seen({ PixelFormat: 'Mono12' }, gray(2, 255, 0))).to.deep.equal([0xff, 0x0f, 0, 0]);
  });

  it('take PayloadSize bytes in every format that the camera offers', async () => {
    const camera = Simulation.controlled({ features: { Width: 8, Height: 4, TestPattern: 'ColorBars' } });
    const pictures = new Pictures();
    for (const format of camera.features.inspect('PixelFormat').entries!) {
      camera.set({ PixelFormat: format });
      const request = { ...camera.device.firmware.settings.picture, id: 1n, index: 0, sensorWidth: 8, sensorHeight: 4 };
      expect((await pictures.pixels(request)).length, format).to.equal(camera.features.get('PayloadSize'));
    }
  });

  it('can be a test pattern, or a JPEG file', async () => {
    const sensor = { width: 320, height: 16 };
    const ramp = await new Pictures().pixels(
      requestFor({ TestPattern: 'GreyHorizontalRamp', Width: 4, Height: 1, OffsetX: 254 }, sensor),
    );
    expect([...ramp]).to.deep.equal([254, 255, 0, 1]);
    const jpeg = await new Pictures('Checkerboard').pixels(requestFor({ ImageCompressionMode: 'JPEG' }, sensor));
    const image = decodeImage(jpeg);
    expect([image.width, image.height]).to.deep.equal([320, 16]);
    expect(image.get(40, 8) - image.get(8, 8)).to.be.closeTo(160, 4);
  });

  it('come from a folder in the order of its names, and a damaged file costs one frame', async () => {
    const path = scratchDirectory();
    const open = (): ReturnType<typeof openSource> => openSource({ kind: 'files', path }, async () => undefined);
    writeFileSync(join(path, 'notes.txt'), 'no image');
    expect((await failureOf(open())).message).to.include('holds no PNG');
    for (const n of [2, 10]) writeFileSync(join(path, `${n}.png`), encodeImage(gray(2, n, n), 'png'));
    writeFileSync(join(path, '11.png'), 'damaged');
    const { source, sensor } = await open();
    const frame = async (index: number): Promise<number> =>
      (await source.pixels({ ...requestFor({}, sensor), index }))[0];
    expect([sensor, await frame(0), await frame(1), await frame(3)]).to.deep.equal([{ width: 2, height: 1 }, 2, 10, 2]);
    expect((await failureOf(frame(2))).message).to.include('11.png');
  });
});
