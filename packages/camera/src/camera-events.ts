import { FramewireError } from '@framewire/base';
import type { Description, FeatureView, NodeMap } from '@framewire/genicam';
import type { EventRecord } from '@framewire/gvcp';
import type { Connection } from './connection/connection.js';
import { optionally, readOptionalNumber } from './optional-features.js';

/** Something that the camera reported by itself. */
export interface DeviceEvent {
  id: number;
  /** Its entry in EventSelector, such as `ExposureEnd`. Undefined for an id that the description does not name. */
  name?: string;
  /** The camera's clock, in its own ticks. */
  timestamp: bigint;
  /** The id of the frame that it concerns; 0 for none. */
  frameId: number;
  /** What came after the event's header. */
  data: Uint8Array;
  /** The features that it carries, such as `EventExposureEndFrameID`. */
  features: FeatureView;
}

/** Cameras call the value of EventNotification that switches an event on by one of these names. */
const ON = ['On', 'GigEVisionEvent', 'GenICamEvent'];

/** Switches a camera's events on and off, and gives their records a meaning. */
export class CameraEvents {
  private readonly names = new Map<number, string>();
  private isOpen = false;

  constructor(
    private readonly connection: Connection,
    private readonly features: NodeMap,
  ) {}

  async enable(names: readonly string[]): Promise<void> {
    if (!this.isOpen) {
      await this.connection.channel.openMessageChannel();
      this.isOpen = true;
      await this.learnNames();
    }
    for (const name of names) await this.setNotification(name, ON);
    await optionally(this.features.prepareViews());
  }

  async disable(names: readonly string[]): Promise<void> {
    for (const name of names.length > 0 ? names : await this.available()) await this.setNotification(name, ['Off']);
  }

  /** For a camera that has come back. Which events are on is among its settings. */
  async reopen(): Promise<void> {
    if (this.isOpen) await this.connection.channel.openMessageChannel();
  }

  describe({ id, timestamp, blockId, data, bytes }: EventRecord): DeviceEvent {
    const features = this.features.eventView(id, bytes);
    return { id, name: this.names.get(id), timestamp, frameId: Number(blockId), data, features };
  }

  private async available(): Promise<string[]> {
    return this.features.has('EventSelector') ? ((await this.features.inspect('EventSelector')).entries ?? []) : [];
  }

  /** The standard gives each event's id as a feature. Older descriptions have only the port or the selector's value. */
  private async learnNames(): Promise<void> {
    for (const name of await this.available()) {
      const id =
        (await readOptionalNumber(this.features, `Event${name}`)) ?? eventIdOf(this.features.description, name);
      if (id !== undefined && !this.names.has(id)) this.names.set(id, name);
    }
  }

  private async setNotification(name: string, values: readonly string[]): Promise<void> {
    if (!this.features.has('EventSelector')) {
      throw new FramewireError(
        'NOT_SUPPORTED',
        'The camera has no EventSelector. Switch its events on through its own features.',
      );
    }
    await this.features.exclusive(
      async (features) => {
        const { entries = [] } = await features.inspect('EventNotification');
        await features.set('EventNotification', values.find((value) => entries.includes(value)) ?? values[0]);
      },
      { selectors: { EventSelector: name } },
    );
  }
}

function eventIdOf(description: Description, name: string): number | undefined {
  const port = description.ports.find(
    (node) => node.name.replace(/Event|Port|Data/g, '') === name && node.text('EventID'),
  );
  if (port) return parseInt(port.text('EventID') as string, 16);
  const entry = description
    .definition('EventSelector')
    .nested('EnumEntry')
    .find((node) => node.name === name);
  return entry && Number(entry.text('Value'));
}
