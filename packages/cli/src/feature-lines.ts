import { formatValue, type FeatureValue, type NodeMap } from '@framewire/genicam';

/** `Name = value unit` for each feature. */
export function featureLines(features: NodeMap, values: Record<string, FeatureValue>): Promise<string[]> {
  return Promise.all(
    Object.entries(values).map(async ([name, value]) => {
      const info = await features.inspect(name).catch(() => undefined);
      return `${name} = ${formatValue(value, info)}${info?.unit ? ` ${info.unit}` : ''}`;
    }),
  );
}
