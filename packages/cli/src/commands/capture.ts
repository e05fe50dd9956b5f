import {
  RecordingWriter,
  type Camera,
  type QueuePolicy,
  type ReceivePath,
  type StreamOptions,
} from '@framewire/camera';
import { Option, type Command } from 'commander';
import { integerIn, numberIn, repeated, withCommonOptions } from '../arguments.js';
import { assign, parseAssignment, type Assignment } from '../assignments.js';
import { formatOption, FrameFiles, type FrameFormat } from '../frame-files.js';
import { CAMERA_ARGUMENT, withCamera, withCameraOptions, type CameraFlags } from '../open-camera.js';
import { printNote, printResult, printWarning, type JsonOption } from '../output.js';
import { recordStream } from '../record-stream.js';
import { summaryLines } from '../stream-report.js';

type PassedOn = 'count' | 'packetSize' | 'channel' | 'multicast' | 'port' | 'announcedAddress' | 'announcedPort';
type Switches = 'incompleteFrames' | 'extendedIds' | 'multiPart' | 'queueSize' | 'socketBufferSize';

interface Options extends CameraFlags, JsonOption, Pick<StreamOptions, PassedOn | Switches> {
  duration?: number;
  timeout?: number;
  set?: Assignment[];
  out?: string;
  record?: string;
  format: FrameFormat;
  packetDelay?: number;
  resend: boolean;
  queuePolicy?: QueuePolicy;
  receivePath?: ReceivePath;
  readOnly?: boolean;
  reconnect?: boolean;
}

async function capture(camera: Camera, options: Options, signal: AbortSignal): Promise<void> {
  const { count, duration, timeout, out, record, packetDelay } = options;
  await assign(camera.features, options.set ?? [], signal);
  const files = out === undefined ? undefined : await FrameFiles.open(out, options.format);
  camera.on('disconnected', ({ message }) => camera.state === 'reconnecting' && printWarning(message));
  camera.on('reconnected', ({ downtime }) => printNote(`The camera is back after ${(downtime / 1000).toFixed(1)} s.`));

  const stream = camera.stream({
    ...options,
    timeout: timeout === undefined ? undefined : timeout * 1000 || Infinity,
    packetDelayMicroseconds: packetDelay,
  });
  const recording = record === undefined ? undefined : await RecordingWriter.create(record, { camera });
  const statistics = await recordStream(stream, { files, recording, count, seconds: duration, signal });
  const saved = files ? [`Files    ${files.written} in ${files.directory}`] : [];
  if (recording) saved.push(`Recorded ${recording.framesStored} frames in ${recording.path}`);
  printResult(options, { ...statistics, files: files?.written ?? 0, recorded: recording?.framesStored }, [
    ...summaryLines(statistics),
    ...saved,
  ]);
  if (files && statistics.frames.overflowed > 0) {
    printWarning('Saving was slower than the camera. Use --format raw, a larger --queue-size or a lower frame rate.');
  }
}

export function define(command: Command): void {
  withCommonOptions(
    command,
    'capture 192.168.1.20 --count 100 --set Width=640 --out frames',
    'capture 192.168.1.20 --duration 10 --json',
  )
    .argument('<camera>', CAMERA_ARGUMENT)
    .option('--count <n>', 'stop after this many frames (default: at Ctrl-C)', integerIn(1))
    .option('--duration <seconds>', 'stop after this long', numberIn(0))
    .option('--set <NAME=VALUE>', 'write a feature first; may be repeated', repeated(parseAssignment))
    .option('--out <dir>', 'save the frames in this folder (default: count and discard them)')
    .addOption(formatOption())
    .option('--record <file>', 'write the frames into a new recording, for replay and emulate')
    .option(
      '--timeout <seconds>',
      'the longest wait for a frame, or 0 for no limit (default: 5, more for slow cameras)',
      numberIn(0),
    )
    .option('--reconnect', 'carry on when a lost camera comes back')
    .option('--incomplete-frames', 'save frames that lack packets too, named as such')
    .option(
      '--packet-size <bytes>',
      'the IP packet size (default: the largest that gets through)',
      integerIn(128, 65535),
    )
    .option('--packet-delay <microseconds>', 'the pause between packets', numberIn(0, 1e6))
    .option('--no-resend', 'ask for no lost packet')
    .option('--channel <n>', 'the stream channel (default: 0)', integerIn(0, 511))
    .option('--multi-part', 'let the camera send multi-part frames')
    .option('--extended-ids', 'switch 64-bit block ids on')
    .option('--multicast <group>', 'have the camera send to this multicast group')
    .option('--read-only', 'listen to the multicast stream that another program controls')
    .option('--port <n>', 'the UDP port to receive on (default: any)', integerIn(1, 65535))
    .option('--announced-address <ip>', 'the address for the camera to send to, behind NAT')
    .option('--announced-port <n>', 'the port for the camera to send to, behind NAT', integerIn(1, 65535))
    .option(
      '--queue-size <frames>',
      'frames that may wait to be saved (default: 64 MiB of them)',
      integerIn(1, 2 ** 20),
    )
    .addOption(
      new Option('--queue-policy <policy>', 'what a full queue keeps').choices([
        'oldest-first',
        'overwrite-oldest',
        'newest-only',
      ]),
    )
    .option('--socket-buffer-size <bytes>', 'the socket buffer to ask for (default: 32 MiB)', integerIn(2048, 2 ** 30))
    .addOption(new Option('--receive-path <path>', 'how the socket is read').choices(['drain', 'message']));
  withCameraOptions(command).action((target: string, options: Options) =>
    withCamera(target, { ...options, access: options.readOnly ? 'read-only' : 'control' }, (camera, signal) =>
      capture(camera, options, signal),
    ),
  );
}
