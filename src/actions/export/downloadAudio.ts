import { proxy, wrap } from 'comlink';
import { Zip, ZipPassThrough } from 'fflate';
import { safeFileName } from '../../formats/fileName';
import { audioContents, type AudioContents } from '../../formats/writers/wav/audioContents';
import type { encodeMp3, Mp3Tags } from '../../formats/writers/wav/encodeMp3';
import { encodeWav } from '../../formats/writers/wav/encodeWav';
import { messageOf, UserError } from '../../music/model/UserError';
import { TempoMap } from '../../music/time/TempoMap';
import { endTickOf, timelineOf, type Timeline } from '../../music/time/timeline';
import { planRender, type RenderPlan } from '../../playback/audio/planRender';
import { render, type RenderWatcher } from '../../playback/audio/render';
import { dismiss, notify } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useSettings } from '../../store/settings';
import { useView } from '../../store/view';
import { loadKit } from '../../store/storage/kits';
import { loadSample } from '../../store/storage/samples';
import { download } from './download';
import { exportScope } from './exporting';

/** A plain zip cannot address more than 4 GB, and a browser gives out well before that. */
const MAX_ZIP_BYTES = 2 ** 31;

/** Leaves room in a file's name for the tempo and the drum. */
const MOST_NAME_LENGTH = 26;

export type AudioKind = 'wav' | 'mp3' | 'stems';

/** Reports a step's progress as its share of the whole. */
function stepOf(watcher: RenderWatcher, index: number, count: number): RenderWatcher {
  return { ...watcher, onProgress: (share) => watcher.onProgress((index + share) / count) };
}

const secondsOf = (timeline: Timeline): number => TempoMap.of(timeline).secondsAt(endTickOf(timeline));

async function mp3Of(
  channels: Float32Array[],
  rate: 44_100 | 48_000,
  tags: Mp3Tags,
  { signal, onProgress }: RenderWatcher,
): Promise<BlobPart> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./mp3Worker.ts', import.meta.url), { type: 'module' });
  const stopped = new Promise<never>((_, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = () => reject(new Error('the MP3 encoder could not be loaded'));
  });
  try {
    return await Promise.race([
      wrap<typeof encodeMp3>(worker)(channels, rate, tags, proxy(onProgress)),
      stopped,
    ]);
  } finally {
    worker.terminate();
  }
}

/** Each is named like "Song 120 BPM 01 Kick.wav", so that it is still known when it is out of its folder. */
async function downloadStems(
  plan: RenderPlan,
  { bpm, loop }: AudioContents,
  name: string,
  watcher: RenderWatcher,
): Promise<void> {
  const { wavBits, wavDry } = useSettings.getState();
  if (plan.drums.length === 0) throw new UserError('No drum plays here, so there are no stems.');
  if ((plan.drums.length * plan.frames * 2 * wavBits) / 8 > MAX_ZIP_BYTES)
    throw new UserError('These stems would be over 2 GB. Choose a shorter range, or solo some drums.');
  const prefix = `${[...name].slice(0, MOST_NAME_LENGTH).join('').trim()} ${+bpm.toFixed(2)} BPM`;
  const parts: Blob[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
  });
  for (const [index, drum] of plan.drums.entries()) {
    const channels = await render(
      plan,
      { reverb: !wavDry, dynamics: false, stem: drum },
      stepOf(watcher, index, plan.drums.length),
    );
    const entry = new ZipPassThrough(
      safeFileName(`${prefix} ${String(index + 1).padStart(2, '0')} ${drum.name}`, '.wav'),
    );
    zip.add(entry);
    entry.push(encodeWav(channels, plan.sampleRate, wavBits, loop), true);
  }
  zip.end();
  download(`${prefix} stems`, '.zip', new Blob(parts));
}

async function renderAndDownload(kind: AudioKind, watcher: RenderWatcher): Promise<void> {
  const { wavBits, wavRate, wavLoop, wavDry, wavBacking } = useSettings.getState();
  const { fill, exportClick } = useView.getState();
  const { scope, name } = exportScope();
  const source = currentProject();
  // An MP3 opens with some silence, so it cannot loop.
  const contents = audioContents(source, {
    ...exportClick,
    scope,
    fill,
    tail: !wavLoop || kind === 'mp3',
  });
  const { project, timeline, bpm, loop, warnings } = contents;
  const plan = await planRender(
    project,
    timeline,
    { sampleRate: wavRate, loop: loop !== undefined, fill },
    { loadSample, loadKit },
  );
  const mix = async (step: RenderWatcher): Promise<Float32Array[]> => {
    const channels = await render(plan, { reverb: !wavDry, dynamics: !wavDry }, step);
    if (wavBacking && source.backing && scope.kind !== 'pattern') {
      const [{ mixInBacking }, { loadBacking }] = await Promise.all([
        import('../../playback/backing/mixIn'),
        import('../backing/contents'),
      ]);
      const music = timelineOf(source, scope);
      const leadSeconds = secondsOf(timeline) - secondsOf(music);
      await mixInBacking(
        channels,
        source,
        music,
        { sampleRate: wavRate, leadSeconds, signal: step.signal },
        loadBacking,
      );
    }
    return channels;
  };

  if (kind === 'stems') await downloadStems(plan, contents, name, watcher);
  else if (kind === 'wav') download(name, '.wav', encodeWav(await mix(watcher), wavRate, wavBits, loop));
  else
    download(
      name,
      '.mp3',
      await mp3Of(await mix(stepOf(watcher, 0, 2)), wavRate, { title: name, bpm }, stepOf(watcher, 1, 2)),
    );
  if (warnings.length === 0) dismiss('export');
  else notify({ topic: 'export', kind: 'info', message: ['Downloaded.', ...warnings].join(' ') });
}

/** Whatever goes wrong, such as memory running out, ends it with a message. Cancelling ends it with none. */
export async function downloadAudio(kind: AudioKind, watcher: RenderWatcher): Promise<void> {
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
