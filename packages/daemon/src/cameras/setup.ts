// Brings a camera that has just been opened to what the configuration asks.
import type { Logger } from '@framewire/base';
import type { Camera, Trigger } from '@framewire/camera';
import { loadSettings, parseSettings, readLimitedFile, type NodeMap, type Settings } from '@framewire/genicam';
import type { CameraConfig, TriggerConfig } from '../config/camera.js';
import { blaming } from '../config/places.js';

/** Sources that need no exact name: the camera's own entry of that kind is taken. */
const PLAIN_KINDS = ['off', 'software', 'line', 'action'] as const;

export async function readSettings(config: CameraConfig): Promise<Settings | undefined> {
  const { settings } = config;
  if (!settings) return undefined;
  return blaming(config, ['settings'], async () => parseSettings(await readLimitedFile(settings)));
}

/** In the written order. A value that fails gets a second try after its group, since Width may wait for OffsetX. */
async function setFeatures(features: NodeMap, config: CameraConfig): Promise<void> {
  for (const group of [config.features].flat()) {
    const entries = Object.entries(group);
    const set = ([name, value]: (typeof entries)[number]) => blaming(group, [name], () => features.set(name, value));
    const failed: typeof entries = [];
    for (const entry of entries) {
      // Under a selector that comes later, a second try would write another feature.
      await set(entry).catch((error) => (entries.some(isSelector) ? Promise.reject(error) : failed.push(entry)));
    }
    for (const entry of failed) await set(entry);
  }
}

const isSelector = ([name]: [string, unknown]): boolean => name.endsWith('Selector');

function triggerOf({ source, selector, activation, delayMicroseconds }: TriggerConfig): Trigger {
  const timing = { selector, activation, delayMicroseconds };
  const kind = PLAIN_KINDS.find((name) => name === source.toLowerCase());
  if (kind) return { kind, ...timing };
  return {
    kind: /^(Line|SyncIn)/.test(source) ? 'line' : /^Action/.test(source) ? 'action' : 'other',
    source,
    ...timing,
  };
}

/** The region and the exposure come first, since they limit the frame rate. */
async function setControls({ controls }: Camera, config: CameraConfig['controls']): Promise<void> {
  const { region, exposureMicroseconds: microseconds, gain, frameRate } = config;
  if (region) await blaming(config, ['region'], () => controls.setRegion(region));
  if (microseconds) await blaming(config, ['exposureMicroseconds'], () => controls.setExposure({ microseconds }));
  if (gain !== undefined) await blaming(config, ['gain'], () => controls.setGain({ value: gain }));
  if (frameRate) await blaming(config, ['frameRate'], () => controls.setFrameRate(frameRate));
}

/** The settings file first, then the features, the controls and the trigger. */
export async function setUp(
  camera: Camera,
  config: CameraConfig,
  { settings, logger, signal }: { settings?: Settings; logger: Logger; signal: AbortSignal },
): Promise<void> {
  const { features } = camera;
  const { trigger, sinks } = config;
  if (settings) {
    const report = await blaming(config, ['settings'], () => loadSettings(features, settings, { signal }));
    for (const { line, code, message } of report.failures) logger.warn({ file: config.settings, line, code }, message);
  }
  await setFeatures(features, config);
  await setControls(camera, config.controls);
  if (trigger) await blaming(config, ['trigger'], () => camera.controls.setTrigger(triggerOf(trigger)));
  for (const { clip } of sinks) {
    const event = clip?.event;
    if (event) await blaming(clip, ['event'], () => camera.enableEvents(event));
  }
}
