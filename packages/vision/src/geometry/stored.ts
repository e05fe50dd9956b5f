import { FramewireError, isFramewireError, messageOf } from '@framewire/base';

/** The head of every geometric object's JSON form. */
export interface Stored<Format extends string> {
  format: `framewire-${Format}`;
  version: number;
}

const VERSION = 1;

export function storedHead<Format extends string>(format: Format): Stored<Format> {
  return { format: `framewire-${format}`, version: VERSION };
}

/**
 * Opens JSON text, or its parsed value. `build` hands the fields to a constructor, whose own checks
 * find any damage.
 */
export function restore<Fields, T>(json: unknown, format: string, build: (fields: Fields) => T): T {
  const name = format.replace('-', ' ');
  try {
    // trim() also drops the byte order mark that Windows editors add.
    const fields = typeof json === 'string' ? JSON.parse(json.trim()) : json;
    if (fields?.format !== `framewire-${format}`) throw new Error(`its "format" is not "framewire-${format}".`);
    if (!Number.isInteger(fields.version)) throw new Error('its "version" is not a whole number.');
    if (fields.version !== VERSION) {
      const message = `The ${name} is saved in version ${fields.version}, and this Framewire reads version ${VERSION}. Upgrade Framewire.`;
      throw new FramewireError('UNSUPPORTED_VERSION', message);
    }
    return build(fields);
  } catch (error) {
    if (isFramewireError(error, 'UNSUPPORTED_VERSION', 'LIMIT_EXCEEDED')) throw error;
    const code = `INVALID_${format.replace('-', '_').toUpperCase()}`;
    throw new FramewireError(code, `Cannot read the saved ${name}: ${messageOf(error)}`, { cause: error });
  }
}
