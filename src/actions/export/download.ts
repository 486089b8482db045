import { safeFileName } from '../../formats/fileName';
import type { Project } from '../../music/model/types';
import { attempt, notify } from '../../store/notices';
import { currentProject } from '../../store/project';
import { projectFileOf } from '../../store/storage/projectFiles';

const KEEP_URL_MS = 60_000;

/** An address for some bytes, which lasts long enough for a download or a drag. */
export function fileUrl(data: BlobPart): string {
  const url = URL.createObjectURL(new Blob([data], { type: 'application/octet-stream' }));
  setTimeout(() => URL.revokeObjectURL(url), KEEP_URL_MS);
  return url;
}

export function download(name: string, extension: string, data: BlobPart): void {
  const link = document.createElement('a');
  link.href = fileUrl(data);
  link.download = safeFileName(name, extension);
  link.click();
}

/** As a `.stickwork` file, with its samples and its kit. */
export async function downloadProject(project: Project): Promise<void> {
  const { file, complete } = await projectFileOf(project);
  download(project.name, '.stickwork', file);
  if (!complete)
    notify({
      topic: 'action',
      kind: 'error',
      message:
        'The file holds every note, but lacks sounds of your own that could not be found in this browser.',
    });
}

export function saveProjectFile(): void {
  attempt(() => downloadProject(currentProject()));
}
