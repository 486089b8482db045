import { notesOf, project } from '../../helpers';

/** One bar of 2/4: eight sixteenths of 240 ticks. */
export const beat = (rows) => project(`meter 2/4\n${rows}`);

export const drumOf = (source, name) => source.drums.find((drum) => drum.name === name);

export const laneIn = (source, name, pattern = 0) =>
  source.patterns[pattern].lanes.find(({ drumId }) => drumId === drumOf(source, name).id);

export const refOf = (source, name, alternate?) => ({
  patternId: source.patterns[0].id,
  drumId: drumOf(source, name).id,
  alternate,
});

export const regionOf = (source, names, fromTick = 0, toTick = Infinity) => ({
  rows: names.map((name) => refOf(source, name)),
  fromTick,
  toTick,
});

/** Such as "0 3v40 6+10": steps from 0, with any velocity but 100 and any nudge. */
export const written = (hits) =>
  hits
    .map(
      ({ step, velocity, nudgeTicks }) =>
        `${step}${velocity === 100 ? '' : `v${velocity}`}${nudgeTicks > 0 ? '+' : ''}${nudgeTicks || ''}`,
    )
    .join(' ');

export function hitsOf(source, name, alternate?) {
  const lane = laneIn(source, name);
  return written((alternate === undefined ? lane : lane.alternates[alternate])?.hits ?? []);
}

/** The ticks at which a drum's note sounds in the first pattern. */
export const heard = (source, name, passes = 1) =>
  notesOf(source, passes)
    .filter(({ note }) => note === drumOf(source, name).note)
    .map(({ tick }) => tick);

export const namesOf = (items) => items.map(({ name }) => name);
