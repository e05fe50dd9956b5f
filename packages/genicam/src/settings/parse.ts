import { FramewireError } from '@framewire/base';
import { decodeText } from '../description/text.js';
import { isGenApiFile, parseGenApiFile } from './genapi-format.js';
import { invalidSettings, type Settings } from './settings.js';
import { isVimbaFile, parseVimbaFile } from './vimba-format.js';

function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\0') end--;
  return text.slice(0, end);
}

/** Reads a GenApi persistence file (Basler's `.pfs`, Hikrobot's and Daheng's exports) or Vimba's XML. */
export function parseSettings(source: Uint8Array | string): Settings {
  const text = withoutPadding(decodeText(source));
  const parse = isGenApiFile(text) ? parseGenApiFile : isVimbaFile(text) ? parseVimbaFile : undefined;
  if (!parse) {
    const message = "This is not a settings file: it has neither the GenApi persistence header nor Vimba's XML.";
    throw new FramewireError('INVALID_SETTINGS', message);
  }
  const settings = parse(text);
  if (settings.entries.length === 0) throw invalidSettings('it holds no values');
  return settings;
}
