/** A file of a kit, from a folder or an archive. It is read only if the kit uses it. */
export interface KitFile {
  /** With `/` between folders. */
  path: string;
  size: number;
  read(): Promise<Uint8Array<ArrayBuffer>>;
}

export interface Watcher {
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?(share: number): void;
}

export function kitFileOf(path: string, blob: Blob): KitFile {
  return { path, size: blob.size, read: async () => new Uint8Array(await blob.arrayBuffer()) };
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its closing slash, or empty. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1);
}

/** The file's name without its extension. */
export function stemOf(path: string): string {
  return fileNameOf(path).replace(/\.\w+$/, '');
}
