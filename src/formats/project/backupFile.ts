// A backup is JSON with a line for each sample, so that it is written and read a sample at a time, at any size.
import * as v from 'valibot';
import { UserError } from '../../music/model/UserError';
import { MAX_PROJECT_MEGABYTES } from '../fileSize';
import { parseJson } from './projectFile';
import { encodeSample, soundFields } from './soundsInFile';

const BACKUP_VERSION = 3;
const SAMPLES_START = ',"samples":{';
const SAMPLES_END = '}}';
const SAMPLE_LINE = /^,?"(\w+)":"([^"]*)"$/;

const envelope = v.object({ format: v.literal('stickwork-backup'), version: v.number() });
const contents = v.object({
  projects: v.array(v.unknown()),
  grooves: v.array(v.object({ id: v.string(), text: v.string() })),
  noteMaps: v.unknown(),
  defaultGrooves: v.record(v.string(), v.string()),
  ...soundFields,
});

export type Backup = Omit<v.InferOutput<typeof contents>, 'samples'>;

export async function writeBackup(
  backup: Backup,
  samples: AsyncIterable<[id: string, bytes: Uint8Array]>,
): Promise<Blob> {
  const head = JSON.stringify({ format: 'stickwork-backup', version: BACKUP_VERSION, ...backup });
  const lines: Blob[] = [];
  // The browser may keep a Blob on disk, as it cannot a string.
  for await (const [id, bytes] of samples)
    lines.push(new Blob([`${lines.length > 0 ? ',' : ''}"${id}":"${encodeSample(bytes)}"\n`]));
  return new Blob([head.slice(0, -1), SAMPLES_START, '\n', ...lines, SAMPLES_END, '\n']);
}

async function* linesOf(file: Blob): AsyncGenerator<string, undefined> {
  const reader = file.stream().getReader();
  const decoder = new TextDecoder();
  let line = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const [rest = '', ...starts] = decoder.decode(chunk.value, { stream: true }).split('\n');
    if (line.length + rest.length > MAX_PROJECT_MEGABYTES * 2 ** 20) throw tooLarge();
    line += rest;
    for (const start of starts) {
      yield line.trimEnd();
      line = start;
    }
  }
  yield line;
}

function tooLarge(): UserError {
  return new UserError(
    `A backup over ${MAX_PROJECT_MEGABYTES} MB can be restored only as this version of Stickwork writes it.`,
  );
}

async function* samplesIn(lines: AsyncIterable<string>): AsyncGenerator<[id: string, base64: string]> {
  for await (const line of lines) {
    if (line === SAMPLES_END) return;
    const [, id, base64] = SAMPLE_LINE.exec(line) ?? [];
    if (id === undefined || base64 === undefined) break;
    yield [id, base64];
  }
  throw new UserError('The backup is damaged or cut short among its samples.');
}

function checkBackup(text: string): v.InferOutput<typeof contents> {
  const data = parseJson(text, 'backup');
  if (!v.is(envelope, data)) throw new UserError('This is not a Stickwork backup.');
  if (data.version > BACKUP_VERSION)
    throw new UserError('This backup is from a newer version of Stickwork. Update Stickwork to restore it.');
  const parsed = v.safeParse(contents, data);
  if (parsed.success) return parsed.output;
  throw new UserError(`The backup is damaged at ${v.getDotPath(parsed.issues[0]) ?? 'its start'}.`);
}

export interface OpenBackup {
  backup: Backup;
  /** Read from the file as they are asked for. */
  samples: AsyncIterable<[id: string, base64: string]> | [string, string][];
}

export async function readBackup(file: Blob): Promise<OpenBackup> {
  const lines = linesOf(file);
  const { value: head = '' } = await lines.next();
  if (head.endsWith(SAMPLES_START))
    return { backup: checkBackup(head + SAMPLES_END), samples: samplesIn(lines) };
  // Version 1, or a file that an editor has laid out afresh.
  if (file.size > MAX_PROJECT_MEGABYTES * 2 ** 20) throw tooLarge();
  const backup = checkBackup(await file.text());
  return { backup, samples: Object.entries(backup.samples) };
}
