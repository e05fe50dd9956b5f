// Says in a user's terms why a feature cannot be read or written.
import type { FramewireError } from '@framewire/base';
import { reachable } from './description/links.js';
import { featureError } from './errors.js';
import { LIMITS } from './limits.js';
import { EnumerationNode } from './nodes/enumeration.js';
import { Graph } from './nodes/graph.js';
import type { Node } from './nodes/node.js';
import { PortNode } from './nodes/port.js';
import type { Numeric } from './numbers.js';
import { overlay } from './overlay.js';
import { attempt, gather } from './pending.js';
import { isReadable } from './types.js';

const MAX_CANDIDATES = 24;
const MAX_NAMED = 3;
const STREAM_LOCK = 'TLParamsLocked';

type Gate = 'pIsLocked' | 'pIsAvailable';

interface State {
  node: Node;
  value: string;
}

const isOff = (value: string): boolean => ['Off', 'false', '0'].includes(value);
const isStreaming = ({ node, value }: State): boolean => node.name === STREAM_LOCK && !isOff(value);

function valueChain(feature: Node): Node[] {
  const chain = [feature];
  for (let next = feature.target(); next && chain.length < LIMITS.referenceDepth; next = next.target())
    chain.push(next);
  return chain;
}

const isShut = (node: Node, gate: Gate): boolean => node.condition(gate) === (gate === 'pIsLocked');

/** The features that a gate's value is computed from, or that invalidate it if the camera computes it. */
function candidates(graph: Graph, feature: Node, gates: string[]): Node[] {
  const { description } = graph;
  const isFeature = (name: string): boolean => description.features.has(name) || name === STREAM_LOCK;
  const inputs = reachable(gates, (name) =>
    isFeature(name) || !description.has(name)
      ? []
      : description
          .definition(name)
          .elements.filter(({ tag }) => /^p(Value|Variable|Index|Invalidator)/.test(tag))
          .map(({ text }) => text),
  );
  const owners = reachable(inputs, (name) => (isFeature(name) ? [] : description.links.holders.of(name)));
  return [...owners]
    .filter((name) => isFeature(name) && name !== feature.name)
    .slice(0, MAX_CANDIDATES)
    .flatMap((name) => attempt(() => graph.node(name)) ?? []);
}

function otherValues(node: Node): Numeric[] {
  return node instanceof EnumerationNode ? node.entries.map((entry) => entry.number()) : [0n, 1n];
}

/** Tries other values of `candidate` on a scratch copy of the state. */
function opens(graph: Graph, candidate: Node, gated: Node, gate: Gate): boolean {
  return otherValues(candidate).some((value) => {
    const { memory, variables } = overlay(graph.memory, graph.variables);
    const scratch = new Graph(graph.description, memory, variables, graph.attachments);
    return attempt(() => {
      scratch.node(candidate.name).setNumber(value);
      return !isShut(scratch.node(gated.name), gate);
    });
  });
}

function states(nodes: Node[]): State[] {
  const values = gather(nodes, (node) => attempt(() => (isReadable(node.access()) ? String(node.get()) : undefined)));
  return nodes.flatMap((node, i) => (values[i] === undefined ? [] : { node, value: values[i] }));
}

/** By the naming convention `ExposureAuto` and `ExposureMode` govern `ExposureTime`, whatever the description says. */
function conventionalCauses(graph: Graph, feature: Node): State[] {
  const governors = [...graph.description.features].filter((name) => {
    const stem = /^(\w+?)(Auto|Enabled?|Mode)$/.exec(name)?.[1];
    return stem !== undefined && name !== feature.name && feature.name.startsWith(stem);
  });
  return states(governors.flatMap((name) => attempt(() => graph.node(name)) ?? [])).filter(({ node, value }) => {
    if (node.name.endsWith('Auto')) return !isOff(value);
    return node.name === 'ExposureMode' ? value !== 'Timed' : isOff(value);
  });
}

/** Where the camera decides, all that can be named is the stream, or a few switches that the gate depends on. */
function guesses(suspects: State[]): State[] {
  const streaming = suspects.filter(isStreaming);
  if (streaming.length > 0) return streaming;
  const switches = suspects.filter(
    ({ node }) =>
      ['enumeration', 'boolean'].includes(node.type ?? '') &&
      node.name !== STREAM_LOCK &&
      !node.definition.has('pSelected'),
  );
  return switches.length <= MAX_NAMED ? switches : [];
}

function gateError(graph: Graph, feature: Node, gated: Node, gate: Gate): FramewireError {
  const suspects = candidates(graph, feature, gated.definition.texts(gate));
  const proofs = gather(suspects, (candidate) => opens(graph, candidate, gated, gate));
  let causes = states(suspects.filter((_, i) => proofs[i]));
  if (causes.length === 0) causes = conventionalCauses(graph, feature);
  const certain = causes.length > 0;
  const named = certain ? causes.slice(0, MAX_NAMED) : guesses(states(suspects));
  const facts = named.map(({ node, value }) => `${node.name} is ${value}`).join(' and ');
  const [code, state] = gate === 'pIsLocked' ? ['LOCKED', 'is locked'] : ['NOT_AVAILABLE', 'is not available'];
  const reason = !facts ? " in the camera's present state" : certain ? ` while ${facts}` : `, perhaps because ${facts}`;
  const cure = named.some(isStreaming) ? ' Stop the stream first.' : '';
  return featureError(code, feature.name, `${state}${reason}.${cure}`, {
    blockedBy: named.map(({ node }) => node.name),
  });
}

function absentPayload(graph: Graph, chain: Node[]): string | undefined {
  const name = chain[chain.length - 1].definition.text('pPort');
  const port = name === undefined ? undefined : graph.node(name);
  if (!(port instanceof PortNode) || port.kind === 'device' || isReadable(port.access())) return undefined;
  return port.kind === 'chunk' ? "comes in a frame's chunk data, and there is none for it here" : 'comes with an event';
}

export function refusal(graph: Graph, feature: Node, action: 'read' | 'write'): FramewireError {
  const access = feature.access();
  const { name } = feature;

  if (access === 'WO') return featureError('NOT_READABLE', name, 'is write-only.');
  const chain = attempt(() => valueChain(feature)) ?? [feature];
  const payload = feature.condition('pIsImplemented') !== false && absentPayload(graph, chain);
  if (payload) return featureError('NOT_AVAILABLE', name, `${payload}.`);
  if (access === 'NI') return featureError('NOT_IMPLEMENTED', name, 'is not implemented by this camera.');
  const unavailable = chain.find((node) => isShut(node, 'pIsAvailable'));
  if (unavailable) return gateError(graph, feature, unavailable, 'pIsAvailable');
  const neverWritable = chain.some(({ definition }) =>
    [definition.text('ImposedAccessMode'), definition.text('AccessMode')].includes('RO'),
  );
  const locked = action === 'write' && !neverWritable && chain.find((node) => isShut(node, 'pIsLocked'));
  if (locked) return gateError(graph, feature, locked, 'pIsLocked');
  if (access === 'RO') return featureError('NOT_WRITABLE', name, 'is read-only.');
  return featureError('NOT_AVAILABLE', name, "is not available in the camera's present state.");
}
