import { join } from 'node:path';
import { silentLogger } from '@framewire/base';
import { failureOf, scratchDirectory } from '@framewire/base/testing/index.js';
import { Calibration, decodeImage, Pattern, type Image } from '@framewire/vision';
import { writePattern, writeCalibration } from '@framewire/vision/node.js';
import { bracket, posed, renderScene, type Pose } from '@framewire/vision/testing/index.js';
import { expect } from 'chai';
import { checkConfig } from '../config/load.js';
import type { SharedFrame } from '../frame.js';
import { frameOf, type CameraInput } from '../testing/frames.js';
import { ProcessingChain } from './chain.js';
import { ProcessingQueue } from './queue.js';
import type { FrameResult } from './result.js';

const SIZE = { width: 320, height: 240 };

const sceneWith = (pose: Pose, size = SIZE): Image =>
  renderScene({ ...size, parts: [{ solid: posed(bracket, pose) }] });
const asFrame = ({ width, height, data }: Image): SharedFrame =>
  frameOf(1, { width, height, data: data as Uint8Array });

describe('processing', () => {
  const directory = scratchDirectory();
  const chains: ProcessingChain[] = [];
  const open = async (processing: CameraInput['processing']): Promise<ProcessingChain> => {
    const { cameras } = checkConfig({ version: 1, cameras: [{ name: 'a', target: 'a', processing }] }, directory);
    return chains[chains.push(await ProcessingChain.open(cameras[0].processing)) - 1];
  };
  before(() =>
    writePattern(join(directory, 'part.json'), Pattern.learn(sceneWith({ x: 55, y: 55 }, { width: 111, height: 111 }))),
  );
  after(() => chains.forEach((chain) => chain.close()));

  it('gives a match in pixels and in millimeters', async () => {
    // The world's y axis points up, so its angles turn the other way.
    await writeCalibration(join(directory, 'plane.json'), Calibration.fromMatrix([0.5, 0, 10, 0, -0.5, 100]));
    const chain = await open({
      calibration: 'plane.json',
      workers: 1,
      match: { pattern: 'part.json', angleTolerance: 45 },
    });
    const { id, matches } = await chain.process(asFrame(sceneWith({ x: 200, y: 90, angle: 30 })));
    const [{ x, y, angle, world, corners }] = matches;
    expect(id).to.equal('a-run-1');
    const found = [x, y, angle, world!.x, world!.y, world!.angle, (corners[0].x + corners[2].x) / 2];
    [200, 90, 30, 110, 55, -30, 200].forEach((value, index) => expect(found[index]).to.be.closeTo(value, 0.3));

    chain.setPattern(undefined);
    expect((await chain.process(frameOf(1))).matches).to.eql([]);
  });

  it('converts and undistorts, and can leave both out', async () => {
    const intrinsics = {
      fx: 300,
      fy: 300,
      cx: 160,
      cy: 120,
      distortionModel: 'brown-conrady' as const,
      distortion: [-0.3, 0, 0, 0, 0],
    };
    const lens = Calibration.fromIntrinsics(intrinsics, SIZE);
    await writeCalibration(join(directory, 'lens.json'), lens);
    const chain = await open({ calibration: 'lens.json', undistort: true, convert: { depth: 16 } });
    const scene = sceneWith({ x: 250, y: 170 });
    const expected = lens.withFixing({ mode: 'undistort' }).fixImage(scene);
    const { data } = await chain.image(asFrame(scene));
    expect(data.every((level, at) => Math.abs(level / 257 - expected.data[at]) <= 1.5)).to.equal(true);
    const original = await chain.encode(asFrame(scene), { format: 'png', picture: 'original' });
    expect(Buffer.compare(decodeImage(original.bytes).data as Uint8Array, scene.data as Uint8Array)).to.equal(0);
    expect(await chain.encode(asFrame(scene), { format: 'jpeg', maxWidth: 80 })).to.include({ width: 80, height: 60 });
    expect((await failureOf(chain.process(frameOf(1)))).message).to.include('320');
  });

  it('names the key whose file is missing', async () => {
    const error = await failureOf(open({ match: { pattern: 'none.png' } }));
    expect([error.code, error.message.split(':')[0]]).to.eql(['FILE_NOT_FOUND', 'cameras[0].processing.match.pattern']);
  });

  it('gives up on a frame that takes too long', async () => {
    // No thread starts within a millisecond.
    expect((await failureOf((await open({ timeout: 1 })).process(frameOf(1)))).code).to.equal('TIMEOUT');
  });

  it('drops the oldest waiting frame, counts failures, and keeps results in order', async () => {
    const finish = new Map<number, (fails?: boolean) => void>();
    const process = ({ metadata: { sequence } }: SharedFrame) =>
      new Promise((resolve, reject) => {
        finish.set(sequence, (fails) => (fails ? reject(new Error('No.')) : resolve({ sequence, matches: [] })));
      });
    const chain = { pattern: {}, config: { workers: 2, queueSize: 1 }, process } as unknown as ProcessingChain;
    const results: FrameResult[] = [];
    const queue = new ProcessingQueue(chain, (result) => results.push(result), silentLogger);
    const outcomes = [1, 2, 3, 4, 5].map((sequence) => queue.add(frameOf(sequence)));
    finish.get(2)!();
    finish.get(1)!();
    await outcomes[1];
    finish.get(5)!(true);
    await queue.drain();
    expect(results.map(({ sequence }) => sequence)).to.eql([1, 2]);
    expect(queue.statistics).to.eql({ processed: 2, matched: 0, queued: 0, dropped: { queue_full: 2, internal: 1 } });
  });
});
