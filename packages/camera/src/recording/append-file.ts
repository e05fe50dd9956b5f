import { open, rm, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { syncFolder } from '@framewire/base/files.js';

/** The calls that may fail on a bad disk. */
export type Disk = Pick<FileHandle, 'writev' | 'truncate' | 'datasync' | 'close'>;

function after(pieces: readonly Uint8Array[], count: number): Uint8Array[] {
  return pieces.flatMap((piece) => {
    const rest = piece.subarray(Math.max(0, count));
    count -= piece.length;
    return rest.length > 0 ? [rest] : [];
  });
}

/** A new file that grows by whole records only. */
export class AppendFile {
  size = 0;

  constructor(private readonly disk: Disk) {}

  /** Fails if the name is taken. A file that cannot take its first bytes is removed. */
  static async create(path: string, beginning: readonly Uint8Array[]): Promise<AppendFile> {
    const file = new AppendFile(await open(path, 'wx'));
    try {
      await file.append(beginning);
      await file.sync();
      await syncFolder(dirname(path));
      return file;
    } catch (error) {
      await file.close().catch(() => undefined);
      await rm(path, { force: true });
      throw error;
    }
  }

  /** One call at a time. If it fails, the file is cut back to where it was. */
  async append(pieces: readonly Uint8Array[]): Promise<void> {
    let position = this.size;
    try {
      // A disk that fills up takes a part without complaint, and refuses only the next call.
      while (pieces.length > 0) {
        const { bytesWritten } = await this.disk.writev(pieces, position);
        if (bytesWritten === 0) throw new Error('the disk takes no more bytes');
        position += bytesWritten;
        pieces = after(pieces, bytesWritten);
      }
      this.size = position;
    } catch (error) {
      await this.disk.truncate(this.size).catch(() => undefined);
      throw error;
    }
  }

  sync(): Promise<void> {
    return this.disk.datasync();
  }

  close(): Promise<void> {
    return this.disk.close();
  }
}
