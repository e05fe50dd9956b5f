import { Command, CommandFlag, decodeAck, decodeCommand, decodeResend, GVCP_PORT } from '@framewire/gvcp';
import { isErrorStatus, writeAckPayload, type AckPacket, type CommandPacket } from '@framewire/gvcp';
import type { Datagram } from '../packets/datagrams.js';
import type { Playback } from '../playback.js';
import { SeenCamera } from './seen-camera.js';

const HEADER_SIZE = 8;
const COMMANDS: readonly number[] = Object.values(Command);
/** Their answers tell of a camera. Events go the other way, and the rest are broadcast. */
const TELLING: readonly number[] = [
  Command.DISCOVERY,
  Command.READREG,
  Command.WRITEREG,
  Command.READMEM,
  Command.WRITEMEM,
];
const MOST_UNANSWERED = 4096;
const MOST_CAMERAS = 1024;
/** Room for the largest description, and for the registers of many cameras. */
const MEMORY_ALLOWANCE = 96 * 2 ** 20;

function noteWrites(camera: SeenCamera, { command, payload }: CommandPacket, count = Infinity): void {
  if (command === Command.WRITEMEM && payload.length > 4)
    camera.note(payload.readUInt32BE(), payload.subarray(4, 4 + count));
  if (command !== Command.WRITEREG) return;
  for (let at = 0; at + 8 <= payload.length && at < 8 * count; at += 8) {
    camera.note(payload.readUInt32BE(at), payload.subarray(at + 4, at + 8));
  }
}

/** Without its command, an answer is of use only if it carries its own address. */
function noteAnswer(camera: SeenCamera, { code, status, payload }: AckPacket, request?: CommandPacket): void {
  const failed = isErrorStatus(status);
  if (request) {
    // A refusal says how much was written before it.
    const written = payload.length >= writeAckPayload.size ? writeAckPayload.decode(payload).index : 0;
    noteWrites(camera, request, failed ? written : Infinity);
  }
  if (failed || payload.length < 4) return;
  if (code === Command.DISCOVERY + 1) camera.note(0, payload);
  if (code === Command.READMEM + 1) {
    const asked = request?.payload.length === 8 ? request.payload : undefined;
    camera.note((asked ?? payload).readUInt32BE(), payload.subarray(4, asked && 4 + asked.readUInt16BE(6)));
  }
  if (request?.command !== Command.READREG) return;
  for (let at = 0; at + 4 <= Math.min(payload.length, request.payload.length); at += 4) {
    camera.note(request.payload.readUInt32BE(at), payload.subarray(at, at + 4));
  }
}

/** Follows GVCP on any port: a command and the answer that matches it are proof enough. */
export class ControlTraffic {
  /** By address and port. */
  readonly cameras = new Map<string, SeenCamera>();
  private readonly unanswered = new Map<string, CommandPacket>();
  private readonly allowance = { bytes: MEMORY_ALLOWANCE };

  constructor(private readonly playback: Playback) {}

  /** False for a datagram that is not GVCP. */
  take(datagram: Datagram): boolean {
    const { payload, isCut } = datagram;
    if (isCut || payload.length < HEADER_SIZE) return false;
    // This spares stream packets the decoding. Devices may pad, and a refusal may come bare.
    const spare = payload.length - HEADER_SIZE - payload.readUInt16BE(4);
    if ((spare < 0 || spare > 16) && payload.length > HEADER_SIZE) return false;
    return this.takeCommand(datagram) || this.takeAnswer(datagram);
  }

  /** Undefined beyond the limit on cameras. */
  camera(address: number, port = GVCP_PORT): SeenCamera | undefined {
    const { cameras, playback } = this;
    const key = `${address}:${port}`;
    if (cameras.has(key)) return cameras.get(key);
    if (cameras.size >= MOST_CAMERAS)
      return void playback.warnings.add(`Only the first ${MOST_CAMERAS} cameras were read.`);
    const camera = new SeenCamera(address, port, this.allowance, playback.given);
    cameras.set(key, camera);
    playback.cameras.push(camera.entry);
    return camera;
  }

  private takeCommand({ payload, source, sourcePort, destination, destinationPort }: Datagram): boolean {
    const request = decodeCommand(payload);
    if (!request || !COMMANDS.includes(request.command)) return false;
    const camera = this.cameras.get(`${destination}:${destinationPort}`);
    if (request.command === Command.PACKETRESEND) {
      const resend = decodeResend(request);
      if (resend) camera?.resends.add(resend);
    } else if (!(request.flags & CommandFlag.ACK_WANTED)) {
      if (camera) noteWrites(camera, request);
    } else {
      const key = `${source}:${sourcePort}>${destination}:${destinationPort}#${request.id}`;
      this.unanswered.set(key, { ...request, payload: Buffer.from(request.payload) });
      if (this.unanswered.size > MOST_UNANSWERED) this.unanswered.delete(this.unanswered.keys().next().value as string);
    }
    return true;
  }

  private takeAnswer({ payload, source, sourcePort, destination, destinationPort }: Datagram): boolean {
    const answer = decodeAck(payload);
    if (!answer || !TELLING.includes(answer.code - 1)) return false;
    const key = `${destination}:${destinationPort}>${source}:${sourcePort}#${answer.id}`;
    const waiting = this.unanswered.get(key);
    const request = waiting?.command === answer.code - 1 ? waiting : undefined;
    if (!request && sourcePort !== GVCP_PORT) return false;
    if (request) this.unanswered.delete(key);
    const camera = this.camera(source, sourcePort);
    if (camera) noteAnswer(camera, answer, request);
    return true;
  }
}
