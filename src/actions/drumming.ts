// The drummer in the page. Each of these is one step to undo.
import { counted } from '../formats/words';
import { bandOfRecording } from '../listening/bandOfRecording';
import { songTempoMap } from '../music/backing/songBars';
import { bandOfParts, bandOfTracks, type Band } from '../music/drummer/band';
import { STYLES } from '../music/drummer/styles';
import { anotherTake, editedBars, steer, writeDrums, type Request } from '../music/drummer/write';
import { STYLE_NAMES, type Steering, type StyleId } from '../music/model/drummer';
import type { Project, Ticks } from '../music/model/types';
import { UserError } from '../music/model/UserError';
import { barNumbers } from '../music/song/bars';
import { partRangeAt } from '../music/song/parts';
import { dismiss, notify, sayDone } from '../store/notices';
import { closeSignal, currentProject, edit, perProject } from '../store/project';
import { setView, showBarAt, showScreen, useView } from '../store/view';
import { bandOf, heardOf } from './backing/contents';
import { closeImport } from './open/openFile';
import { patternOnShow } from './patterns';

const memory = perProject(() => ({
  heard: undefined as { key: string; band: Promise<Band | undefined> } | undefined,
  /** A drag stays with the part that it began on, though the song plays on into the next. */
  steered: undefined as { gesture: string; tick: Ticks } | undefined,
}));

/** What the band depends on: the tracks, and for a recording the tempo map that puts it in ticks. */
export function bandKey({ backing = [], bpm, tempos }: Project): string {
  const isTimed = backing.some(({ kind }) => kind === 'audio');
  return JSON.stringify([backing.map(({ id }) => id), isTimed && [bpm, tempos]]);
}

async function hearTracks(project: Project): Promise<Band | undefined> {
  const tracks = (project.backing ?? []).map(async (track) =>
    track.kind === 'midi'
      ? bandOfParts((await bandOf(track)).parts)
      : bandOfRecording(await heardOf(track), songTempoMap(project)),
  );
  return bandOfTracks(await Promise.all(tracks));
}

/** The open project's backing tracks, as one band. */
export function currentBand(): Promise<Band | undefined> {
  const [state, key] = [memory(), bandKey(currentProject())];
  if (state.heard?.key === key) return state.heard.band;
  const band = hearTracks(currentProject());
  state.heard = { key, band };
  band.catch(() => state.heard?.band === band && (state.heard = undefined));
  return band;
}

/** Does the work once the band has been heard, unless another project has been opened by then. */
async function withBand(work: (band: Band | undefined) => void): Promise<void> {
  const [closed, key] = [closeSignal(), bandKey(currentProject())];
  const waiting = setTimeout(
    () => notify({ topic: 'drummer', kind: 'info', message: 'The drummer is listening…' }),
    300,
  );
  const band = await currentBand().finally(() => {
    clearTimeout(waiting);
    dismiss('drummer');
  });
  if (closed.aborted) return;
  return key === bandKey(currentProject()) ? work(band) : withBand(work);
}

/** Writes the song again with some of its settings changed. */
export function rewriteSong(change: Request | ((project: Project) => Request)): Promise<void> {
  return withBand((band) =>
    edit((project) => {
      const { style, seed, beatPatternId } = project.drummer ?? {};
      const beat = project.patterns.find(
        ({ id, lanes }) => id === beatPatternId && lanes.some(({ hits }) => hits.length > 0),
      );
      return writeDrums({
        style,
        seed,
        beatPatternId: beat?.id,
        band,
        ...(typeof change === 'function' ? change(project) : change),
      })(project);
    }),
  );
}

function showDrummer(): void {
  showScreen('song');
  setView({ panel: 'drummer', mode: 'song' });
}

/** The first time, it listens to the backing, or else starts from the beat on show. */
export async function writeSong(): Promise<void> {
  const before = currentProject();
  const beat = patternOnShow();
  const startsFromBeat = !before.drummer && !before.backing && beat.lanes.some(({ hits }) => hits.length > 0);
  await rewriteSong(startsFromBeat ? { beatPatternId: beat.id } : {});
  const project = currentProject();
  if (project === before || !project.drummer) return;
  closeImport();
  showDrummer();
  if (!before.drummer) showBarAt(project.parts[1]?.tick ?? 0);
  const [kept, { max: bars }] = [editedBars(project).length, barNumbers(project)];
  const source = project.backing
    ? ' of drums for your backing track'
    : startsFromBeat
      ? ` from “${beat.name}”`
      : '';
  const style = STYLE_NAMES[project.drummer.style].toLowerCase();
  const guess = before.drummer ? '' : ` The style is a guess: ${style}.`;
  sayDone(
    kept >= bars
      ? 'Every bar is your own work, so all were kept.'
      : `Wrote ${counted(bars - kept, 'bar')}${source}${kept > 0 ? `, and kept ${kept} of yours` : ''}.${guess}`,
  );
}

/** A style brings its own groove. Where the tempo is the last style's, and no backing holds it, it brings its tempo too. */
export function chooseStyle(style: StyleId): Promise<void> {
  return rewriteSong(({ bpm, backing, tempos, drummer }) => {
    const isFree = !backing && tempos.length === 0 && drummer && bpm === STYLES[drummer.style].bpm;
    return { style, beatPatternId: undefined, bpm: isFree ? STYLES[style].bpm : undefined };
  });
}

/** The part that holds the selected bars, or else those in the grid. */
export function steeredTick({ selectedBars, shownTick = 0 } = useView.getState()): Ticks {
  return selectedBars?.fromTick ?? shownTick;
}

function requireFreeBars(project: Project, tick: Ticks): void {
  const { fromTick, toTick } = partRangeAt(project, tick);
  const kept = editedBars(project).filter(({ startTick }) => startTick >= fromTick && startTick < toTick);
  if (kept.reduce((ticks, bar) => ticks + bar.endTick - bar.startTick, 0) === toTick - fromTick)
    throw new UserError(
      'Every bar of this part is your own work, and is kept. Press “Write over them” to give them to the drummer.',
    );
}

export function steerPart(change: Partial<Steering>, gesture?: string): Promise<void> {
  const state = memory();
  if (gesture === undefined || state.steered?.gesture !== gesture)
    state.steered = { gesture: gesture ?? '', tick: steeredTick() };
  const { tick } = state.steered;
  return withBand((band) => {
    requireFreeBars(currentProject(), tick);
    edit(
      steer(tick, () => change, { band }),
      gesture,
    );
  });
}

export function takePartAgain(): Promise<void> {
  const tick = steeredTick();
  return withBand((band) => {
    requireFreeBars(currentProject(), tick);
    edit(anotherTake(tick, { band }));
  });
}

export function takeSongAgain(): Promise<void> {
  return withBand((band) => edit(anotherTake(undefined, { band })));
}

/** Gives the steered part's hand-edited bars back to the drummer. */
export function overwritePart(): Promise<void> {
  const tick = steeredTick();
  return withBand((band) => edit(steer(tick, () => ({}), { band, overwrite: true })));
}
