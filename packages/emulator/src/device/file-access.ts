import type { Firmware } from './firmware.js';

const MAX_FILE_SIZE = 16 * 2 ** 20;
const EMPTY = Buffer.alloc(0);

/** The standard's file access, over files that outlast a power cycle. */
export class FileAccess {
  /** The mode of each file that is open. */
  private readonly modes = new Map<string, string>();

  constructor(private readonly firmware: Firmware) {
    firmware.writes.on('FileOperationExecute', () => this.execute());
    for (const name of firmware.flash.files.keys()) this.showSize(name);
  }

  /** A host that has gone leaves no file open. */
  closeAll(): void {
    this.modes.clear();
  }

  private execute(): void {
    const { features } = this.firmware;
    const name = features.text('FileSelector') ?? '';
    const result = this.operate(features.text('FileOperationSelector'), name);
    features.store('FileOperationStatus', result === undefined ? 'Failure' : 'Success');
    features.store('FileOperationResult', result ?? 0);
    this.showSize(name);
  }

  /** The bytes moved, or undefined for a failure. */
  private operate(operation: string | undefined, name: string): number | undefined {
    const { features, flash } = this.firmware;
    const mode = this.modes.get(name);
    const [offset, length] = [features.number('FileAccessOffset') ?? 0, features.number('FileAccessLength') ?? 0];
    if (operation === 'Read' && mode?.includes('Read')) return this.read(name, offset, length);
    if (operation === 'Write' && mode?.includes('Write')) return this.write(name, offset, length);
    if (operation === 'Close' && mode) this.modes.delete(name);
    else if (operation === 'Delete' && !mode) flash.files.delete(name);
    else if (operation === 'Open' && !mode) this.open(name, features.text('FileOpenMode') ?? 'Read');
    else return undefined;
    return 0;
  }

  private open(name: string, mode: string): void {
    this.modes.set(name, mode);
    if (mode === 'Write') this.firmware.flash.files.delete(name);
  }

  private read(name: string, offset: number, length: number): number {
    const bytes = this.contents(name).subarray(offset, offset + length);
    this.firmware.features.store('FileAccessBuffer', bytes);
    return bytes.length;
  }

  private write(name: string, offset: number, length: number): number | undefined {
    const buffer = this.firmware.features.get('FileAccessBuffer');
    const earlier = this.contents(name);
    if (!(buffer instanceof Uint8Array) || offset > earlier.length || offset + length > MAX_FILE_SIZE) return undefined;
    const bytes = buffer.subarray(0, length);
    const parts = [earlier.subarray(0, offset), bytes, earlier.subarray(offset + bytes.length)];
    this.firmware.flash.files.set(name, Buffer.concat(parts));
    return bytes.length;
  }

  private contents(name: string): Buffer {
    return this.firmware.flash.files.get(name) ?? EMPTY;
  }

  private showSize(name: string): void {
    this.firmware.features.store('FileSize', this.contents(name).length, { FileSelector: name });
  }
}
