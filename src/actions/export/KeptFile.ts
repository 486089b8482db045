import { messageOf, UserError } from '../../music/model/UserError';
import type { KeptFileState } from '../../store/fileJobs';
import type { KeptFileRecord } from '../../store/storage/database';

/** The parts of the File System Access API that only Chromium has, and so TypeScript's own types lack. */
interface Permissions {
  queryPermission(options: { mode: 'readwrite' }): Promise<PermissionState>;
  requestPermission(options: { mode: 'readwrite' }): Promise<PermissionState>;
}

const WRITING = { mode: 'readwrite' } as const;
/** A drag makes many edits a second, and a DAW reloads the file at each change. */
const QUIET_MS = 400;

const COMPARED_BYTES = 2 ** 22;

export type MakeFile = (record: KeptFileRecord) => Promise<{ contents: Blob; warnings: string[] }>;

export interface KeptFileHome {
  /** Another tab may have written the file since, and noted that. */
  storedModifiedAt(): Promise<number | undefined>;
  store(record: KeptFileRecord): Promise<unknown>;
  report(state: Pick<KeptFileState, 'warnings' | 'trouble'>): void;
}

class Trouble extends Error {
  constructor(
    message: string,
    readonly remedy: string,
  ) {
    super(message);
  }
}

async function isSame(a: Blob, b: Blob): Promise<boolean> {
  if (a.size !== b.size) return false;
  for (let at = 0; at < a.size; at += COMPARED_BYTES) {
    const read = async (blob: Blob): Promise<Uint8Array> =>
      new Uint8Array(await blob.slice(at, at + COMPARED_BYTES).arrayBuffer());
    const [ofA, ofB] = [await read(a), await read(b)];
    if (!ofA.every((byte, index) => byte === ofB[index])) return false;
  }
  return true;
}

/** A file on disk that is written again and again, whole or not at all, and one write at a time. */
export class KeptFile {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private writing = Promise.resolve(true);
  private latest: MakeFile | undefined;
  private isStopped = false;

  constructor(
    public record: KeptFileRecord,
    private readonly home: KeptFileHome,
  ) {}

  /** Once the edits pause. */
  writeSoon(make: MakeFile): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.write(make), QUIET_MS);
  }

  /**
   * Gives whether the file is up to date. `asked` is for a click or a key: the browser may then ask for permission, and
   * another program's changes are written over if the user has been told of them.
   */
  write(make: MakeFile, asked?: { overwrite: boolean }): Promise<boolean> {
    clearTimeout(this.timer);
    this.latest = make;
    return (this.writing = this.writing.then(async () => {
      if (this.isStopped || (this.latest !== make && !asked)) return false;
      try {
        this.home.report({ warnings: await this.writeNow(make, asked), trouble: undefined });
        return true;
      } catch (error) {
        if (!this.isStopped) this.home.report({ warnings: [], trouble: this.troubleOf(error) });
        return false;
      }
    }));
  }

  stop(): void {
    clearTimeout(this.timer);
    this.isStopped = true;
  }

  private async writeNow(make: MakeFile, asked: { overwrite: boolean } | undefined): Promise<string[]> {
    const handle = this.record.handle as FileSystemFileHandle & Permissions;
    const permission = await (asked ? handle.requestPermission(WRITING) : handle.queryPermission(WRITING));
    if (permission !== 'granted')
      throw new Trouble('the browser needs your permission to write it again.', 'Allow');
    const { contents, warnings } = await make(this.record);

    // A file that was moved or deleted is made again only on request.
    const file = await handle
      .getFile()
      .catch((error: unknown) => (asked ? undefined : Promise.reject(error)));
    if (file && (await isSame(file, contents))) {
      if (file.lastModified !== this.record.modifiedAt) await this.noteModified(file.lastModified);
      return warnings;
    }
    const ours = [this.record.modifiedAt, await this.home.storedModifiedAt()];
    if (
      file &&
      this.record.modifiedAt !== undefined &&
      !ours.includes(file.lastModified) &&
      !asked?.overwrite
    )
      throw new Trouble('another program has changed it.', 'Write over it');

    // The browser writes to a file beside it, and renames that on closing.
    const stream = await handle.createWritable();
    try {
      await stream.write(contents);
      await stream.close();
    } catch (error) {
      await stream.abort().catch(() => undefined);
      throw error;
    }
    await this.noteModified((await handle.getFile()).lastModified);
    return warnings;
  }

  private async noteModified(modifiedAt: number): Promise<void> {
    this.record = { ...this.record, modifiedAt };
    if (!this.isStopped) await this.home.store(this.record);
  }

  private troubleOf(error: unknown): NonNullable<KeptFileState['trouble']> {
    const name = error instanceof Error ? error.name : '';
    const because = (reason: string, remedy = 'Try again'): NonNullable<KeptFileState['trouble']> => ({
      message: `“${this.record.handle.name}” is out of date: ${reason}`,
      remedy,
    });
    if (error instanceof Trouble) return because(error.message, error.remedy);
    if (name === 'NotFoundError') return because('it was moved or deleted.', 'Write it again');
    if (name === 'QuotaExceededError') return because('the disk is full.');
    if (error instanceof UserError)
      return because(error.message.replace(/^./, (letter) => letter.toLowerCase()));
    return because(`it could not be written (${messageOf(error).replace(/\.$/, '')}).`);
  }
}
