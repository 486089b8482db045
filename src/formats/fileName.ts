const LONGEST_STEM = 60;

/** A name that is safe as a download or a zip entry on every system: no folders, controls or reserved words. */
export function safeFileName(name: string, extension: string): string {
  const plain = name.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069/\\:*?"<>|]+/gu, '_');
  const stem =
    [...plain]
      .slice(0, LONGEST_STEM)
      .join('')
      .replace(/^[. ]+|[. ]+$/g, '') || 'Untitled';
  return `${/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? '_' : ''}${stem}${extension}`;
}

/** Numbered, so that they differ and keep their order. */
export function numberedFileName(index: number, name: string, extension: string): string {
  return safeFileName(`${String(index + 1).padStart(2, '0')} ${name}`, extension);
}

export function extensionOf(fileName: string): string {
  return /\.[^./\\]+$/.exec(fileName)?.[0].toLowerCase() ?? '';
}

export function stemOf(fileName: string): string {
  return fileName.replace(/^.*[/\\]/, '').replace(/\.[^.]+$/, '');
}
