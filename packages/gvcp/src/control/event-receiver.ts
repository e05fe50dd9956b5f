import { Command, CommandFlag, decodeCommand, decodeEventRecords, encodeAck, Status } from '../wire/index.js';
import type { EventRecord } from '../wire/index.js';

/** A device repeats a message whose acknowledgement it missed, possibly after it has sent newer ones. */
const REMEMBERED_MESSAGES = 64;

/** The host's side of the message channel. It does no I/O. */
export class EventReceiver {
  private readonly seen: Buffer[] = [];

  /** The events that are new in a datagram, and the acknowledgement to send back. */
  receive(datagram: Buffer): { events: EventRecord[]; ack?: Buffer } {
    const packet = decodeCommand(datagram);
    if (packet?.command !== Command.EVENT && packet?.command !== Command.EVENTDATA) return { events: [] };
    const events = this.isNew(datagram) ? decodeEventRecords(packet) : [];
    if (!(packet.flags & CommandFlag.ACK_WANTED)) return { events };
    return { events, ack: encodeAck({ status: Status.SUCCESS, code: packet.command + 1, id: packet.id }) };
  }

  /** The whole datagram is compared, because some devices send every message under one id. */
  private isNew(datagram: Buffer): boolean {
    if (this.seen.some((earlier) => earlier.equals(datagram))) return false;
    if (this.seen.push(datagram) > REMEMBERED_MESSAGES) this.seen.shift();
    return true;
  }
}
