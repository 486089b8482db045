// The drummer's edits of a project: writing a song, steering a part, and another take.
import { inTurn, patched, type Edit } from '../edit/change';
import type { Drummer, Steering, StyleId } from '../model/drummer';
import { LIMITS } from '../model/limits';
import type { Project, Ticks } from '../model/types';
import { UserError } from '../model/UserError';
import { NO_FEEL } from '../notes/feel';
import { spanHolding } from '../song/bars';
import { partRangeAt, patchPart } from '../song/parts';
import { setTempo } from '../song/tempo';
import type { Bar, TickRange } from '../time/timeline';
import type { Band } from './band';
import { barsOf, beatOf, chartOf, countedBars, guessStyle } from './chart';
import { draft } from './draft';
import { COMMON_FORMS, parseForm, usualSteering, type FormPart } from './form';
import { checksumsOf, editedAmong, USERS_BAR } from './handEdits';
import { swingOfBand } from './hearing';
import { coveringBand, inForm, withFoundParts } from './layout';
import { withBars } from './patterns';
import { STYLES } from './styles';

/** What the drummer plays along with, and what it may write over. */
export interface Session {
  band?: Band | undefined;
  /** Bars that were edited by hand are written again too. */
  overwrite?: boolean;
}

export interface Request extends Session {
  /** Absent: guessed from the beat or the band, or else rock. */
  style?: StyleId | undefined;
  seed?: number | undefined;
  /** Such as "intro 4, verse 8". Absent: the song's own parts, or those heard in the band, or else a common form. */
  form?: string | undefined;
  beatPatternId?: string | undefined;
  /** Absent: the project's. */
  bpm?: number | undefined;
}

const WHOLE_SONG: TickRange = { fromTick: 0, toTick: Infinity };
const FEEL_PERCENT = 50;

function drummerOf({ drummer }: Project): Drummer {
  if (drummer) return drummer;
  throw new UserError('The drummer has not written this song yet. Press Write drums first.');
}

/** Writes the bars in a range again, as the project's drummer and steering have them. */
function rewrite(range: TickRange, { band, overwrite }: Session): Edit {
  return (project) => {
    const drummer = drummerOf(project);
    const chart = chartOf(project, drummer, band);
    const strokes = draft(chart, range);
    const edited = editedAmong(project, chart.bars);
    const isWritten = chart.bars.map(
      ({ startTick }, index) =>
        startTick >= range.fromTick && startTick < range.toTick && (overwrite || !edited[index]),
    );
    const spared = [drummer.beatPatternId, project.fillPatternId];
    const disposable = chart.bars
      .filter((_, index) => isWritten[index] && !edited[index])
      .flatMap(({ startTick }) => spanHolding(project, startTick)?.pattern ?? [])
      // The rests in a pattern of the user's own do not make it the drummer's.
      .filter(
        ({ id, lanes }) =>
          !spared.includes(id) && (drummer.checksums !== '' || lanes.every(({ hits }) => hits.length === 0)),
      );
    const bars = chart.bars.flatMap((bar, index) =>
      isWritten[index] ? { ...bar, strokes: strokes[index] ?? [] } : [],
    );
    const beat = beatOf(project, drummer.beatPatternId);
    const written = withBars(project, bars, new Set(disposable.map(({ id }) => id)), beat);
    const checksums = checksumsOf(written, chart.bars).map((checksum, index) =>
      edited[index] && !isWritten[index] ? USERS_BAR : checksum,
    );
    return { ...written, drummer: { ...drummer, checksums: checksums.join('') } };
  };
}

/** What goes with a new style: its feel, its swing and its kit, and how its parts keep time and follow. */
function inStyle({ style: id, beatPatternId }: Drummer, { band, overwrite }: Session): Edit {
  return (project) => {
    const { drummer, feel } = project;
    if (id === drummer?.style && beatPatternId === drummer.beatPatternId) return project;
    const style = STYLES[id];
    const parts = project.parts.map((part) => {
      const { hand, followPercent } = usualSteering(style, part.name, 0);
      return part.steering ? { ...part, steering: { ...part.steering, hand, followPercent } } : part;
    });
    // Feel is turned on once. After that its amount is the user's.
    const percent = drummer || feel?.percent ? feel?.percent : FEEL_PERCENT;
    const felt = patched(project, {
      parts,
      feel: percent === undefined ? undefined : { ...NO_FEEL, ...feel, percent, style: style.feel },
    });
    // The user's own beat, and their own bars, keep the swing and the kit that they were made with.
    if (beatPatternId || (!drummer && !overwrite && editedBars(project).length > 0)) return felt;
    const swingPercent = band
      ? swingOfBand(band, countedBars(project, false)).percent
      : (style.swingPercent ?? 50);
    return {
      ...felt,
      swing: { percent: swingPercent, unit: 16 },
      kit: project.ownKit ? project.kit : style.kit,
    };
  };
}

/**
 * Writes the drums of the whole song, making the song if there is none.
 * @example writeDrums({ style: 'funk', form: 'intro 4, verse 8, chorus 8' })(project)
 */
export function writeDrums(request: Request): Edit {
  return (source) => {
    const { band, beatPatternId, bpm, overwrite = false, seed = 1 } = request;
    const beat = beatOf(source, beatPatternId);
    if (beatPatternId !== undefined && !beat?.lanes.some(({ hits }) => hits.length > 0))
      throw new UserError('The beat has no hits to start from. Draw some, or choose a style.');
    if (band?.onsets.length === 0)
      throw new UserError('It has no notes for the drummer to follow, apart from any drums.');
    const form =
      request.form ?? (band || source.song.length > 0 ? undefined : COMMON_FORMS['Verse and chorus']);
    const project = inTurn([
      ...(bpm === undefined ? [] : [setTempo(bpm)]),
      ...(band ? [coveringBand(band)] : []),
      form === undefined ? withFoundParts(band) : inForm(parseForm(form), beat, band, overwrite),
    ])(source);
    const drummer: Drummer = {
      style: request.style ?? guessStyle(project, band, beat),
      seed,
      ...(beat && { beatPatternId: beat.id }),
      checksums: source.drummer?.checksums ?? '',
    };
    return rewrite(WHOLE_SONG, request)({ ...inStyle(drummer, request)(project), drummer });
  };
}

/** A part of a song that the drummer has written, with how it is played: as it was steered, or else as suits it. */
export interface SteeredPart extends FormPart, TickRange {
  steering: Steering;
}

export function steeredParts(project: Project, band: Band | undefined): SteeredPart[] {
  const { bars, parts } = chartOf(project, drummerOf(project), band);
  return parts.map(({ name, firstBar, endBar, steering }) => ({
    name,
    bars: endBar - firstBar,
    fromTick: bars[firstBar]?.startTick ?? 0,
    toTick: bars[endBar - 1]?.endTick ?? 0,
    steering,
  }));
}

/** Changes how the part that holds a tick is played, and writes it again. */
export function steer(
  tick: Ticks,
  change: (steering: Steering) => Partial<Steering>,
  session: Session,
): Edit {
  return (project) => {
    const part = steeredParts(project, session.band).find(({ toTick }) => toTick > tick);
    if (!part) return project;
    const steering = { ...part.steering, ...change(part.steering) };
    return rewrite(
      part,
      session,
    )(patchPart(partRangeAt(project, part.fromTick).fromTick, { steering })(project));
  };
}

/** Of the part that holds a tick, or with none of the whole song. */
export function anotherTake(tick: Ticks | undefined, session: Session): Edit {
  const after = (count: number): number => (count % LIMITS.seed.max) + 1;
  if (tick !== undefined) return steer(tick, ({ take }) => ({ take: after(take) }), session);
  return (project) => {
    const drummer = drummerOf(project);
    const parts = project.parts.map((part) =>
      part.steering ? { ...part, steering: { ...part.steering, take: 0 } } : part,
    );
    return rewrite(
      WHOLE_SONG,
      session,
    )({ ...project, parts, drummer: { ...drummer, seed: after(drummer.seed) } });
  };
}

/** The bars that are the user's own work, which the drummer leaves alone. */
export function editedBars(project: Project): Bar[] {
  const bars = barsOf(project);
  const edited = editedAmong(project, bars);
  return bars.filter((_, index) => edited[index]);
}
