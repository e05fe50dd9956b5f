import type { NodeMap } from '@framewire/genicam';
import { z } from 'zod';
import type { DaemonCamera } from '../../cameras/daemon-camera.js';
import { featureToJson, problemOf, readFeature, valueFromJson, writeFeature, type JsonValue } from '../feature-json.js';
import { parseAhead } from '../parse-ahead.js';
import { route } from '../route.js';
import { featureSchema, featureTreeSchema, valueSchema, type FeatureBody } from '../schemas.js';

const PATH = '/api/cameras/{camera}/features';

const writeOptions = z.strictObject({
  selectors: z.record(z.string(), valueSchema).optional().describe('Set for this call, and put back afterwards.'),
  restart: z.boolean().optional().describe('Stop acquisition meanwhile, for a feature that the stream locks.'),
});

type WriteOptions = z.output<typeof writeOptions>;

/** Runs `change` and reads the feature back, with no other call in between. */
function changeAndRead(
  features: NodeMap,
  name: string,
  given: Record<string, JsonValue>,
  change: (features: NodeMap) => Promise<void>,
): Promise<FeatureBody> {
  const selectors = Object.fromEntries(
    Object.entries(given).map(([selector, value]) => [selector, valueFromJson(features, selector, value)]),
  );
  const job = async (turn: NodeMap): Promise<FeatureBody> => {
    await change(turn);
    // The change stands even if the camera is gone now, as it is after DeviceReset.
    return readFeature(turn, name).catch((error) => ({ name, error: problemOf(error) }));
  };
  return features.exclusive(job, { selectors });
}

const restarts = new WeakMap<DaemonCamera, Promise<unknown>>();

/** One at a time for each camera, or the first to finish would start the stream under the others. */
function whileStopped<T>(camera: DaemonCamera, job: () => Promise<T>): Promise<T> {
  const done = Promise.resolve(restarts.get(camera)).then(async () => {
    if (camera.state !== 'streaming' && camera.state !== 'starting') return job();
    await camera.stop();
    return job().finally(() => camera.start());
  });
  restarts.set(
    camera,
    done.catch(() => undefined),
  );
  return done;
}

function write(
  camera: DaemonCamera,
  name: string,
  { selectors = {}, restart }: WriteOptions,
  change: (features: NodeMap) => Promise<void>,
): Promise<FeatureBody> {
  const job = (): Promise<FeatureBody> => changeAndRead(camera.features, name, selectors, change);
  return restart ? whileStopped(camera, job) : job();
}

export const featureRoutes = [
  route({
    id: 'listFeatures',
    method: 'GET',
    path: PATH,
    summary: 'The implemented features by category, with their state and values',
    query: z.object({
      filter: z.string().optional().describe("Keeps features whose name, or whose category's name, contains this."),
      visibility: z.enum(['Beginner', 'Expert', 'Guru', 'Invisible']).default('Guru'),
    }),
    answer: z.array(featureTreeSchema),
    async handle({ camera: { features }, query, signal }) {
      await parseAhead(features.description);
      return (await features.tree({ ...query, signal })).map(featureToJson);
    },
  }),
  route({
    id: 'getFeature',
    method: 'GET',
    path: `${PATH}/{feature}`,
    summary: 'One feature, read from the camera now',
    answer: featureSchema,
    handle: ({ camera, feature }) => readFeature(camera.features, feature),
  }),
  route({
    id: 'setFeature',
    method: 'PUT',
    path: `${PATH}/{feature}`,
    summary: 'Write a feature, and read it back',
    body: writeOptions.extend({ value: valueSchema.describe('Text is read as on the command line, such as 0x280.') }),
    answer: featureSchema,
    handle: ({ camera, feature, body }) => write(camera, feature, body, (it) => writeFeature(it, feature, body.value)),
  }),
  route({
    id: 'executeFeature',
    method: 'POST',
    path: `${PATH}/{feature}/execute`,
    summary: 'Run a command',
    body: writeOptions.extend({ wait: z.boolean().optional().describe('Wait up to 10 s until it has finished.') }),
    answer: featureSchema,
    handle: ({ camera, feature, body }) =>
      write(camera, feature, body, (it) => it.execute(feature, { wait: body.wait })),
  }),
];
