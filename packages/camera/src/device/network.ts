import type { NodeMap } from '@framewire/genicam';
import { checkNumbers } from '@framewire/gvcp';
import type { BootstrapSettings } from './bootstrap-settings.js';
import { Edit } from './edit.js';
import { readConfiguration, refreshUserName, writeAddressing, writeUserName } from './network/addressing.js';
import type { Addressing, NetworkConfiguration } from './network/addressing.js';
import { PacketPacing } from './network/packet-pacing.js';
import { CONTROL_MODE, readThroughputLimit, writeThroughputLimit } from './network/throughput-limit.js';
import type { BandwidthLimit } from './network/throughput-limit.js';

/** The camera's address and name, and how fast it sends. */
export class Network {
  readonly #features: NodeMap;
  readonly #bootstrap: BootstrapSettings;
  readonly #pacing: PacketPacing;

  /** @internal */
  constructor(features: NodeMap, bootstrap: BootstrapSettings) {
    this.#features = features;
    this.#bootstrap = bootstrap;
    this.#pacing = new PacketPacing(bootstrap);
  }

  getConfiguration(): Promise<NetworkConfiguration> {
    return readConfiguration(this.#bootstrap.channel);
  }

  /** The camera stores this, and follows it from its next restart. `forceIp` changes an address at once. */
  async setAddressing(addressing: Addressing): Promise<NetworkConfiguration> {
    await writeAddressing(this.#bootstrap, addressing);
    return this.getConfiguration();
  }

  /** Up to 16 bytes, which the camera stores; empty for none. Gives the name that it then has. */
  async setUserName(name: string): Promise<string> {
    const { channel } = this.#bootstrap;
    await writeUserName(channel, name);
    this.#features.invalidate();
    return channel.info.userName;
  }

  /** The pause between two packets of stream channel 0. */
  async getPacketDelayMicroseconds(): Promise<number> {
    return Number(((await this.#pacing.readDelay()) * 1e6).toFixed(3));
  }

  async setPacketDelayMicroseconds(microseconds: number): Promise<number> {
    checkNumbers({ microseconds: microseconds ?? NaN }, { microseconds: [0, 1e6] });
    await Edit.run(this.#features, async (edit) => {
      if (microseconds > 0 && (await edit.read(CONTROL_MODE)) !== 'SCPD') await edit.setIfOffered(CONTROL_MODE, 'Both');
      await this.#pacing.writeDelay(microseconds / 1e6);
    });
    return this.getPacketDelayMicroseconds();
  }

  async getBandwidthLimit(): Promise<BandwidthLimit> {
    const limit = await Edit.run(this.#features, readThroughputLimit);
    return limit ?? { bytesPerSecond: await this.#pacing.readLimit(), feature: 'GevSCPD' };
  }

  /** Infinity lifts the limit. A camera without a feature for it is given the packet delay that has the same effect. */
  async setBandwidthLimit(bytesPerSecond: number): Promise<BandwidthLimit> {
    checkNumbers({ bytesPerSecond: bytesPerSecond ?? NaN }, { bytesPerSecond: [1, Infinity] });
    await Edit.run(this.#features, async (edit) => {
      if (!(await writeThroughputLimit(edit, bytesPerSecond))) await this.#pacing.writeLimit(bytesPerSecond);
    });
    return this.getBandwidthLimit();
  }

  /** @internal Runs within the write's turn, so it must not wait for a feature. */
  async noteWrite(feature: string): Promise<void> {
    if (feature === 'DeviceUserID') await refreshUserName(this.#bootstrap.channel);
    else if (feature === 'TLParamsLocked' || feature === 'AcquisitionStart') await this.#pacing.followPacketSize();
    else if (feature === 'GevSCPD') this.#pacing.forget();
  }

  /** @internal For a camera that is reset. */
  forget(): void {
    this.#pacing.forget();
    this.#bootstrap.forget();
  }
}
