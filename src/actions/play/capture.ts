// Keeps what was just played by hand, though Record was off.
import { counted } from '../../formats/words';
import { isEmptyLane } from '../../music/edit/change';
import { withPattern } from '../../music/edit/patterns';
import { patternOfStrokes, tempoOf } from '../../music/live/capture';
import { UserError } from '../../music/model/UserError';
import { setTempo } from '../../music/song/tempo';
import { spanAt } from '../../music/time/timeline';
import { sayDone } from '../../store/notices';
import { currentProject, edit } from '../../store/project';
import { setView, showPattern } from '../../store/view';
import { patternOnShow } from '../patterns';
import { idInProject, unrecordedStrokes, type HeardStroke } from './handStrokes';
import { Take } from './Take';

/** A pause this long ends a phrase. */
const PAUSE_MS = 2500;
/** A phrase played with no beat running is cut to its last minute. */
const LONGEST_MS = 60_000;

function lastPhrase(strokes: HeardStroke[]): HeardStroke[] {
  const last = strokes.at(-1);
  const start = strokes.findLastIndex(({ atMs, heard }, index) => {
    const next = strokes[index + 1];
    const isOtherRun = !heard !== !next?.heard || (heard?.tick ?? 0) > (next?.heard?.tick ?? 0) + 960;
    return next && (next.atMs - atMs > PAUSE_MS || isOtherRun || atMs < (last?.atMs ?? 0) - LONGEST_MS);
  });
  return strokes.slice(start + 1);
}

/** The last time round goes into the pattern that it was played over, as Record would have put it. */
function overdub(phrase: HeardStroke[]): void {
  const last = phrase.at(-1)?.heard;
  const pattern = last && spanAt(last.timeline, Math.max(0, last.tick))?.pattern;
  if (!pattern) return;
  const take = new Take();
  const lap = phrase.filter(({ heard }) => heard && heard.tick > last.tick - pattern.lengthTicks + 60);
  for (const { drum, velocity, heard } of lap)
    if (heard) take.record(heard.timeline, idInProject(drum, take.gesture), heard.tick, velocity);
  sayDone(`Captured ${counted(lap.length, 'hit')} into “${pattern.name}”.`);
}

/** An empty project takes the tempo that was played, and any other keeps its own. */
function asNewPattern(phrase: HeardStroke[]): void {
  const gesture = `capture ${phrase[0]?.atMs}`;
  const isBlank = currentProject().patterns.every(({ lanes }) => lanes.every(isEmptyLane));
  const ids = new Map<string, string>();
  for (const { drum } of phrase) if (!ids.has(drum.id)) ids.set(drum.id, idInProject(drum, gesture));
  const strokes = phrase.map(({ drum, velocity, atMs }) => ({
    drumId: ids.get(drum.id) ?? drum.id,
    velocity,
    atMs,
  }));
  const project = currentProject();
  const bpm = tempoOf(strokes, project.bpm);
  const [next, { id, name }] = withPattern(
    project,
    patternOfStrokes(strokes, bpm, patternOnShow().meter, project.swing),
  );
  edit(() => (isBlank ? setTempo(bpm)(next) : next), gesture);
  showPattern(id);
  setView({ mode: 'pattern' });
  sayDone(
    `Captured “${name}”. It was played at about ${Math.round(bpm)} BPM, taking the first stroke as beat 1.`,
  );
}

export function capture(): void {
  const phrase = lastPhrase(unrecordedStrokes().strokes);
  if (phrase.length === 0)
    throw new UserError('There is nothing to capture. Play something on the pads, the keys or a kit first.');
  if (phrase[0]?.heard) overdub(phrase);
  else asNewPattern(phrase);
  unrecordedStrokes().strokes = [];
}
