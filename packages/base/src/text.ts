/**
 * Text as editors and spreadsheets save it: UTF-8, or UTF-16 of either byte order. It is for files of numbers and ASCII
 * names, to which a legacy code page does no harm.
 */
export function textOf(content: string | Uint8Array): string {
  const text = typeof content === 'string' ? content : new TextDecoder(encodingOf(content)).decode(content);
  // Old Windows tools end a file with Ctrl-Z.
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, '\n')
    .split('\x1a')[0];
}

/** Windows PowerShell writes UTF-16. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
