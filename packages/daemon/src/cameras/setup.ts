// Brings a camera that has just been opened to what the configuration asks.
import type { Logger } from '@framewire/base';
import type { Camera } from '@framewire/camera';
import { FRAME_TRIGGERS } from '@framewire/camera/software-trigger.js';
import { loadSettings, parseSettings, readLimitedFile, type NodeMap, type Settings } from '@framewire/genicam';
import type { CameraConfig, TriggerConfig } from '../config/camera.js';
import { blaming } from '../config/places.js';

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

async function setTrigger(features: NodeMap, { source, selector, activation }: TriggerConfig): Promise<void> {
  const isOff = /^off$/i.test(source);
  if (isOff && !features.has('TriggerMode')) return;
  if (features.has('TriggerSelector')) {
    const { entries = [] } = await features.inspect('TriggerSelector');
    const chosen = selector ?? FRAME_TRIGGERS.find((entry) => entries.includes(entry));
    if (chosen) await features.set('TriggerSelector', chosen);
  }
  await features.set('TriggerMode', isOff ? 'Off' : 'On');
  if (isOff) return;
  const { entries = [] } = await features.inspect('TriggerSource');
  await features.set('TriggerSource', entries.find((entry) => entry.toLowerCase() === source.toLowerCase()) ?? source);
  if (activation) await features.set('TriggerActivation', activation);
}

/** The settings file first, then the features, then the trigger. */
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
  if (trigger) await blaming(config, ['trigger'], () => setTrigger(features, trigger));
  for (const { clip } of sinks) {
    const event = clip?.event;
    if (event) await blaming(clip, ['event'], () => camera.enableEvents(event));
  }
}
