// A project file's samples come last, so it can be written and read a sample at a time. As one string, a file with
// a large kit takes ten times its size in memory.
import type { SampledKit } from '../../music/model/sounds';
import { printDocument, requireFileRoom } from './projectFile';
import { checkedSample, encodeSample } from './soundsInFile';

const SAMPLES_START = ',"samples":{';
const SAMPLE_START = /^,?"(\w{1,64})":"/;
const SLICE_BYTES = 2 ** 22;
/** The samples are not looked for further in than this. */
const MAX_HEAD_CHARACTERS = 2 ** 26;

type Bytes = Uint8Array<ArrayBuffer>;

/** The same text as `printDocument` gives. */
export async function writeDocument(
  document: unknown,
  kits: SampledKit[],
  samples: AsyncIterable<[id: string, bytes: Bytes]>,
): Promise<Blob> {
  if (typeof document !== 'object') return new Blob([printDocument(document)]);
  const head = JSON.stringify({ ...document, kits, samples: undefined }).slice(0, -1);
  const parts: Blob[] = [];
  // The browser may keep a Blob on disk, as it cannot a string.
  for await (const [id, bytes] of samples)
    parts.push(new Blob([`${parts.length > 0 ? ',' : ''}"${id}":"${encodeSample(bytes)}"`]));
  if (parts.length + kits.length === 0) return new Blob([printDocument(document)]);
  const file = new Blob([head, SAMPLES_START, ...parts, '}}\n']);
  requireFileRoom(file.size);
  return file;
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/**
 * Hands each sample to `keep`, and gives the rest of the file as a file of its own. Undefined if it is not laid out as
 * we write it, or is cut short: it must then be read whole.
 */
export async function withoutSamples(
  file: Blob,
  keep: (id: string, bytes: Bytes) => Promise<void>,
): Promise<string | undefined> {
  const decoder = new TextDecoder();
  let rest: string | undefined;
  let text = '';
  for (let at = 0; at < file.size; at += SLICE_BYTES) {
    text += decoder.decode(await file.slice(at, at + SLICE_BYTES).arrayBuffer(), { stream: true });
    if (rest === undefined) {
      const start = text.indexOf(SAMPLES_START);
      if (start < 0 && text.length > MAX_HEAD_CHARACTERS) return undefined;
      if (start < 0) continue;
      rest = `${text.slice(0, start)}}`;
      if (!isJson(rest)) return undefined;
      text = text.slice(start + SAMPLES_START.length);
    }
    for (;;) {
      const [opening = '', id] = SAMPLE_START.exec(text) ?? [];
      const end = text.indexOf('"', opening.length);
      if (id === undefined || end < 0) break;
      const base64 = text.slice(opening.length, end);
      // Some writers of JSON escape slashes.
      if (base64.includes('\\')) return undefined;
      await keep(id, checkedSample(id, base64));
      text = text.slice(end + 1);
    }
  }
  return text.trimEnd() === '}}' ? rest : undefined;
}
