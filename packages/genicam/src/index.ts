export * from './public.js';
export { DescriptionCache, type DescriptionKey } from './description/cache.js';
export type { NodeDefinition } from './description/definition.js';
export { reachable } from './description/links.js';
export {
  type LoadedDescription,
  isDescriptionPath,
  loadDescription,
  readDescriptionFile,
  unpackDescription,
} from './description/load.js';
export { readLimitedFile } from './files.js';
export type { XmlElement } from './description/xml.js';
export { Evaluator, type EvaluatorOptions } from './evaluator.js';
export { carriedFeatures } from './live/feature-view.js';
export { CommandNode } from './nodes/command.js';
export type { Attachments, Memory, Variables } from './nodes/context.js';
export { ConverterNode } from './nodes/converter.js';
export { EnumEntryNode, EnumerationNode } from './nodes/enumeration.js';
export { FloatRegNode } from './nodes/float-reg.js';
export { type BitField, IntRegNode } from './nodes/int-reg.js';
export { Node } from './nodes/node.js';
export { NumberNode } from './nodes/number-node.js';
export { portKind, PortNode } from './nodes/port.js';
export { RegisterNode } from './nodes/register.js';
export type { Storage } from './nodes/storage.js';
export type { Numeric } from './numbers.js';
export { isAvailable, isReadable, isWritable } from './types.js';
export { formatValue } from './value-text.js';
export { VISIBILITIES } from './describe.js';
export { formatTree } from './format-tree.js';
export { descriptionTree } from './live/tree.js';
