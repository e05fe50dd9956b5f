import { messageOf, type Logger } from '@framewire/base';
import type { NodeMap } from '@framewire/genicam';
import { isRefusal, type ControlChannel } from '@framewire/gvcp';
import type { Connection } from '../connection/connection.js';

const ALL_BITS = 0xffffffff;

/** Settings that go straight into bootstrap registers. A camera that has lost power is told them again. */
export class BootstrapSettings {
  private readonly kept = new Map<string, { address: number; value: number; mask: number }>();

  constructor(
    private readonly connection: Connection,
    private readonly features: NodeMap,
    private readonly logger: Logger,
  ) {
    connection.restoreSteps.add(() => this.restore());
  }

  get channel(): ControlChannel {
    return this.connection.channel;
  }

  /** Changes the bits of `mask` and leaves the others. */
  async write(address: number, value: number, mask = ALL_BITS): Promise<void> {
    const others = mask === ALL_BITS ? 0 : (await this.channel.readRegister(address)) & ~mask;
    await this.channel.writeRegister(address, (others | (value & mask)) >>> 0);
    this.features.invalidate();
  }

  /** Writes, now and after each reconnection. */
  async keep(address: number, value: number, mask = ALL_BITS): Promise<void> {
    await this.write(address, value, mask);
    this.kept.set(`${address} ${mask}`, { address, value, mask });
  }

  /** Of one register, or of all. */
  forget(address?: number): void {
    for (const [key, kept] of this.kept) if (address === undefined || kept.address === address) this.kept.delete(key);
  }

  private async restore(): Promise<void> {
    for (const { address, value, mask } of this.kept.values()) {
      await this.write(address, value, mask).catch((error: unknown) => {
        if (!isRefusal(error)) throw error;
        this.logger.warn({ address }, `Not restored: ${messageOf(error)}`);
      });
    }
  }
}
