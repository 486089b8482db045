import { instrumentOf, LEAST_OPEN } from '../maps/articulations';
import { articulationOf, isBass, CHOKE_PRESSURE, hatOpenness } from '../maps/drumArticulation';
import type { Drum, Project, Ticks } from '../model/types';
import { allNotes } from '../notes/allNotes';
import { controlsBetween } from '../notes/controlsBetween';
import { asWritten } from '../notes/feel';
import type { Note } from '../notes/notesBetween';
import { PPQ } from '../time/meter';
import { firstIndex } from '../time/search';
import { exactStepTicks } from '../time/steps';
import { endTickOf, type Timeline } from '../time/timeline';
import { EXACT_TICKS } from './divide';
import { looksOf } from './looks';
import type { Manner } from './manner';
import type { Head, Strike } from './Score';

/** A strike on its step, with how far from it it was played. Swing and Feel are left out. */
export interface LooseStrike extends Strike {
  nudgeTicks: Ticks;
  /** Swing makes it sound later than it is written. */
  isSwung: boolean;
}

const MOST_HALF_OPEN = 0.6;
/** A cymbal that is stopped later than this has simply been left to ring. */
const LONGEST_CHOKE_TICKS = 2 * PPQ;
/** Strokes of one drum this close are one ornament. So are those a little wider, if the first is much the softer. */
const GRACE = { leastTicks: 20, closeTicks: 70, softTicks: 105, softShare: 0.7 };
const BUILT_IN_GRACES: Record<string, number> = { 'snare.flam': 1, 'snare.drag': 2 };

const SNARE_KEYS = [38, 40];
const LEAST_ACCENT = 115;
const MOST_SNARE_GHOST = 55;
/** Cymbals and kicks are often soft without being ghosts. */
const MOST_OTHER_GHOST = 45;

function markOf({ drum, velocity, hit }: Note, isPlayed: boolean): Head['mark'] {
  const { family, gmKey } = articulationOf(drum);
  const isSnare = SNARE_KEYS.includes(gmKey);
  // A drummer's cymbals and kicks vary from stroke to stroke, and nobody writes that down.
  if (isPlayed && !isSnare && family !== 'tom') return undefined;
  const level = hit.ratchet ? hit.velocity : velocity;
  if (level >= LEAST_ACCENT) return 'accent';
  return level <= (isSnare ? MOST_SNARE_GHOST : MOST_OTHER_GHOST) ? 'ghost' : undefined;
}

function ringOf({ drum, pedal }: Note): Head['ring'] {
  const openness = hatOpenness(articulationOf(drum), pedal) ?? 0;
  if (openness < LEAST_OPEN) return undefined;
  return openness <= MOST_HALF_OPEN && articulationOf(drum).openness !== 1 ? 'half' : 'open';
}

function markChokes(strikes: LooseStrike[], chokes: { drum: Drum; tick: Ticks }[]): void {
  for (const { drum, tick } of chokes) {
    const cymbal = instrumentOf(articulationOf(drum));
    const from = firstIndex(strikes, (strike) => strike.tick >= tick - LONGEST_CHOKE_TICKS);
    const ringing = strikes
      .slice(
        from,
        firstIndex(strikes, (strike) => strike.tick > tick),
      )
      .findLast((strike) => instrumentOf(articulationOf(strike.drum)) === cymbal);
    if (ringing) ringing.choked = true;
  }
}

/** Folds strokes that were played as a flam or a drag into their main note. `strikes` are in order. */
function withGracesFolded(strikes: LooseStrike[]): LooseStrike[] {
  const next = new Map<Drum | string, { main: LooseStrike; tick: Ticks }>();
  const kept = strikes.toReversed().filter((strike) => {
    const articulation = articulationOf(strike.drum);
    const hasGraces = articulation.family === 'snare' || articulation.family === 'tom';
    // A flam may land its two strokes on the head and the rim.
    const surface = hasGraces ? instrumentOf(articulation) : strike.drum;
    const [later, tick] = [next.get(surface), strike.tick + strike.nudgeTicks];
    const isLayered = later && later.main.drum !== strike.drum && later.tick - tick < GRACE.leastTicks;
    const isLoose =
      later && !isLayered && !strike.roll && (strike.nudgeTicks !== 0 || later.main.nudgeTicks !== 0);
    const isSoft = later && strike.velocity <= GRACE.softShare * later.main.velocity;
    if (!isLoose || later.tick - tick > (isSoft ? GRACE.softTicks : GRACE.closeTicks)) {
      next.set(surface, { main: strike, tick });
      return true;
    }
    const { main } = later;
    if (strike.velocity > main.velocity) Object.assign(main, { ...strike, graces: main.graces });
    // On anything else, and after the main stroke, it is a bounce or a pad that fired twice.
    else if (hasGraces) main.graces = Math.min(2, main.graces + 1);
    next.set(surface, { main, tick: isSoft ? tick : later.tick });
    return false;
  });
  return kept.reverse();
}

/** The timeline's notes as things to write, in order. They are the notes of every other output. */
export function strikesOf(
  project: Project,
  timeline: Timeline,
  manners: Map<string, Manner>,
  fill: boolean,
): LooseStrike[] {
  const all = allNotes(asWritten(project), timeline, { fill });
  const isChoke = ({ drum }: Note): boolean => articulationOf(drum).chokes !== undefined;
  const notes = all.filter((note) => !note.grace && !isChoke(note) && !isBass(note.drum));
  const used = new Set(notes.map(({ drum }) => drum));
  const looks = looksOf(project.drums.filter((drum) => used.has(drum)));
  const patterns = new Map(project.patterns.map((pattern) => [pattern.id, pattern]));
  const rolls = new Map<string, { roll: NonNullable<Strike['roll']>; struck: number }>();

  const strikes = notes.flatMap((note): LooseStrike | [] => {
    const { drum, hit, velocity, gridTick, patternId, alternate } = note;
    const look = looks.get(drum);
    if (!look) return [];
    const { id, family } = articulationOf(drum);
    // A straight passage in a swung song is stored with nudges that take the swing back.
    const isOnStep = Math.abs(note.tick - gridTick) <= EXACT_TICKS;
    const strike: LooseStrike = {
      drum,
      look,
      velocity,
      tick: gridTick,
      nudgeTicks: isOnStep ? 0 : hit.nudgeTicks,
      isSwung: !isOnStep && !hit.ratchet && note.tick - hit.nudgeTicks > gridTick + EXACT_TICKS,
      mark: markOf(note, manners.get(patternId ?? '')?.isPlayed ?? false),
      ring: ringOf(note),
      choked: family === 'cymbal' && (hit.lengthTicks ?? Infinity) <= LONGEST_CHOKE_TICKS,
      graces: hit.flamTicks ? 1 : (BUILT_IN_GRACES[id] ?? 0),
      sticking: hit.sticking,
      source: patternId === undefined ? undefined : { patternId, alternate, step: hit.step },
    };
    const lane = hit.ratchet && patterns.get(patternId ?? '')?.lanes.find(({ drumId }) => drumId === drum.id);
    if (!hit.ratchet || !lane) return strike;
    const name = `${drum.id} ${gridTick} ${hit.nudgeTicks}`;
    const { roll, struck } = rolls.get(name) ?? {
      roll: { count: hit.ratchet.count, ticks: exactStepTicks(lane.stepSize) },
      struck: 0,
    };
    rolls.set(name, { roll, struck: struck + 1 });
    const later = struck > 0 && {
      graces: 0,
      sticking: undefined,
      mark: strike.mark === 'ghost' ? strike.mark : undefined,
    };
    return { ...strike, ...later, roll, nudgeTicks: 0, tick: gridTick + (struck * roll.ticks) / roll.count };
  });
  strikes.sort((a, b) => a.tick + a.nudgeTicks - b.tick - b.nudgeTicks);

  const folded = withGracesFolded(strikes);
  const grabs = controlsBetween(project, timeline, 0, endTickOf(timeline), { fill }).flatMap(
    ({ controller, value, drum, tick }) =>
      controller === 'pressure' && value > CHOKE_PRESSURE && drum && articulationOf(drum).family === 'cymbal'
        ? { drum, tick }
        : [],
  );
  markChokes(folded, [...all.filter(isChoke), ...grabs]);
  return folded;
}
