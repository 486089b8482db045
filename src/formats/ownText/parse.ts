import { isEmptyLane } from '../../music/edit/change';
import { articulationById } from '../../music/maps/articulations';
import { createDrumFor } from '../../music/maps/drumArticulation';
import { createDrum, createPattern, createProject, SIXTEENTH } from '../../music/model/create';
import type { Drummer } from '../../music/model/drummer';
import { inRange, LIMITS, MAX_DRUMS } from '../../music/model/limits';
import type { ControlLane, Drum, Lane, Pattern, Project } from '../../music/model/types';
import { crashDrumOf } from '../../music/notes/crash';
import { NO_FEEL } from '../../music/notes/feel';
import { layOutSong } from '../../music/song/markedSections';
import { sameFraction } from '../../music/time/fraction';
import { barTicks, PPQ } from '../../music/time/meter';
import { groupBy } from '../groupBy';
import { noteForLabel } from '../scanning/noteForLabel';
import { Scanner } from '../scanning/Scanner';
import { buildPoints } from './controlLines';
import { withPitchesImplied } from './pitchWords';
import { buildLanes, gatherLane, lengthToHold } from './rows';
import { buildSection, type PatternLabel } from './sections';
import type { WrittenDrummer } from './drummerLines';
import { readLines, type Written, type WrittenPattern } from './readLines';

const CRASH_NOTE = 49;

export interface Parsed {
  project: Project;
  /** What each line says, by the offset of its start. The printer names its lines the same way. */
  topics: Map<number, string>;
  /** Empty unless asked for. */
  rows: PlacedRow[];
}

export interface PlacedRow {
  /** Both count through the project's lists. */
  patternIndex: number;
  drumIndex: number;
  alternate: number | undefined;
  /** Where in the text each step is written. */
  offsets: number[];
}

/** A lane that says nothing: the same as having none. */
export function isBlankLane(lane: Lane): boolean {
  return (
    isEmptyLane(lane) &&
    !lane.lengthSteps &&
    !lane.swing &&
    !lane.locked &&
    sameFraction(lane.stepSize, SIXTEENTH)
  );
}

export function rowTopic(patternIndex: number, drum: Drum, alternateIndex = -1): string {
  return `row ${patternIndex} ${alternateIndex} ${drum.note} ${drum.name}`;
}

export function playedTopic(patternIndex: number, drum: Drum): string {
  return `played ${rowTopic(patternIndex, drum)}`;
}

export function controlTopic(
  patternIndex: number,
  { controller }: ControlLane,
  drum: Drum | undefined,
): string {
  return `control ${patternIndex} ${controller} ${drum?.note} ${drum?.name}`;
}

/** Drums in the order that their rows first appear. Undeclared labels for one note, such as BD and kick, are one drum. */
class DrumList {
  readonly drums = new Map<string | number, Drum>();

  constructor(
    private readonly scanner: Scanner,
    private readonly declared: Written['drums'],
  ) {}

  named(label: string, at: number): Drum {
    const { offset, ...detail }: Partial<Drum> & { offset: number } = this.declared.get(label) ?? {
      offset: at,
    };
    const note = detail.note ?? articulationById(detail.articulation)?.gmKey ?? noteForLabel(label);
    if (note === undefined) {
      this.scanner.fail(
        `expected a drum such as kick, snare, hat or a note number, but found "${label}". Name a new one with: drum ${label} note 60`,
        offset,
      );
    }
    return this.declared.has(label)
      ? this.add(label, note, { name: label, ...detail }, at)
      : this.onNote(note, at);
  }

  /** What its `drum` line says, if it has one. */
  lineOf(drum: Drum): Partial<Drum> | undefined {
    return [...this.declared].find(([label]) => this.drums.get(label) === drum)?.[1];
  }

  onNote(note: number, at: number): Drum {
    return this.add(note, note, {}, at);
  }

  private add(key: string | number, note: number, detail: Partial<Drum>, at: number): Drum {
    const id = `d${this.drums.size + 1}`;
    const { articulation } = detail;
    const drum =
      this.drums.get(key) ??
      (articulation === undefined
        ? createDrum(id, note, detail)
        : createDrumFor(id, articulation, { ...detail, note }));
    if (this.drums.set(key, drum).size > MAX_DRUMS)
      this.scanner.fail(`expected at most ${MAX_DRUMS} drums`, at);
    return drum;
  }
}

function buildPattern(
  scanner: Scanner,
  written: WrittenPattern,
  index: number,
  drums: DrumList,
  { topics, rows: placed }: Omit<Parsed, 'project'>,
): Pattern {
  const { meter, length, name } = written;
  const byDrum = groupBy(written.rows, ({ label, offset }) => drums.named(label, offset));
  const lanes = [...byDrum].map(([drum, rows]) => ({ drum, ...gatherLane(scanner, rows, meter) }));
  const sizes = lanes.map(({ main, stepSize }) => ({
    stepSize,
    steps: typeof main.length === 'number' ? main.length : main.cells.length,
  }));
  const lengthTicks = length
    ? length.count * (length.unit === 'bars' ? barTicks(meter) : 1)
    : lengthToHold(sizes, meter);
  if (!inRange(lengthTicks, LIMITS.patternTicks))
    scanner.fail(
      `expected a pattern of 1 tick to ${LIMITS.patternTicks.max / PPQ} quarter notes`,
      written.offset,
    );

  const pattern = createPattern(`p${index + 1}`, { name, meter, lengthTicks });
  for (const { drum, ...lane } of lanes) {
    for (const [place, { offset, playedOffset, cells }] of [lane.main, ...lane.alternates].entries()) {
      topics.set(offset, rowTopic(index, drum, place - 1));
      if (playedOffset !== undefined) topics.set(playedOffset, playedTopic(index, drum));
      if (!cells.offsets) continue;
      const drumIndex = [...drums.drums.values()].indexOf(drum);
      placed.push({
        patternIndex: index,
        drumIndex,
        alternate: place > 0 ? place - 1 : undefined,
        offsets: cells.offsets,
      });
    }
    for (const [note, built] of buildLanes(scanner, lane, pattern, drum.note)) {
      const owner = note === drum.note ? drum : drums.onNote(note, lane.main.offset);
      if (isBlankLane(built)) continue;
      if (pattern.lanes.some(({ drumId }) => drumId === owner.id)) {
        scanner.fail(
          `expected ${owner.name} either on its own row or as a mark on another, not both`,
          lane.main.offset,
        );
      }
      pattern.lanes.push({ ...built, drumId: owner.id });
    }
  }
  for (const control of written.controls) {
    const { controller, drumLabel, offset } = control;
    const drum = drumLabel === undefined ? undefined : drums.named(drumLabel, offset);
    if (pattern.controls?.some((other) => other.controller === controller && other.drumId === drum?.id))
      scanner.fail('expected one line for each controller and drum in a pattern', offset);
    const lane = { controller, ...(drum && { drumId: drum.id }), points: buildPoints(control, meter) };
    (pattern.controls ??= []).push(lane);
    topics.set(offset, controlTopic(index, lane, drum));
  }
  return pattern;
}

/** Reads cleaned text in Stickwork's own notation. `unstated` serves for the settings that it leaves out. */
export function parseNotation(text: string, unstated: Partial<Project> = {}, placesRows = false): Parsed {
  const scanner = new Scanner(text, / +|\/\/.*/y);
  const written = readLines(scanner, placesRows);
  const places: Omit<Parsed, 'project'> = { topics: written.topics, rows: [] };
  if (written.patterns.length === 0) scanner.expected('a row such as: kick |x---x---x---x---|');
  const drums = new DrumList(scanner, written.drums);
  const byLabel = new Map<string, Pattern>();
  const patterns = written.patterns.map((found, index) => {
    if (byLabel.has(found.label))
      scanner.fail(`expected a new name, as there is already a pattern "${found.label}"`, found.offset);
    const pattern = buildPattern(scanner, found, index, drums, places);
    byLabel.set(found.label, pattern);
    return pattern;
  });
  for (const [label, { offset }] of written.drums) drums.named(label, offset);

  const find = ({ label, offset }: PatternLabel): Pattern =>
    byLabel.get(label) ??
    scanner.fail(`expected the name of a pattern, but there is none called "${label}"`, offset);
  const drummerOf = ({ beat, ...drummer }: WrittenDrummer): Drummer => ({
    ...drummer,
    ...(beat && { beatPatternId: find(beat).id }),
  });
  for (const [index, { fillPattern, asPlayed }] of written.patterns.entries())
    Object.assign(
      patterns[index] ?? {},
      fillPattern && { fillPatternId: find(fillPattern).id },
      asPlayed && { asPlayed },
    );
  const partsHaveFeel = written.song.some(({ parts }) =>
    parts.some(({ part }) => part.feelPercent !== undefined),
  );
  if (partsHaveFeel) written.settings.feel ??= NO_FEEL;
  const lacksCrash =
    written.song.some(({ crashes }) => crashes.length > 0) &&
    !crashDrumOf({ drums: [...drums.drums.values()] });
  if (lacksCrash) drums.onNote(CRASH_NOTE, 0);
  const song = written.song.map((section) => buildSection(scanner, section, find));
  return {
    project: createProject({
      ...unstated,
      ...written.settings,
      drums: withPitchesImplied([...drums.drums.values()], patterns, (drum) => drums.lineOf(drum)),
      patterns,
      ...layOutSong(patterns, song),
      ...(written.drummer && { drummer: drummerOf(written.drummer) }),
      ...(written.fillPattern && { fillPatternId: find(written.fillPattern).id }),
    }),
    ...places,
  };
}
