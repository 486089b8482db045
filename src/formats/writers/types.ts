import type { Project } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';

/** A file, and what there is to say of it. */
export interface Written {
  bytes: Uint8Array<ArrayBuffer>;
  /** How it was written, a sentence each. */
  summary: string[];
  /** What the file lacks, or holds differently from the project, a sentence each. */
  warnings: string[];
}

/** One format that Stickwork writes. This part is small, so `write` imports whatever does the work. */
export interface Writer<Options> {
  /** In lower case, with their dots. */
  extensions: string[];
  /** The options that change its files. */
  options: (keyof Options)[];
  /** Refuses with a `UserError`. */
  write(project: Project, options: Options): Promise<Written>;
}

export function writtenText(text: string, warnings: string[]): Written {
  return { bytes: new TextEncoder().encode(text), summary: [], warnings };
}

export function writerAmong<Options>(writers: Writer<Options>[], extension: string): Writer<Options> {
  const writer = writers.find(({ extensions }) => extensions.includes(extension));
  if (writer) return writer;
  throw new UserError(
    `Stickwork cannot write ${extension ? `${extension} files` : 'a file with no extension'}. Choose from ${writers.flatMap(({ extensions }) => extensions).join(', ')}.`,
  );
}
