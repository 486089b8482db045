import {
  COMMON_TIME,
  createDrum,
  createLane,
  createProject,
  FIRST_PATTERN_NAME,
} from '../../music/model/create';
import type { Drum, Pattern, Project } from '../../music/model/types';
import { barTicks } from '../../music/time/meter';
import { stepCount } from '../../music/time/steps';
import { patternById } from '../../music/time/timeline';
import { noteForLabel } from '../scanning/noteForLabel';
import { counted } from '../words';
import { printControl } from './controlLines';
import { printDrummer } from './drummerLines';
import { joined, nothingLeft } from './printing';
import { printFeel } from './feelLine';
import { printMeter } from './meters';
import { printName, printRowLabel, quoted, uniqueLabels } from './names';
import { controlTopic, isBlankLane, playedTopic, rowTopic } from './parse';
import { printPitched } from './pitchWords';
import { isPlayed } from './played';
import { printRow, printSwing } from './printRow';
import { lengthToHold } from './rows';
import { printSong } from './sections';

export interface PrintedLine {
  /** As the parser names it. Empty for a blank line. */
  topic: string;
  text: string;
}

const BLANK: PrintedLine = { topic: '', text: '' };

function settingLines({ name, bpm, swing, humanise, feel, seed, kit }: Project): PrintedLine[] {
  const usual = createProject();
  const { timingTicks, velocity } = humanise;
  const lines = [
    `title ${quoted(name)}`,
    `tempo ${bpm}`,
    (swing.percent !== usual.swing.percent || swing.unit !== usual.swing.unit) && printSwing(swing),
    timingTicks + velocity > 0 &&
      joined('humanise', timingTicks > 0 && `time ${timingTicks}`, velocity > 0 && `velocity ${velocity}`),
    feel && printFeel(feel),
    seed !== usual.seed && `seed ${seed}`,
    kit !== usual.kit && `kit ${kit}`,
  ];
  return lines.flatMap((text) => (text ? [{ topic: text.slice(0, text.indexOf(' ')), text }] : []));
}

/** Only a drum that its label does not fully describe needs a line. */
function drumLine(drum: Drum, label: string, patterns: Pattern[]): PrintedLine[] {
  const usual = createDrum('', drum.note);
  const options = joined(
    drum.articulation !== undefined && `(${drum.articulation})`,
    (drum.articulation !== undefined || noteForLabel(label) !== drum.note || label !== usual.name) &&
      `note ${drum.note}`,
    label !== drum.name && `name ${quoted(drum.name)}`,
    (drum.channel !== usual.channel || drum.pitched !== undefined) && `channel ${drum.channel}`,
    drum.gateTicks !== usual.gateTicks && `gate ${drum.gateTicks}`,
    drum.soundKey !== undefined && `sound ${drum.soundKey}`,
    drum.kit && `+kit ${drum.kit}`,
    printPitched(drum, patterns),
    drum.muted && 'mute',
    drum.solo && 'solo',
    drum.devices && `+device ${drum.devices.join(',')}`,
  );
  return options ? [{ topic: `drum ${label}`, text: `drum ${printName(label)} ${options}` }] : [];
}

function patternLines(
  project: Project,
  pattern: Pattern,
  index: number,
  label: string,
  drumLabels: string[],
  fillLabel: string | undefined,
): PrintedLine[] {
  const {
    id: _id,
    name,
    meter,
    lengthTicks,
    lanes: _lanes,
    controls: controlLanes = [],
    fillPatternId: _fill,
    asPlayed,
    ...rest
  } = pattern;
  nothingLeft(rest);
  const liftsValues = isPlayed(pattern);
  // The first pattern has a row for every drum, which also records their order.
  const rows = project.drums.flatMap((drum, place) => {
    const lane = pattern.lanes.find(({ drumId }) => drumId === drum.id) ?? createLane(drum.id);
    if (index > 0 && isBlankLane(lane)) return [];
    return [undefined, ...lane.alternates].map((alternate, rank) => {
      const { options, cells, played } = printRow(pattern, lane, alternate, liftsValues);
      return {
        lane,
        topic: rowTopic(index, drum, rank - 1),
        head: joined(printRowLabel(drumLabels[place] ?? ''), ...options),
        cells,
        played: played && {
          topic: playedTopic(index, drum),
          text: `+played ${printRowLabel(drumLabels[place] ?? '')}: ${played}`,
        },
      };
    });
  });
  const width = Math.max(0, ...rows.map(({ head }) => head.length));
  const sizes = rows.map(({ lane }) => ({ stepSize: lane.stepSize, steps: stepCount(pattern, lane) }));
  const plainLength =
    lengthToHold(sizes, meter) === lengthTicks && !rows.some(({ head }) => head.includes('length auto'));
  const length =
    lengthTicks % barTicks(meter) === 0
      ? counted(lengthTicks / barTicks(meter), 'bar').replace(',', '')
      : `${lengthTicks} ticks`;
  const meterWord = printMeter(meter) !== printMeter(COMMON_TIME) && printMeter(meter);
  const header = joined(
    'pattern',
    printName(label),
    meterWord,
    !plainLength && length,
    label !== name && `name ${quoted(name)}`,
    fillLabel !== undefined && `+fill ${printName(fillLabel)}`,
    asPlayed && '+asplayed',
  );
  const controls = controlLanes.map((lane) => {
    const place = project.drums.findIndex(({ id }) => id === lane.drumId);
    return {
      topic: controlTopic(index, lane, project.drums[place]),
      text: printControl(lane, drumLabels[place], meter),
    };
  });
  const goesWithoutSaying =
    project.patterns.length === 1 && rows.length > 0 && header === `pattern ${FIRST_PATTERN_NAME}`;
  return [
    BLANK,
    ...(goesWithoutSaying ? [] : [{ topic: `pattern ${index}`, text: header }]),
    ...rows.map(({ topic, head, cells }) => ({ topic, text: `${head.padEnd(width)} ${cells}` })),
    ...rows.flatMap(({ played }) => played || []),
    ...controls,
  ];
}

export function printLines(project: Project): PrintedLine[] {
  const drumLabels = uniqueLabels(project.drums.map(({ name }) => name));
  const labels = uniqueLabels(project.patterns.map(({ name }) => name));
  const labelled = new Map(
    project.patterns.map((pattern, index) => [pattern.id, { pattern, label: labels[index] ?? '' }]),
  );
  const find = (id: string): { pattern: Pattern; label: string } =>
    labelled.get(id) ?? { pattern: patternById(project, id), label: '' };
  const song = printSong(project, find);
  const { pickup, fillPatternId, drummer } = project;
  const beatLabel = labelled.get(drummer?.beatPatternId ?? '')?.label;
  return [
    ...settingLines(project),
    ...(pickup ? [{ topic: '+pickup', text: '+pickup' }] : []),
    ...(fillPatternId === undefined
      ? []
      : [{ topic: '+fill', text: `+fill ${printName(find(fillPatternId).label)}` }]),
    ...project.drums.flatMap((drum, index) => drumLine(drum, drumLabels[index] ?? '', project.patterns)),
    ...project.patterns.flatMap((pattern, index) =>
      patternLines(
        project,
        pattern,
        index,
        labels[index] ?? '',
        drumLabels,
        labelled.get(pattern.fillPatternId ?? '')?.label,
      ),
    ),
    ...(song.length > 0 ? [BLANK, { topic: 'song', text: song.join('\n') }] : []),
    ...(drummer ? [{ topic: '+drummer', text: printDrummer(drummer, beatLabel) }] : []),
  ];
}

/** Everything musical in a project. The mixer and samples are not notation. */
export function printNotation(project: Project): string {
  return `${printLines(project)
    .map(({ text }) => text)
    .join('\n')}\n`;
}
