import { UserError } from '../../music/model/UserError';
import { attempt, notify } from '../../store/notices';
import { giveSample } from '../../actions/samples';
import { openFile } from '../../actions/open/importState';

const SOUND_FILE = /\.(wav|wave|mp3|flac|ogg|oga|opus|aiff?|m4a)$/i;

async function take([file, ...others]: File[], drumId: string | undefined): Promise<void> {
  if (!file) return;
  if (!SOUND_FILE.test(file.name)) await openFile(file);
  else if (drumId) await giveSample(drumId, file);
  else throw new UserError(`Drop “${file.name}” on a drum’s row to use it as that drum’s sound.`);
  if (others.length > 0)
    notify({
      topic: 'action',
      kind: 'info',
      message: `Only “${file.name}” was taken. To bring in many MIDI files, add their folder under Grooves.`,
    });
}

/** A sound goes to the drum that it lands on; any other file opens, wherever it lands. */
export function startDropping(): void {
  let marked: HTMLElement | null | undefined;
  const drumUnder = ({ target }: Event): HTMLElement | null =>
    target instanceof Element ? target.closest('[data-drum]') : null;
  const mark = (element?: HTMLElement | null): void => {
    marked?.classList.remove('drop-target');
    (marked = element)?.classList.add('drop-target');
  };
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    const type = event.dataTransfer.items[0]?.type ?? '';
    mark(/^audio\/(?!(x-)?mid)/.test(type) ? drumUnder(event) : document.body);
  });
  addEventListener('dragleave', () => mark());
  addEventListener('drop', (event) => {
    mark();
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    attempt(() => take(files, drumUnder(event)?.dataset.drum));
  });
}
