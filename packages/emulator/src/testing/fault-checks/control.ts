import {
  Bootstrap,
  Capability,
  Command,
  decodeAck,
  discoveryPayload,
  encodeWords,
  forceIpPayload,
  PENDING_ACK,
  Status,
} from '@framewire/gvcp/wire/index.js';
import type { Incoming } from '../../device/shell.js';
import type { Sent, Simulation } from '../simulation.js';
import { same, type Check, type Checks } from './probes.js';

const VERSION = encodeWords([Bootstrap.VERSION]);
const ACK_SIZE = 12;

/** What comes back for 200 reads. */
function answers(camera: Simulation): Sent[] {
  for (let id = 1; id <= 200; id++) camera.post(Command.READREG, VERSION, { id });
  camera.run(100);
  return camera.take('control');
}

const ids = (camera: Simulation): number[] => answers(camera).map(({ bytes }) => decodeAck(bytes)?.id ?? 0);
const hears = (camera: Simulation): Incoming['via'][] =>
  (['unicast', 'global', 'subnet'] as const).filter((via) => camera.command(Command.DISCOVERY, undefined, { via }));
const announced = (camera: Simulation) => discoveryPayload.decode(camera.command(Command.DISCOVERY)?.payload as Buffer);
const lacks = (camera: Simulation, bit: number): boolean => (camera.read(Bootstrap.GVCP_CAPABILITY) & bit) === 0;

/** The addresses from which FORCEIP is answered. */
function forceIp(camera: Simulation): string[] {
  const sources: string[] = [];
  camera.tryWrite(Bootstrap.PRIVILEGE, 0);
  camera.send = () => void sources.push(camera.address);
  camera.post(
    Command.FORCEIP,
    forceIpPayload.encode({ mac: camera.device.firmware.identity.mac, address: '127.0.0.8' }),
  );
  return sources;
}

/** The codes of the answers to a command feature, with their times. */
function answersToCommand(camera: Simulation, duration: number): number[][] {
  camera.post(Command.WRITEREG, encodeWords([camera.addressOf('TriggerSoftware'), 1]));
  camera.run(duration);
  return camera.take('control').map(({ bytes, time }) => [bytes.readUInt16BE(2), time]);
}

function heldFor(duration: number): Check {
  return (camera) => {
    const takeControl = (): unknown => camera.tryWrite(Bootstrap.PRIVILEGE, 2);
    camera.run(duration - 10);
    const before = takeControl();
    camera.run(20);
    return same([before, takeControl()], [Status.ACCESS_DENIED, Status.SUCCESS]);
  };
}

function heldAlive(readStatus: number): Check {
  return (camera) => {
    camera.run(60_000);
    const seen = [camera.tryWrite(Bootstrap.PRIVILEGE, 2), camera.command(Command.READREG, VERSION)?.status];
    camera.device.faults.clear();
    return same([...seen, camera.tryWrite(Bootstrap.PRIVILEGE, 2)], [Status.ACCESS_DENIED, readStatus, 0]);
  };
}

export const CONTROL_CHECKS: Checks = {
  'control-loss=0.1': (camera) => Math.abs(ids(camera).length - 162) < 20,
  'control-burst': (camera) => ids(camera).some((id, i, all) => id - all[i - 1] > 2),
  'control-reorder': (camera) => {
    const seen = ids(camera);
    return new Set(seen).size === 200 && seen.some((id, i) => id < seen[i - 1]);
  },
  'control-duplicate': (camera) => ids(camera).some((id, i, all) => id === all[i - 1]),
  'control-delay=30': (camera) => answers(camera).every(({ time }) => time === 30),
  'control-truncated': (camera) => answers(camera).some(({ bytes }) => bytes.length < ACK_SIZE),
  'control-oversized=0.1': (camera) => answers(camera).some(({ bytes }) => bytes.length > 17_000),
  'control-foreign=0.1': (camera) => answers(camera).some(({ bytes }) => bytes[2] === 0x7f),

  'one-broadcast-form=global': (camera) => same(hears(camera), ['unicast', 'global']),
  'one-broadcast-form=subnet': (camera) => same(hears(camera), ['unicast', 'subnet']),
  'no-broadcast': (camera) => same(hears(camera), ['unicast']),
  'wrong-subnet'(camera) {
    const before = [announced(camera).address, hears(camera), camera.command(Command.READREG, VERSION)];
    camera.post(Command.DISCOVERY, undefined, { via: 'global', flags: 0x11 });
    const answerTo = camera.take('control')[0].to.address;
    camera.device.firmware.controller.expire();
    camera.post(Command.FORCEIP, forceIpPayload.encode({ mac: announced(camera).mac, address: '127.0.0.8' }));
    const seen = [...before, answerTo, camera.read(Bootstrap.CURRENT_IP)];
    return same(seen, ['169.254.37.12', ['unicast'], undefined, '255.255.255.255', 0x7f000008]);
  },
  'forceip-answer=old-address': (camera) => same(forceIp(camera), ['127.0.0.1']),
  'forceip-answer=none': (camera) => same([forceIp(camera), camera.address], [[], '127.0.0.8']),
  'dirty-strings': (camera) =>
    camera.readMemory(Bootstrap.MANUFACTURER_NAME, 32).at(-1) !== 0 &&
    camera.readMemory(Bootstrap.USER_NAME, 4)[0] === 0x20 &&
    announced(camera).model === 'Emulator',
  'empty-serial': (camera) => announced(camera).serial === '',
  'shared-serial=1': (camera) => same([announced(camera).serial, announced(camera).model], ['TWIN0001', 'Emulator_#1']),
  'discovery-burst=40'(camera) {
    camera.post(Command.DISCOVERY);
    return new Set(camera.acks().map(({ payload }) => discoveryPayload.decode(payload).mac)).size === 40;
  },

  unplugged: (camera) => answers(camera).length === 0,
  'late-answers': (camera) => {
    const during = [7, 8].map((id) => (camera.post(Command.READREG, VERSION, { id }), camera.acks()[0]?.id));
    camera.run(250);
    return same([...during, camera.acks()[0]?.id], [undefined, 7, 8]);
  },
  'stale-answers=2': (camera) => same(ids(camera).slice(-3), [198, 199, 200]) && ids(camera).length === 600,
  'slow-commands': (camera) => same(answersToCommand(camera, 1000), [[0x83, 600]]),
  'pending-ack': (camera) =>
    same(answersToCommand(camera, 1000), [
      [PENDING_ACK, 0],
      [PENDING_ACK, 250],
      [PENDING_ACK, 500],
      [0x83, 600],
    ]),
  'endless-pending': (camera) => answersToCommand(camera, 60_000).every(([code]) => code === PENDING_ACK),
  'id-zero-drops-control': (camera) =>
    !camera.command(Command.READREG, VERSION, { id: 0 }) && !camera.read(Bootstrap.PRIVILEGE),
  'bare-errors': (camera) => camera.command(Command.WRITEREG, encodeWords([0, 1]))?.payload.length === 0,
  'lost-heartbeats=1': (camera) =>
    !camera.command(Command.READREG, encodeWords([Bootstrap.PRIVILEGE])) && ids(camera).length === 200,
  'fixed-heartbeat=700'(camera) {
    camera.write(Bootstrap.HEARTBEAT_TIMEOUT, 5000);
    camera.run(701);
    return camera.read(Bootstrap.PRIVILEGE) === 0;
  },
  'lose-control': (camera) => camera.read(Bootstrap.PRIVILEGE) === 0,
  'crashed-owner=4500': heldFor(4500),
  'other-owner=control': heldAlive(Status.SUCCESS),
  'other-owner=exclusive': heldAlive(Status.ACCESS_DENIED),
  'busy=0.5'(camera) {
    const statuses = Array.from({ length: 20 }, () => camera.tryWrite(camera.addressOf('Width'), 8));
    return statuses.includes(Status.BUSY) && statuses.includes(Status.SUCCESS);
  },
  'busy-after-frame'(camera) {
    const trigger = (): unknown => camera.tryWrite(camera.addressOf('TriggerSoftware'), 1, { id: 77 });
    camera.set({ TriggerMode: 'On' });
    for (const name of ['AcquisitionStart', 'TriggerSoftware']) camera.features.execute(name);
    const statuses = [100, 110].map((wait) => (camera.run(wait), trigger()));
    return same(statuses, [Status.BUSY, Status.SUCCESS]);
  },
  'restart-stalls=1500': (camera) =>
    same(
      [0, 0, 1].map(() => camera.stream(1).frames().length),
      [1, 0, 1],
    ),
  'no-concatenation': (camera) =>
    lacks(camera, Capability.CONCATENATION) && camera.command(Command.READREG, encodeWords([0, 4]))?.status === 0x8002,
  'no-writemem': (camera) =>
    lacks(camera, Capability.WRITEMEM) && camera.command(Command.WRITEMEM, encodeWords([0xe8, 0]))?.status === 0x8001,
};
