import { Zip, ZipPassThrough } from 'fflate';
import { encodeWav } from '../../formats/writers/wav/encodeWav';
import { numberedFileName } from '../../formats/fileName';
import { messageOf, UserError } from '../../music/model/UserError';
import { withClick } from '../../music/song/withClick';
import { timelineOf } from '../../music/time/timeline';
import { planRender } from '../../playback/audio/planRender';
import { render, type RenderWatcher } from '../../playback/audio/render';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { loadKit } from '../../store/storage/kits';
import { loadSample } from '../../store/storage/samples';
import { download } from './download';
import { exportScope } from './exporting';

/** A plain zip cannot address more than 4 GB, and a browser gives out well before that. */
const MAX_ZIP_BYTES = 2 ** 31;

async function renderAndDownload(kind: 'mix' | 'stems', watcher: RenderWatcher): Promise<void> {
  const { wavBits, wavRate, wavLoop, wavDry } = useSettings.getState();
  const { fill, exportClick } = useView.getState();
  const { scope, name } = exportScope();
  const clicked = withClick(currentProject(), scope, { ...exportClick, fill });
  // What has a count-in is played once, not looped.
  const loop = wavLoop && scope.kind === 'pattern' && exportClick.countInBars === 0;
  const timeline = timelineOf(clicked.project, clicked.scope);
  const plan = await planRender(
    clicked.project,
    timeline,
    { sampleRate: wavRate, loop, fill },
    { loadSample, loadKit },
  );
  if (kind === 'mix')
    return download(
      name,
      '.wav',
      encodeWav(await render(plan, { reverb: !wavDry, dynamics: !wavDry }, watcher), wavRate, wavBits),
    );

  if (plan.drums.length === 0) throw new UserError('No drum plays here, so there are no stems.');
  if ((plan.drums.length * plan.frames * 2 * wavBits) / 8 > MAX_ZIP_BYTES)
    throw new UserError('These stems would be over 2 GB. Choose a shorter range, or solo some drums.');
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  });
  for (const [index, drum] of plan.drums.entries()) {
    const onProgress = (share: number): void => watcher.onProgress((index + share) / plan.drums.length);
    const channels = await render(
      plan,
      { reverb: !wavDry, dynamics: false, stem: drum },
      { ...watcher, onProgress },
    );
    const entry = new ZipPassThrough(numberedFileName(index, drum.name, '.wav'));
    zip.add(entry);
    entry.push(encodeWav(channels, wavRate, wavBits), true);
  }
  zip.end();
  download(`${name} stems`, '.zip', new Blob(parts));
}

/** Whatever goes wrong, such as memory running out, ends it with a message. Cancelling ends it with none. */
export async function downloadAudio(kind: 'mix' | 'stems', watcher: RenderWatcher): Promise<void> {
  try {
    await renderAndDownload(kind, watcher);
  } catch (error) {
    if (watcher.signal.aborted) return;
    if (error instanceof UserError) throw error;
    throw new UserError(
      `The audio could not be rendered (${messageOf(error)}). Try again, or choose a shorter range.`,
    );
  }
}
