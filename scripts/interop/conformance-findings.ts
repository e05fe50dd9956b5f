// What the checks find in Aravis 0.8's fake camera, each with what tshark must then see on the wire.

export const FIELDS = {
  time: 'frame.time_relative',
  from: 'udp.srcport',
  to: 'udp.dstport',
  command: 'gvcp.cmd.command',
  wantsAck: 'gvcp.cmd.flag.acq_required',
  id: 'gvcp.cmd.req_id',
  ack: 'gvcp.ack',
  status: 'gvcp.cmd.status',
  length: 'gvcp.cmd.payloadlength',
  mac: 'gvcp.cmd.discovery.devicemacaddress',
  read: 'gvcp.cmd.readreg.bootstrapregister',
  written: 'gvcp.cmd.writereg.bootstrapregister',
  // tshark gives any command's address in this field when it has no name for it.
  address: 'gvcp.bootstrap.custom.register.write',
  customValue: 'gvcp.bootstrap.custom.register.value',
  count: 'gvcp.cmd.readmem.count',
  major: 'gvcp.bootstrap.specversion.major',
  mask: 'gvcp.bootstrap.currentsubnetmask',
  control: 'gvcp.bootstrap.control.controlaccess',
  exclusive: 'gvcp.bootstrap.control.exclusiveaccess',
  heartbeat: 'gvcp.bootstrap.heartbeattimeout',
  latch: 'gvcp.bootstrap.timestampcontrol.latch',
  ticks: 'gvcp.bootstrap.timestampvaluelow',
  hostPort: 'gvcp.bootstrap.scpx.hostport',
  fire: 'gvcp.bootstrap.scpsx.firetestpacket',
  format: 'gvsp.format',
  block: 'gvsp.blockid16',
  lines: 'gvsp.sizey',
};

/** A field that the packet lacks is undefined. MAC and IP addresses are text, and all else a number. */
type Packet = Partial<Record<keyof typeof FIELDS, number | string>>;

const FLAGS: Readonly<Record<string, number>> = { True: 1, False: 0 };
const [DEVICE_PORT, READREG, WRITEREG, READMEM, LEADER, TRAILER] = [3956, 0x80, 0x82, 0x84, 1, 2];
/** Where the fake camera's description puts AcquisitionMode, and its value for SingleFrame. */
const SINGLE_FRAME = { address: 0x12c, customValue: 2 };

function parse(line: string): Packet {
  const texts = line.split('\t').map((text) => text.split(',')[0]);
  const value = (text: string) => FLAGS[text] ?? (Number.isNaN(Number(text)) ? text : Number(text));
  return Object.fromEntries(Object.keys(FIELDS).flatMap((name, i) => (texts[i] ? [[name, value(texts[i])]] : [])));
}

/** The packets of one check, as tshark read them. */
export class Traffic {
  constructor(readonly packets: Packet[]) {}

  static split(lines: string[], markerPort: number): Traffic[] {
    const pieces: Packet[][] = [[]];
    for (const packet of lines.map(parse)) {
      if (packet.to === markerPort) pieces.push([]);
      else pieces[pieces.length - 1].push(packet);
    }
    return pieces.map((packets) => new Traffic(packets));
  }

  all(fields: Packet): Packet[] {
    const wanted = Object.entries(fields) as [keyof Packet, unknown][];
    return this.packets.filter((packet) => wanted.every(([name, value]) => packet[name] === value));
  }

  /** The first such packet, which must be there. */
  find(fields: Packet): Packet {
    const [packet] = this.all(fields);
    if (!packet) throw new Error(`tshark shows no packet with ${JSON.stringify(fields)}.`);
    return packet;
  }

  after(fields: Packet): Traffic {
    return new Traffic(this.packets.slice(this.packets.indexOf(this.find(fields)) + 1));
  }

  answerTo(fields: Packet): Packet | undefined {
    const { from, id } = this.find(fields);
    return this.all({ from: DEVICE_PORT, to: from, id })[0];
  }

  succeeds(fields: Packet): boolean {
    return this.answerTo(fields)?.status === 0;
  }

  /** The first command from another socket than the one that began the check. */
  get stranger(): Packet {
    const commands = this.all({ to: DEVICE_PORT });
    const stranger = commands.find(({ from }) => from !== commands[0].from);
    if (!stranger) throw new Error('tshark shows no second program.');
    return stranger;
  }
}

interface Finding {
  /** The check whose packets show it. Default: its own. */
  during?: string;
  shows(traffic: Traffic): boolean;
}

const succeeds = (fields: Packet): Finding => ({ shows: (traffic) => traffic.succeeds(fields) });

const ignoresStranger = (written: number): Finding => ({
  shows: (t) => t.succeeds({ written: 0xa00, control: 1 }) && t.stranger.written === written && !t.answerTo(t.stranger),
});

export const FINDINGS: Readonly<Record<string, Finding>> = {
  'discovery.mac': { during: 'discovery.answer', shows: (t) => t.find({ ack: 3 }).mac === '00:00:00:00:00:00' },
  'bootstrap.version': { shows: (t) => t.answerTo({ read: 0 })?.major === 0 },
  'bootstrap.subnet-mask': { shows: (t) => t.answerTo({ read: 0x34 })?.mask === '0.0.0.0' },
  'command.no-ack': succeeds({ command: READREG, wantsAck: 0 }),
  'status.unknown-command': { shows: (t) => !t.answerTo({ command: 0x7ffe, wantsAck: 1 }) },
  'status.invalid-address': succeeds({ command: READREG, address: 0x8cc0 }),
  'status.write-protect': succeeds({ command: WRITEREG, written: 0 }),
  'status.oversized-read': succeeds({ count: 540 }),
  'alignment.read-register': succeeds({ command: READREG, address: 0x9 }),
  'alignment.write-register': succeeds({ command: WRITEREG, address: 0xd09 }),
  'alignment.read-memory': succeeds({ command: READMEM, address: 0x69 }),
  'alignment.read-count': succeeds({ count: 6 }),
  'privilege.write-needs-control': {
    shows: (t) => t.after({ written: 0xa00, control: 0 }).succeeds({ written: 0xd18, from: t.stranger.from }),
  },
  'privilege.others-cannot-write': ignoresStranger(0xd18),
  'privilege.one-controller': ignoresStranger(0xa00),
  'privilege.exclusive': {
    shows: (t) => t.after({ written: 0xa00, exclusive: 1 }).succeeds({ read: 0, from: t.stranger.from }),
  },
  'clock.latch': { shows: (t) => t.all({ latch: 1 }).length === 2 && t.all({ ticks: 0 }).length === 2 },
  'stream.close': {
    shows: (t) =>
      t.after({ format: TRAILER }).after({ written: 0xd00, hostPort: 0 }).all({ format: LEADER }).length > 5,
  },
  'stream.single-frame': { shows: (t) => t.after(SINGLE_FRAME).all({ format: LEADER }).length > 1 },
  'stream.first-block-id': { during: 'stream.start', shows: (t) => Number(t.find({ format: LEADER }).block) > 65_000 },
  'stream.trailer-height': {
    during: 'stream.start',
    shows: (t) => t.find({ format: LEADER }).lines === 64 && t.find({ format: TRAILER }).lines === 0,
  },
  'heartbeat.ignores-others': {
    shows(t) {
      const silence = t.after(t.stranger);
      const owner = t.find({ written: 0x938, heartbeat: 500 }).from;
      const end = Number(silence.find({ from: owner }).time);
      const held = silence.all({ to: t.stranger.from, control: 1 }).map(({ time }) => Number(time));
      return held.some((time) => time < end && time - Number(t.stranger.time) > 0.75);
    },
  },
  'test-packet.sent': {
    shows(t) {
      const { hostPort } = t.find({ written: 0xd00 });
      return Number(hostPort) > 0 && t.succeeds({ written: 0xd04, fire: 1 }) && t.all({ to: hostPort }).length === 0;
    },
  },
};
