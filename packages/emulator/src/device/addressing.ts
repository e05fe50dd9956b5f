// The device's IP address: how it gets one, tells of it, and is given another.
import {
  Bootstrap,
  Command,
  CommandFlag,
  discoveryPayload,
  forceIpPayload,
  IpMode,
  Status,
} from '@framewire/gvcp/wire/index.js';
import { inSameSubnet, ipToNumber, numberToIp } from '@framewire/layout';
import type { Reply, Request } from './control.js';
import type { Firmware } from './firmware.js';
import type { Endpoint } from './shell.js';

export interface IpSettings {
  address: string;
  subnetMask: string;
  gateway: string;
}

export const EVERYONE = '255.255.255.255';

/** An address, a mask and a gateway lie this far apart. */
const REGISTER_STEP = 0x10;

export class Addressing {
  /** Whether FORCEIP has given the present address. */
  isForced = false;

  constructor(private readonly firmware: Firmware) {}

  get current(): IpSettings {
    return this.settingsAt(Bootstrap.CURRENT_IP);
  }

  /** Takes the stored address if that is enabled. The one that the emulator was started on stands for DHCP's. */
  configure(): Promise<void> | undefined {
    const { memory, home } = this.firmware;
    const isPersistent = memory.hasBits(Bootstrap.IP_MODES_ENABLED, IpMode.PERSISTENT);
    this.isForced = false;
    return this.adopt(
      isPersistent && memory.word(Bootstrap.PERSISTENT_IP) ? this.settingsAt(Bootstrap.PERSISTENT_IP) : home,
    );
  }

  discover(request: Request): Reply {
    const { registers, memory, random } = this.firmware;
    const payload = registers.read({ address: 0, length: discoveryPayload.size, command: Command.DISCOVERY });
    const delay = request.via === 'unicast' ? 0 : random() * memory.word(Bootstrap.DISCOVERY_ACK_DELAY);
    return { status: Status.SUCCESS, payload, delay, to: this.returnAddress(request) };
  }

  /** The answer follows by itself, once the device listens at its new address. */
  forceIp(request: Request): undefined {
    const { controller, control, identity } = this.firmware;
    if (request.payload.length < forceIpPayload.size) return;
    const { mac, ...settings } = forceIpPayload.decode(request.payload);
    if (mac !== identity.mac || controller.isPresent) return;
    if (ipToNumber(settings.address) === 0) return void this.configure();
    this.isForced = true;
    this.firmware.whenReady(this.adopt(settings), () =>
      control.answer(request, { status: Status.SUCCESS, to: this.returnAddress(request) }),
    );
  }

  /** A host on another subnet can be reached only by a broadcast, which it must have allowed. */
  private returnAddress({ from, flags, via }: Request): Endpoint {
    const { address, subnetMask } = this.current;
    const isForeign = via !== 'unicast' && !inSameSubnet(address, from.address, subnetMask);
    return isForeign && flags & CommandFlag.BROADCAST_ACK ? { address: EVERYONE, port: from.port } : from;
  }

  private adopt({ address, subnetMask, gateway }: IpSettings): Promise<void> | undefined {
    [address, subnetMask, gateway].forEach((value, i) =>
      this.firmware.memory.setWord(Bootstrap.CURRENT_IP + i * REGISTER_STEP, ipToNumber(value)),
    );
    return this.firmware.shell.moveTo(address, subnetMask);
  }

  private settingsAt(start: number): IpSettings {
    const [address, subnetMask, gateway] = [0, 1, 2].map((i) =>
      numberToIp(this.firmware.memory.word(start + i * REGISTER_STEP)),
    );
    return { address, subnetMask, gateway };
  }
}
