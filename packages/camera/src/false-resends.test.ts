// The reassembler against the emulator's faults that falsify resends. The network loses first copies only: the manual
// tells what a host cannot see if it also loses the true resend.
import { seededRandom } from '@framewire/base/testing/index.js';
import { expectedPattern } from '@framewire/emulator';
import { Simulation } from '@framewire/emulator/testing/simulation.js';
import { Reassembler, type AssembledBlock } from '@framewire/gvsp';
import { expect } from 'chai';

const SIZE = { width: 320, height: 240 };

describe('a camera that falsifies resends', () => {
  for (const fault of ['resend-corrupts', 'resend-wrong-block']) {
    it(`gives exact frames with ${fault}`, () => {
      const camera = Simulation.controlled({ features: { Width: SIZE.width, Height: SIZE.height }, faults: [fault] });
      const blocks: AssembledBlock[] = [];
      const reassembler = new Reassembler({
        packetSize: 1500,
        onBlock: (block) => blocks.push(block),
        onResend: ({ blockId, first, last }) => camera.requestResend(blockId, first, last),
      });
      const [random, seen] = [seededRandom(1), new Set<string>()];
      camera.write(camera.addressOf('AcquisitionStart'), 1);
      while (blocks.length < 50) {
        camera.run(0.5);
        for (const { bytes } of camera.take(0)) {
          const isFirstCopy = seen.size < seen.add(bytes.toString('hex', 0, 8)).size;
          if (!isFirstCopy || random() >= 0.03) reassembler.push(bytes, camera.now);
        }
        reassembler.tick(camera.now);
      }
      const exact = blocks.filter(
        ({ id, complete, data }) => complete && expectedPattern({ id, ...SIZE }).equals(data),
      );
      expect(exact).to.have.length(blocks.length);
      expect(reassembler.counters.packetsResent).to.be.above(50);
      expect(reassembler.counters.packetsDuplicate).to.be.above(10);
    });
  }
});
