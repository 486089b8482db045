import { safeFileName } from '../../formats/fileName';
import { printProjectFile } from '../../formats/project/projectFile';
import { currentProject } from '../../store/project';

const KEEP_URL_MS = 60_000;

export function download(name: string, extension: string, data: BlobPart): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([data], { type: 'application/octet-stream' }));
  link.download = safeFileName(name, extension);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

export function saveProjectFile(): void {
  const project = currentProject();
  download(project.name, '.stickwork', printProjectFile(project));
}
