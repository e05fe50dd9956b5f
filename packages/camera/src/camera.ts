import { EventEmitter } from 'node:events';
import { FramewireError, silentLogger, type Logger } from '@framewire/base';
import { NodeMap, type Description, type LoadedDescription } from '@framewire/genicam';
import { checkNumbers, type Access, type ControlStatistics, type DeviceInfo } from '@framewire/gvcp';
import { CameraEvents, type DeviceEvent } from './camera-events.js';
import { Connection, type CameraState } from './connection/connection.js';
import { chooseRegisterAccess, DevicePort, type RegisterAccess } from './connection/device-port.js';
import { locateCamera, type CameraTarget } from './connection/find-camera.js';
import { openChannel, type ChannelOptions } from './connection/open-channel.js';
import { fetchDescription, type DescriptionOptions } from './description/fetch-description.js';
import { Actions, BootstrapSettings, CameraFiles, Chunks, Clock, Controls } from './device/index.js';
import { DigitalIo, Lut, Network, UserSets } from './device/index.js';
import type { Frame } from './frame/frame.js';
import { Registers } from './registers.js';
import { SettingsMemory } from './settings-memory.js';
import { armedTrigger, fireSoftwareTrigger } from './software-trigger.js';
import { FrameStream } from './stream/frame-stream.js';
import type { StreamOptions } from './stream/options.js';
import { StreamHost } from './stream/stream-host.js';

export interface OpenOptions extends ChannelOptions, DescriptionOptions {
  /**
   * Looks for a lost camera until it is back, restores its settings, and carries on with its streams. A number is
   * how many milliseconds to keep looking. Default: false.
   */
  reconnect?: boolean | number;
  /** Default: the one that suits the camera's byte order and its description. */
  registerAccess?: RegisterAccess;
  /** Gets warnings, such as of a small socket buffer. Default: nothing is logged. */
  logger?: Logger;
}

export interface GrabOptions extends Omit<StreamOptions, 'count' | 'queueSize' | 'queuePolicy'> {
  /** Fires the software trigger. Default: true if the camera waits for one. */
  trigger?: boolean;
}

export interface CameraEventMap {
  /** The camera has gone, or has dropped the connection. `state` tells whether it is being looked for. */
  disconnected: [error: FramewireError];
  /** It is back with its settings, after `downtime` milliseconds, and its streams run again. */
  reconnected: [details: { downtime: number }];
  /** After `enableEvents`. */
  event: [event: DeviceEvent];
}

/** One open camera. It keeps the process alive only while it streams or listens for events. */
export class Camera extends EventEmitter<CameraEventMap> {
  /** Everything that the camera's description offers, by name. */
  readonly features: NodeMap;
  readonly description: Description;
  /** The description's file, unzipped. */
  readonly xml: Uint8Array;
  readonly registers: Registers;
  /** Exposure, gain, frame rate, region, binning and trigger, whatever the camera calls them. */
  readonly controls: Controls;
  readonly chunks: Chunks;
  readonly clock: Clock;
  readonly actions: Actions;
  readonly userSets: UserSets;
  readonly lut: Lut;
  readonly io: DigitalIo;
  readonly files: CameraFiles;
  readonly network: Network;
  readonly #connection: Connection;
  readonly #streams: StreamHost;
  readonly #events: CameraEvents;
  #memory?: SettingsMemory;
  #closing?: Promise<void>;

  private constructor(connection: Connection, loaded: LoadedDescription, access: RegisterAccess, logger: Logger) {
    super();
    this.#connection = connection;
    this.description = loaded.description;
    this.xml = loaded.xml;
    this.features = new NodeMap(loaded.description, new DevicePort(connection, access));
    this.registers = new Registers(connection, this.features);
    this.#streams = new StreamHost(connection, this.features, logger);
    this.#events = new CameraEvents(connection, this.features);

    this.features.session.afterWrite = async (name, value) => {
      if (this.#memory?.isBusy) return;
      this.#streams.noteWrite(name);
      await this.network.noteWrite(name);
      await this.#memory?.noteWrite(name, value);
    };
    connection.restoreSteps.add(async () => {
      this.features.invalidate();
      await this.#streams.reset();
      await this.#memory?.restore();
      await this.#events.reopen();
    });

    // Its registers are restored after the features, so it comes after their step.
    const bootstrap = new BootstrapSettings(connection, this.features, logger);
    this.controls = new Controls(this.features);
    this.chunks = new Chunks(this.features);
    this.clock = new Clock(this.features, bootstrap);
    this.actions = new Actions(this.features, bootstrap);
    this.userSets = new UserSets(this.features);
    this.lut = new Lut(this.features);
    this.io = new DigitalIo(this.features);
    this.files = new CameraFiles(this.features);
    this.network = new Network(this.features, bootstrap);

    connection.on('lost', (error) => this.emit('disconnected', error));
    connection.on('restored', (downtime) => this.emit('reconnected', { downtime }));
    connection.on('event', (record) => this.emit('event', this.#events.describe(record)));
  }

  /** `target` is what `discover` found, or an address, `host:port`, a MAC address, a serial number or a user name. */
  static async open(target: CameraTarget, options: OpenOptions = {}): Promise<Camera> {
    const { reconnect = false, logger = silentLogger, signal } = options;
    if (typeof reconnect !== 'boolean') checkNumbers({ reconnect }, { reconnect: [0, Infinity] });
    const channel = await openChannel(await locateCamera(target, { interface: options.interface, signal }), options);
    try {
      const loaded = await fetchDescription(channel, options);
      const access = options.registerAccess ?? (await chooseRegisterAccess(channel, loaded.description, loaded.xml));
      const reconnectFor = reconnect === true ? Infinity : Number(reconnect);
      const camera = new Camera(new Connection(channel, { ...options, reconnectFor, logger }), loaded, access, logger);
      if (reconnectFor > 0 && channel.access !== 'read-only') {
        camera.#memory = await SettingsMemory.of(camera.features, logger);
      }
      return camera;
    } catch (error) {
      await channel.close();
      throw error;
    }
  }

  /** How the camera described itself when it was opened, or last reconnected. */
  get info(): DeviceInfo {
    return this.#connection.channel.info;
  }

  get access(): Access {
    return this.#connection.channel.access;
  }

  get state(): CameraState {
    return this.#connection.state;
  }

  /** The camera's frames, for a `for await` loop. Acquisition starts with the first read. */
  stream(options: StreamOptions = {}): FrameStream {
    return new FrameStream(this.#streams, options);
  }

  /** One frame, from a run of its own. For many in a row, a stream's `read` is faster. */
  async grab(options: GrabOptions = {}): Promise<Frame> {
    const trigger = options.trigger ?? (await armedTrigger(this.features))?.source === 'Software';
    const stream = this.stream({ ...options, count: 1 });
    try {
      const frame = await stream.read({ trigger });
      if (frame) return frame;
      if (this.#closing) throw new FramewireError('CLOSED', 'The camera is closed.');
      const { missing } = stream.statistics.packets;
      throw new FramewireError(
        'FRAME_INCOMPLETE',
        `The frame lacks ${missing} packets. \`framewire doctor\` looks for the reason.`,
      );
    } finally {
      await stream.stop();
    }
  }

  /** Fires the software trigger. */
  trigger(): Promise<void> {
    return fireSoftwareTrigger(this.features);
  }

  /** Opens the message channel, and switches on these entries of EventSelector. They come as `event`. */
  enableEvents(...names: string[]): Promise<void> {
    return this.#events.enable(names);
  }

  /** Without names, switches off all of them. */
  disableEvents(...names: string[]): Promise<void> {
    return this.#events.disable(names);
  }

  /**
   * Restarts the camera, as if its power were cut. It is then lost, and with `reconnect` is found again with the
   * settings that it starts with.
   */
  async reset(): Promise<void> {
    const { channel } = this.#connection;
    // A camera may restart before it answers, and then refuses the repeated command as a stranger's.
    await this.features.execute('DeviceReset').catch(async (error) => {
      await this.#connection.verify();
      if (this.#connection.channel === channel && this.state === 'open') throw error;
    });
    this.#memory?.forget();
    this.network.forget();
    channel.abandon(new FramewireError('CAMERA_LOST', 'The camera has been reset. Open it again when it is back.'));
  }

  /** Counts of the control channel, since the camera was opened or last reconnected. */
  controlStatistics(): Promise<ControlStatistics> {
    return this.#connection.channel.statistics();
  }

  /** Stops the streams and gives up control. It never fails, and may be called again. */
  close(): Promise<void> {
    return (this.#closing ??= this.#streams.close().then(() => this.#connection.close()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
