import { FramewireError } from '@framewire/base';
import { invalidDescription } from '../errors.js';
import { type NodeDefinition, parseDefinitions, parseElement } from './definition.js';
import { Links } from './links.js';
import { type NodeSource, outline } from './outline.js';
import { decodeText } from './text.js';
import { isZip, unzipSync } from './zip.js';

export interface Version {
  readonly major: number;
  readonly minor: number;
  readonly subMinor: number;
}

/** A camera's GenICam description. It never changes, and any number of node maps can share it. */
export class Description {
  readonly vendor: string;
  /** The name of the description, which may cover a whole family of cameras. */
  readonly model: string;
  readonly tooltip: string;
  /** The version of the GenApi schema. Devices of schema 1.0 want 4-byte features sent by register commands. */
  readonly schemaVersion: Version;
  /** The vendor's version of this description. */
  readonly version: Version;
  readonly productGuid: string;
  readonly versionGuid: string;
  readonly #sources: ReadonlyMap<string, NodeSource>;
  readonly #definitions = new Map<string, NodeDefinition>();
  #links?: Links;
  #features?: ReadonlySet<string>;
  #ports?: readonly NodeDefinition[];

  /** @internal */
  constructor(text: string) {
    const { rootTag, sources } = outline(text);
    const { attributes } = parseElement('RegisterDescription', `${rootTag}</RegisterDescription>`);
    const version = (prefix: string): Version => ({
      major: Number(attributes[`${prefix}MajorVersion`] ?? 1),
      minor: Number(attributes[`${prefix}MinorVersion`] ?? 0),
      subMinor: Number(attributes[`${prefix}SubMinorVersion`] ?? 0),
    });
    this.#sources = sources;
    this.vendor = attributes.VendorName ?? '';
    this.model = attributes.ModelName ?? '';
    this.tooltip = attributes.ToolTip ?? '';
    this.schemaVersion = version('Schema');
    this.version = version('');
    this.productGuid = attributes.ProductGuid ?? '';
    this.versionGuid = attributes.VersionGuid ?? '';
    if (this.schemaVersion.major > 1) {
      const { major, minor } = this.schemaVersion;
      const message = `The camera description follows GenApi schema ${major}.${minor}; only 1.x is understood.`;
      throw new FramewireError('UNSUPPORTED_VERSION', message);
    }
  }

  /** @internal */
  has(name: string): boolean {
    return this.#sources.has(name);
  }

  /** @internal The name of every node, in the file's order. */
  nodeNames(): IterableIterator<string> {
    return this.#sources.keys();
  }

  /** @internal */
  definition(name: string): NodeDefinition {
    const source = this.#sources.get(name);
    if (source && !this.#definitions.has(name)) {
      for (const definition of parseDefinitions(name, source)) {
        if (this.#sources.get(definition.name) === source) this.#definitions.set(definition.name, definition);
      }
    }
    const definition = this.#definitions.get(name);
    if (!definition) throw invalidDescription(`it refers to ${name}, but does not define it`);
    return definition;
  }

  /** @internal */
  get links(): Links {
    return (this.#links ??= new Links(this.#sources));
  }

  /** @internal */
  get ports(): readonly NodeDefinition[] {
    return (this.#ports ??= this.#namesWithTag('Port').map((name) => this.definition(name)));
  }

  /** @internal The features under `Root`, without the categories, in the order in which a user sees them. */
  get features(): ReadonlySet<string> {
    return (this.#features ??= this.#findFeatures());
  }

  /** @internal */
  isCategory(name: string): boolean {
    return this.#sources.get(name)?.tag === 'Category';
  }

  #namesWithTag(tag: string): string[] {
    return [...this.#sources.keys()].filter((name) => this.#sources.get(name)?.tag === tag);
  }

  #findFeatures(): Set<string> {
    const seen = new Set<string>();
    const stack = this.has('Root') ? ['Root'] : [...this.nodeNames()].reverse();
    for (let name = stack.pop(); name !== undefined; name = stack.pop()) {
      if (seen.has(name) || !this.has(name) || this.#sources.get(name)?.tag === 'Port') continue;
      seen.add(name);
      if (!this.isCategory(name)) continue;
      for (const member of this.definition(name).texts('pFeature').reverse()) stack.push(member);
    }
    return new Set([...seen].filter((name) => !this.isCategory(name)));
  }
}

/** Reads a description: XML in UTF-8, UTF-16 or Latin-1, or a zip archive that holds it. */
export function parseDescription(source: Uint8Array | string): Description {
  if (typeof source === 'string') return new Description(decodeText(source));
  if (!(source instanceof Uint8Array)) {
    throw new FramewireError('INVALID_ARGUMENT', 'parseDescription takes the XML as a string or a Uint8Array.');
  }
  return new Description(decodeText(isZip(source) ? unzipSync(source) : source));
}
