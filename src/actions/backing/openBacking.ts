import { stemOf } from '../../formats/fileName';
import { requireMegabytes } from '../../formats/fileSize';
import { AUDIO_EXTENSIONS } from '../../formats/importers/audio/audioFormat';
import { findHeader } from '../../formats/importers/midi/chunks';
import { readBand, withBandTime } from '../../formats/importers/midi/readBand';
import { counted, listed } from '../../formats/words';
import { findBars, withFoundBars } from '../../listening';
import { steadyBars } from '../../music/backing/Bars';
import { songLasting, songTempoMap, withBars } from '../../music/backing/songBars';
import { removeTrack, withTrack } from '../../music/backing/tracks';
import { inTurn, type Edit } from '../../music/edit/change';
import {
  createBackingTrack,
  MAX_BACKING_MEGABYTES,
  MAX_BACKING_TRACKS,
  requireBackingSeconds,
  type BackingTrack,
} from '../../music/model/backing';
import { DRUM_CHANNEL } from '../../music/model/generalMidi';
import { sampleIdOf } from '../../music/model/sampleId';
import { starterProject } from '../../music/model/starter';
import type { Pattern } from '../../music/model/types';
import { UserError } from '../../music/model/UserError';
import { PPQ } from '../../music/time/meter';
import { useImport } from '../../store/fileJobs';
import { attempt, dismiss, notify, sayDone } from '../../store/notices';
import { closeSignal, currentProject, edit } from '../../store/project';
import { withDatabase, writeAtomically } from '../../store/storage/database';
import { openAsNew } from '../../store/storage/projects';
import { keepSounds, putSounds } from '../../store/storage/samples';
import { betweenSweeps } from '../../store/storage/sweep';
import { setView, shownPattern, useView } from '../../store/view';
import { currentPlayer } from '../play/player';
import { useBacking } from '../../store/backing';
import { decodeNew, dropUnusedSound, heardOf, statedSeconds } from './contents';

type Bytes = Uint8Array<ArrayBuffer>;

const MAX_BAND_BYTES = 16 * 2 ** 20;
/** A drum's sample may be no longer. */
const LONGEST_SAMPLE_SECONDS = 20;
const CD_BYTES_A_SECOND = 176_400;

/** The beat on show, which a project with no song gets all through. */
export function beatOnShow(): Pattern {
  return shownPattern(currentProject(), useView.getState().patternId);
}

/**
 * The bytes are stored first and by themselves. Were they saved with the project, a full disk would also cost every later
 * edit of the drums.
 */
export async function addTrack(
  track: BackingTrack,
  bytes: Bytes,
  timing: Edit | undefined,
  signal: AbortSignal,
): Promise<void> {
  await betweenSweeps(async () => {
    const sounds = { samples: new Map([[track.id, bytes]]), kits: [] };
    const hasStorage = await withDatabase(async () => true).catch(() => false);
    // With storage blocked nothing is saved anyway, and the page says so already.
    if (hasStorage) await writeAtomically(['samples'], (writing) => putSounds(writing, sounds));
    else keepSounds(sounds);
    signal.throwIfAborted();
    if (timing) currentPlayer()?.stop();
    const named: Edit = (project) =>
      !project.backing && [starterProject().name, 'Untitled'].includes(project.name)
        ? { ...project, name: track.name }
        : project;
    edit(inTurn([timing ?? songLasting(track.seconds, beatOnShow()), named, withTrack(track)]));
  });
  useBacking.setState(({ added }) => ({ added: added + 1 }));
  currentPlayer()?.retryBacking();
  setView({ screen: 'song', mode: 'song', ...(timing && { placeTick: 0 }) });
}

/** Shows progress and Cancel while `work` runs, and names the file in a refusal. */
async function asJob(
  name: string,
  work: (signal: AbortSignal, report: (doing: string, share?: number) => void) => Promise<void>,
): Promise<void> {
  useBacking.getState().job?.cancel();
  const stop = new AbortController();
  const cancel = (): void => {
    stop.abort();
    if (useBacking.getState().job?.cancel === cancel) useBacking.setState({ job: undefined });
  };
  const closed = closeSignal();
  closed.addEventListener('abort', cancel);
  const report = (doing: string, share?: number): void =>
    void (
      stop.signal.aborted || useBacking.setState({ job: { doing: `${doing} “${name}”`, share, cancel } })
    );
  dismiss('action');
  useImport.setState({ options: {}, busy: false }, true);
  setView({ dialog: undefined });
  report('Reading');
  try {
    await work(stop.signal, report);
  } catch (error) {
    if (stop.signal.aborted) return;
    if (!(error instanceof UserError)) throw error;
    // The reader of samples words its refusals to follow a name.
    const cause = /^[a-z]/.test(error.message) ? `It ${error.message}.` : error.message;
    throw new UserError(`“${name}” was not opened. ${cause} Your drums are untouched.`);
  } finally {
    closed.removeEventListener('abort', cancel);
    cancel();
    if (!useBacking.getState().job) dropUnusedSound();
  }
}

/** The first backing track gives the song its bars. Later ones are taken to start at the same 0:00. */
export function openRecording(file: File): Promise<void> {
  return asJob(file.name, async (signal, report) => {
    requireMegabytes(file.size, MAX_BACKING_MEGABYTES);
    if (file.size === 0) throw new UserError('The file is empty.');
    const bytes = new Uint8Array(await file.arrayBuffer());
    const id = sampleIdOf(bytes);
    const { duration: seconds } = await decodeNew(id, bytes);
    const track = createBackingTrack({ id, name: stemOf(file.name), kind: 'audio', seconds });
    const present = currentProject().backing;
    if (present) {
      await addTrack(track, bytes, undefined, signal);
      if (present.some((other) => other.id === id))
        return sayDone(`“${file.name}” is in this project already.`);
      const openApart = (): Promise<void> => {
        edit(removeTrack(id));
        openAsNew(starterProject());
        return openRecording(file);
      };
      const message = `Added “${track.name}” from 0:00. The bars stay as they were.`;
      return notify({
        topic: 'action',
        kind: 'info',
        message,
        action: { label: 'It is another song', run: openApart },
      });
    }
    const onProgress = (share: number): void => report('Finding the bars of', share);
    onProgress(0);
    const heard = await heardOf(track, { signal, onProgress });
    const bars = findBars(heard);
    const timing = bars
      ? withFoundBars(heard, bars, beatOnShow())
      : withBars(steadyBars(currentProject().bpm, 4, 0, seconds), beatOnShow());
    await addTrack(track, bytes, timing, signal);
    useBacking.setState({ mending: true, markSeconds: undefined });
  });
}

/** `asDrums` opens the same file the other way. */
export function openBand(name: string, bytes: Bytes, asDrums?: () => unknown): Promise<void> {
  return asJob(name, async (signal) => {
    const band = readBand(bytes);
    requireBackingSeconds(band.seconds);
    const played = band.parts.filter(({ isDrums }) => !isDrums);
    if (played.length === 0)
      throw new UserError('It holds only drums, so there is nothing to play along with.');
    const track = createBackingTrack({
      id: sampleIdOf(bytes),
      name: stemOf(name),
      kind: 'midi',
      seconds: band.seconds,
    });
    const isFirst = !currentProject().backing;
    await addTrack(track, bytes, isFirst ? withBandTime(band, beatOnShow()) : undefined, signal);
    const names = [...new Set(played.map((part) => part.name).filter((own) => /\p{L}/u.test(own)))];
    const sentences = [
      `Opened “${name}” as a backing track of ${counted(played.length, 'instrument')}${names.length > 0 ? ` (${listed(names, 4)})` : ''}.`,
      isFirst
        ? 'Its tempo, meters and markers are now the song’s.'
        : 'It follows the bars that the song has.',
      played.length < band.parts.length && 'The track plays without the file’s drums.',
    ];
    notify({
      topic: 'action',
      kind: 'info',
      message: sentences.filter(Boolean).join(' '),
      action: asDrums && { label: 'Open as drums', run: asDrums },
    });
  });
}

/** A band's file is a song of its own, so it joins the open project only if that has no song yet, or has the same bars. */
export function openBandAsSong(name: string, bytes: Bytes, asDrums: () => unknown): Promise<void> {
  const project = currentProject();
  const seconds =
    songTempoMap(project).secondsAt(PPQ * 16) -
    songTempoMap(withBandTime(readBand(bytes))(project)).secondsAt(PPQ * 16);
  if (project.song.length > 0 && Math.abs(seconds) > 0.001) openAsNew(starterProject());
  return openBand(name, bytes, asDrums);
}

/** The other reading of the MIDI file on the import card. Drums from its drum channel stay, and play with the band. */
export function openImportAsBand(): Promise<void> | undefined {
  const { source, choices, madeId } = useImport.getState();
  if (!source || !('bytes' in source)) return undefined;
  const tookBand = choices?.parts?.every(
    ({ value }) => (value as { channel: number }).channel !== DRUM_CHANNEL,
  );
  if (madeId && tookBand && choices?.parts?.every(({ taken }) => taken)) openAsNew(starterProject());
  return openBand(source.name, new Uint8Array(source.bytes));
}

/** Whether dropped sounds are all too long to be drums. Browsers do not read an AIFF's header, so its size must tell. */
export async function areRecordings(files: File[]): Promise<boolean> {
  if (files.length > MAX_BACKING_TRACKS) return false;
  const lengths = await Promise.all(
    files.map(async (file) => (await statedSeconds(file)) || file.size / CD_BYTES_A_SECOND),
  );
  return lengths.every((seconds) => seconds > LONGEST_SAMPLE_SECONDS);
}

/** Recordings and MIDI files alike, in turn. */
export async function openBackingFiles(files: File[]): Promise<void> {
  for (const file of files) {
    const head = new Uint8Array(await file.slice(0, 1024).arrayBuffer());
    if (findHeader(head) < 0 || file.size > MAX_BAND_BYTES) await openRecording(file);
    else await openBand(file.name, new Uint8Array(await file.arrayBuffer()));
  }
}

export function chooseBackingFiles(): void {
  const input = document.createElement('input');
  Object.assign(input, {
    type: 'file',
    multiple: true,
    accept: ['audio/*', ...AUDIO_EXTENSIONS, '.mid', '.midi'].join(),
  });
  input.onchange = () => attempt(() => openBackingFiles([...(input.files ?? [])]));
  input.click();
}
