// What a performer's held buttons do to the project that is played. None of it is stored.
import { patched } from '../edit/change';
import { articulationOf } from '../maps/drumArticulation';
import { createHit, createLane, createPattern } from '../model/create';
import type { Fraction, Lane, Pattern, Project } from '../model/types';
import { heldFillOf } from '../notes/layers';
import { heedsFill } from '../song/fills';
import { barTicks, beatStarts, PPQ } from '../time/meter';
import { isTuplet, stepCount, stepTick } from '../time/steps';
import { patternSwing } from '../time/swing';

/** A pad that is held down for note repeat. */
export interface Repeat {
  drumId: string;
  velocity: number;
  stepSize: Fraction;
}

const RUN_VELOCITY = { onBeat: 116, first: 72, last: 104 };

/** A bar that swells on the snare and then runs down the toms, over a kick on each beat. */
function standInFill(project: Project, over: Pattern, id: string): Pattern {
  const { meter } = over;
  const drums = project.drums.filter(({ pitched }) => !pitched);
  const ofFamily = (family: string): typeof drums =>
    drums.filter((drum) => articulationOf(drum).family === family);
  const [kick] = ofFamily('kick');
  const snare = ofFamily('snare').find((drum) => articulationOf(drum).gmKey === 38) ?? ofFamily('snare')[0];
  const toms = ofFamily('tom').sort((a, b) => articulationOf(b).gmKey - articulationOf(a).gmKey);
  const lead = snare ?? toms[0] ?? drums.find((drum) => drum !== kick) ?? kick;
  const inTriplets = over.lanes.some(({ stepSize, hits }) => stepSize.den % 3 === 0 && hits.length > 3);
  const stepSize = { num: 1, den: inTriplets ? 3 : 4 };
  const swing = inTriplets ? undefined : patternSwing(over);
  const steps = Math.ceil((barTicks(meter) * stepSize.den) / PPQ);
  const lanes = new Map<string, Lane>();
  const add = (drumId: string | undefined, step: number, velocity: number): void => {
    if (!drumId) return;
    const lane = lanes.get(drumId) ?? patched(createLane(drumId, { stepSize }), { swing });
    lanes.set(drumId, { ...lane, hits: [...lane.hits, createHit(step, { velocity })] });
  };
  for (let step = 0; step < steps; step++) {
    const along = step / steps;
    const onBeat = beatStarts(meter).includes(stepTick(stepSize, step));
    const { first, last } = RUN_VELOCITY;
    const drum = (along >= 0.5 && toms[Math.floor((2 * along - 1) * toms.length)]) || lead;
    add(drum?.id, step, onBeat ? RUN_VELOCITY.onBeat : Math.round(first + (last - first) * along));
    if (onBeat && drum !== kick) add(kick?.id, step, RUN_VELOCITY.last);
  }
  return createPattern(id, { name: 'Fill', meter, lanes: [...lanes.values()] });
}

/** The project with a fill for each pattern that has none: no pattern of its own or the project's, and no hits marked for one. */
export function withStandInFills(project: Project): Project {
  const fills = new Map<string, Pattern>();
  const patterns = project.patterns.map((pattern) => {
    if (heldFillOf(project, pattern) || heedsFill(pattern)) return pattern;
    const id = `fill ${JSON.stringify([pattern.meter, patternSwing(pattern), pattern.lanes.some(({ stepSize }) => isTuplet(stepSize)) && pattern.id])}`;
    if (!fills.has(id)) fills.set(id, standInFill(project, pattern, id));
    return { ...pattern, fillPatternId: id };
  });
  return fills.size > 0 ? { ...project, patterns: [...patterns, ...fills.values()] } : project;
}

/** The project with each held drum on every step of its rate, in place of its own lane. */
export function withRepeats(project: Project, repeats: Repeat[]): Project {
  if (repeats.length === 0) return project;
  const patterns = project.patterns.map((pattern) => {
    const held = repeats.map(({ drumId, velocity, stepSize }) => {
      const lane = patched(createLane(drumId, { stepSize }), {
        swing: isTuplet(stepSize) ? undefined : patternSwing(pattern),
      });
      return {
        ...lane,
        hits: Array.from({ length: stepCount(pattern, lane) }, (_, step) => createHit(step, { velocity })),
      };
    });
    const others = pattern.lanes.filter(({ drumId }) => !repeats.some((repeat) => repeat.drumId === drumId));
    return { ...pattern, lanes: [...others, ...held] };
  });
  return { ...project, patterns };
}
