import { replay, type Replay, type ReplayedStream } from '@framewire/camera';
import { readLimitedFile } from '@framewire/genicam';
import type { Command } from 'commander';
import { numberIn, withCommonOptions } from '../arguments.js';
import { factsLine, factsOf, type FrameFacts } from '../frame-facts.js';
import { formatOption, type FrameFormat } from '../frame-files.js';
import { interruptSignal } from '../interrupt.js';
import { clearProgress, printResult, printWarning, showProgress, type JsonOption } from '../output.js';
import { ReplayFolder, ReplayRecording } from '../replay-output.js';
import { countLines, megabytes } from '../stream-report.js';

interface Options extends JsonOption {
  out?: string;
  format: FrameFormat;
  record?: string;
  list?: boolean;
  camera?: string;
  description?: string;
  incompleteFrames?: boolean;
  frameTimeout?: number;
}

const PROGRESS_INTERVAL = 250;

/** Reads one file into the places that the options name, and reports on it. */
class ReplayRun {
  private readonly firstFrames = new Map<ReplayedStream, FrameFacts>();
  private readonly list: (FrameFacts & { stream: number })[] = [];
  private readonly recording?: ReplayRecording;

  constructor(
    private readonly file: Replay,
    private readonly options: Options,
    private readonly folder?: ReplayFolder,
  ) {
    if (options.record !== undefined) this.recording = new ReplayRecording(options.record);
  }

  async read(): Promise<void> {
    const { file, folder, recording, options } = this;
    const progress = setInterval(() => this.showProgress(), PROGRESS_INTERVAL);
    try {
      for await (const frame of file) {
        const stream = file.streamOf(frame);
        if (!this.firstFrames.has(stream)) this.firstFrames.set(stream, factsOf(frame));
        if (options.list) this.listFrame(factsOf(frame), stream);
        await recording?.add(frame, stream);
        if (folder) await folder.add(frame, stream);
        else frame.release();
      }
    } finally {
      clearInterval(progress);
      clearProgress();
      file.warnings.forEach(printWarning);
      await Promise.all([recording?.writer?.close(), folder?.finish(file.cameras)]);
    }
  }

  report(): void {
    const { file, folder, options } = this;
    const writer = this.recording?.writer;
    const { format, statistics, warnings } = file;
    const streams = file.streams.map((stream) => {
      const { camera, destination, channel } = stream;
      return {
        camera: camera.address,
        destination,
        channel,
        ...stream.statistics,
        first: this.firstFrames.get(stream),
      };
    });
    const cameras = file.cameras.map(({ address, info, xml }) => ({ address, ...info, descriptionBytes: xml?.length }));
    const document = { ...statistics, format, cameras, streams, files: folder?.written ?? 0, warnings };
    printResult(options, { ...document, list: options.list && this.list }, [
      ...file.streams.flatMap((stream) => this.streamLines(stream)),
      ...countLines(statistics).filter((line) => format !== 'recording' || !line.startsWith('Packets')),
      ...(folder ? [`Files    ${folder.written} in ${folder.directory}`] : []),
      ...(folder?.descriptions.map((path) => `XML      ${path}`) ?? []),
      ...(writer ? [`Recorded ${writer.framesStored} frames in ${writer.path}`] : []),
    ]);
  }

  private streamLines(stream: ReplayedStream): string[] {
    const { camera, destination, statistics } = stream;
    const { complete, incomplete, dropped } = statistics.frames;
    const name = [
      camera.info?.vendor,
      camera.info?.model,
      camera.info?.serial,
      camera.address && `(${camera.address})`,
    ];
    const first = this.firstFrames.get(stream);
    return [
      `Camera   ${name.filter(Boolean).join(' ') || 'unknown'}, ${camera.xml ? 'with its' : 'without a'} description`,
      ...(destination
        ? [`Stream   to ${destination}: ${complete} of ${complete + incomplete + dropped} frames complete`]
        : []),
      ...(first ? [`First    ${factsLine(first)}`] : []),
    ];
  }

  private listFrame(facts: FrameFacts, stream: ReplayedStream): void {
    if (this.options.json) this.list.push({ stream: this.file.streams.indexOf(stream), ...facts });
    else printResult({}, undefined, `${stream.camera.address} ${factsLine(facts)}`.trimStart());
  }

  private showProgress(): void {
    const { frames, bytes } = this.file.statistics;
    if (!this.options.list)
      showProgress(`${frames.complete} frames, ${megabytes(bytes)}, ${frames.incomplete} incomplete`);
  }
}

export function define(command: Command): void {
  withCommonOptions(command, 'replay line.pcapng --out frames', 'replay run.fwrec --list')
    .argument('<file>', 'a Framewire recording, or a packet capture (pcap or pcapng); it may be gzipped')
    .option('--out <dir>', 'save the frames, their chunks and description.xml here (default: only count)')
    .addOption(formatOption())
    .option('--record <file>', 'write the frames into a new recording')
    .option('--list', 'print each frame, with its chunks')
    .option('--camera <camera>', 'read only this camera: its address, MAC address, serial number or user name')
    .option('--description <file>', 'use this XML or zip file, as for a capture that lacks the download')
    .option('--incomplete-frames', 'take frames that lack packets too; their files are named as such')
    .option('--frame-timeout <seconds>', 'how long a frame waits for a late packet (default: no limit)', numberIn(0))
    .action(async (path: string, options: Options) => {
      const description = options.description === undefined ? undefined : await readLimitedFile(options.description);
      const frameTimeout = options.frameTimeout && options.frameTimeout * 1000;
      const file = replay(path, { ...options, description, frameTimeout, signal: interruptSignal() });
      const folder = options.out === undefined ? undefined : await ReplayFolder.open(options.out, options.format);
      const run = new ReplayRun(file, options, folder);
      await run.read();
      run.report();
    });
}
