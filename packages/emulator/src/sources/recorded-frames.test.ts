import { failureOf } from '@framewire/base/testing/index.js';
import { Camera } from '@framewire/camera';
import { pcap, saved, udp } from '@framewire/camera/replay/testing/captures.js';
import { imagePackets, noise } from '@framewire/gvsp/testing/blocks.js';
import { expect } from 'chai';
import { Emulator } from '../emulator.js';
import { RecordedFrames } from './recorded-frames.js';

const BAYER_RG8 = 0x01080009;
const PIXELS = [1, 2, 3].map((key) => noise(key, 16 * 8));

function bayerCapture(): string {
  const datagrams = PIXELS.flatMap((data, index) => {
    const packets = imagePackets({ id: index + 1, data, width: 16, height: 8 });
    packets[0].writeUInt32BE(BAYER_RG8, 20);
    return packets;
  });
  return saved(pcap(datagrams.map((datagram) => udp([20, 5000], [1, 6000], datagram))));
}

describe('a recording as the source', () => {
  it('is sent byte for byte, round and round, and follows the settings', async () => {
    const emulator = await Emulator.start({ source: { path: bayerCapture() } });
    const camera = await Camera.open(emulator.target, { cache: false });
    try {
      const frames = [];
      for await (const { pixelFormat, data } of camera.stream({ count: 5 }))
        frames.push([pixelFormat, Buffer.from(data)]);
      expect(frames).to.eql([0, 1, 2, 0, 1].map((index) => ['BayerRG8', PIXELS[index]]));
      const region = { Width: 4, Height: 2, OffsetX: 2, OffsetY: 2 };
      for (const [name, value] of Object.entries(region)) await camera.features.set(name, value);
      const lines = [2, 3].map((y) => PIXELS[0].subarray(16 * y + 2, 16 * y + 6));
      expect(Buffer.from((await camera.grab()).data)).to.eql(Buffer.concat(lines));
    } finally {
      await camera.close();
      await emulator.stop();
    }
  });

  it('takes the complete pictures alone', async () => {
    const frames = await RecordedFrames.open('fixtures/recording-v1.fwrec');
    const picked = await Promise.all([4, 0, 2].map((index) => frames?.at(index)));
    expect(picked.map((frame) => frame?.id)).to.eql([2, 1, 6]);
  });

  it('leaves images to others, and refuses a capture without a picture', async () => {
    expect(await RecordedFrames.open('fixtures/images/rgb.paeth.png')).to.equal(undefined);
    expect((await failureOf(RecordedFrames.open(saved(pcap([]))))).message).to.include('no complete picture');
  });
});
