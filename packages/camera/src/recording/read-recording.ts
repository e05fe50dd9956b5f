import { messageOf } from '@framewire/base';
import { loadDescription, type NodeMap } from '@framewire/genicam';
import type { z } from 'zod';
import { Frame, type FrameGap } from '../frame/frame.js';
import type { ByteReader } from '../replay/byte-reader.js';
import { isWanted, newStatistics, type CameraEntry, type Playback, type StreamEntry } from '../replay/playback.js';
import { cameraFacts, frameFacts, stateFacts } from './facts.js';
import { restoreFeatures } from './feature-state.js';
import { RecordType } from './format.js';
import { readRecords, type StoredRecord } from './read-records.js';

class RecordingReader {
  private readonly camera: CameraEntry;
  private readonly stream: StreamEntry;
  private features?: NodeMap;
  private previousAt?: number;
  /** What lies between the last frame that was delivered and the next. */
  private skipped = { frames: 0, reconnected: false };

  constructor(private readonly playback: Playback) {
    this.camera = { address: '', ...playback.given };
    this.stream = { camera: this.camera, statistics: newStatistics() };
    this.features = playback.given && restoreFeatures(playback.given.description);
    playback.cameras.push(this.camera);
    playback.streams.push(this.stream);
  }

  async read(record: StoredRecord): Promise<Frame | undefined> {
    if (record.type === RecordType.CAMERA) await this.readCamera(record);
    if (record.type === RecordType.STATE) this.readState(record);
    const isFrame = record.type === RecordType.FRAME && isWanted(this.camera, this.playback.options);
    return isFrame ? this.readFrame(record) : undefined;
  }

  private parse<T>(schema: z.ZodType<T>, { facts, offset }: StoredRecord, what: string): T | undefined {
    const { data } = schema.safeParse(facts);
    if (!data) this.playback.warnings.add(`The ${what} at offset ${offset} is damaged, and was skipped.`);
    return data;
  }

  private async readCamera(record: StoredRecord): Promise<void> {
    const facts = this.parse(cameraFacts, record, "camera's identity and description");
    if (facts?.info) Object.assign(this.camera, { address: facts.info.address, info: facts.info });
    if (!facts || record.data.length === 0 || this.playback.given) return;
    try {
      const loaded = await loadDescription(record.data);
      Object.assign(this.camera, loaded);
      this.features = restoreFeatures(loaded.description);
    } catch (error) {
      this.playback.warnings.add(`The recorded description is not usable: ${messageOf(error)}`);
    }
  }

  private readState(record: StoredRecord): void {
    const { description } = this.camera;
    // After damage, no value is better than an old one.
    if (description) this.features = restoreFeatures(description, this.parse(stateFacts, record, "camera's state"));
  }

  private readFrame(record: StoredRecord): Frame | undefined {
    const { statistics } = this.stream;
    const facts = this.parse(frameFacts, record, 'frame');
    const lost = facts ? (facts.gap?.frames ?? 0) : 1;
    statistics.frames.lost += lost;
    statistics.frames.dropped += lost;
    this.skipped.frames += lost;
    if (!facts) return undefined;

    const { layout, bigEndian, gap, ...block } = facts;
    statistics.frames[block.complete ? 'complete' : 'incomplete']++;
    if (block.complete) statistics.bytes += record.data.length;
    this.skipped.reconnected ||= gap?.reconnected ?? false;
    if (!block.complete && !this.playback.options.incompleteFrames) return void this.skipped.frames++;

    const context = { features: this.features, layout, bigEndian, gap: this.gapBefore(block.receivedAt, gap) };
    const frame = new Frame({ ...block, data: record.data }, context);
    this.playback.streamOf.set(frame, this.stream);
    return frame;
  }

  /** The recorded gap, widened by the frames that this reading has left out. */
  private gapBefore(receivedAt: number, recorded: FrameGap | undefined): FrameGap | undefined {
    const { skipped, previousAt = receivedAt } = this;
    this.skipped = { frames: 0, reconnected: false };
    this.previousAt = receivedAt;
    return skipped.frames === (recorded?.frames ?? 0)
      ? recorded
      : { ...skipped, milliseconds: receivedAt - previousAt };
  }
}

export async function* readRecording(reader: ByteReader, playback: Playback): AsyncGenerator<Frame> {
  const recording = new RecordingReader(playback);
  for await (const record of readRecords(reader, playback.warnings)) {
    const frame = await recording.read(record);
    if (frame) yield frame;
  }
}
