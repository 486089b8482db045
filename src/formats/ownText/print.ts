import { laneOf } from '../../music/edit/change';
import { COMMON_TIME, createDrum, createProject, FIRST_PATTERN_NAME } from '../../music/model/create';
import type { Drum, Meter, Pattern, Project, Section, TempoMark } from '../../music/model/types';
import { barTicks, formatMeter, sameMeter, unitTicks } from '../../music/time/meter';
import { stepCount } from '../../music/time/steps';
import { noteForLabel } from '../scanning/drumLabels';
import { counted } from '../words';
import { printName, printRowLabel, quoted, uniqueLabels } from './names';
import { isBlankLane, rowTopic } from './parse';
import { printRow, printSwing } from './printRow';
import { lengthToHold } from './rows';

export interface PrintedLine {
  /** As the parser names it. Empty for a blank line. */
  topic: string;
  text: string;
}

const BLANK: PrintedLine = { topic: '', text: '' };

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

function settingLines({ name, bpm, swing, humanise, seed, kit }: Project): PrintedLine[] {
  const usual = createProject();
  const { timingTicks, velocity } = humanise;
  const lines = [
    `title ${quoted(name)}`,
    `tempo ${bpm}`,
    (swing.percent !== usual.swing.percent || swing.unit !== usual.swing.unit) && printSwing(swing),
    timingTicks + velocity > 0 &&
      words('humanise', timingTicks > 0 && `time ${timingTicks}`, velocity > 0 && `velocity ${velocity}`),
    seed !== usual.seed && `seed ${seed}`,
    kit !== usual.kit && `kit ${kit}`,
  ];
  return lines.flatMap((text) => (text ? [{ topic: text.slice(0, text.indexOf(' ')), text }] : []));
}

/** Only a drum that its label does not fully describe needs a line. */
function drumLine(drum: Drum, label: string): PrintedLine[] {
  const usual = createDrum('', drum.note);
  const options = words(
    (noteForLabel(label) !== drum.note || label !== usual.name) && `note ${drum.note}`,
    label !== drum.name && `name ${quoted(drum.name)}`,
    drum.channel !== usual.channel && `channel ${drum.channel}`,
    drum.gateTicks !== usual.gateTicks && `gate ${drum.gateTicks}`,
    drum.soundKey !== undefined && `sound ${drum.soundKey}`,
    drum.muted && 'mute',
    drum.solo && 'solo',
  );
  return options ? [{ topic: `drum ${label}`, text: `drum ${printName(label)} ${options}` }] : [];
}

function patternLines(
  project: Project,
  pattern: Pattern,
  index: number,
  label: string,
  drumLabels: string[],
): PrintedLine[] {
  const { meter, lengthTicks } = pattern;
  // The first pattern has a row for every drum, which also records their order.
  const rows = project.drums.flatMap((drum, place) => {
    const lane = laneOf(pattern, drum.id);
    if (index > 0 && isBlankLane(lane)) return [];
    return [undefined, ...lane.alternates].map((alternate, rank) => {
      const { options, cells } = printRow(pattern, lane, alternate);
      return {
        lane,
        topic: rowTopic(index, drum, rank - 1),
        head: words(printRowLabel(drumLabels[place] ?? ''), ...options),
        cells,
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
  const meterWord = !sameMeter(meter, COMMON_TIME) && formatMeter(meter);
  const header = words(
    'pattern',
    printName(label),
    meterWord,
    !plainLength && length,
    label !== pattern.name && `name ${quoted(pattern.name)}`,
  );
  const goesWithoutSaying =
    project.patterns.length === 1 && rows.length > 0 && header === `pattern ${FIRST_PATTERN_NAME}`;
  return [
    BLANK,
    ...(goesWithoutSaying ? [] : [{ topic: `pattern ${index}`, text: header }]),
    ...rows.map(({ topic, head, cells }) => ({ topic, text: `${head.padEnd(width)} ${cells}` })),
  ];
}

function markText({ tick, bpm }: TempoMark, meter: Meter): string {
  const beat = Math.floor((tick % barTicks(meter)) / unitTicks(meter));
  const ticks = tick % unitTicks(meter);
  return `  ${words(`tempo ${bpm} at bar ${Math.floor(tick / barTicks(meter)) + 1}`, beat > 0 && `beat ${beat + 1}`, ticks > 0 && `+${ticks}`)}`;
}

function sectionTexts({ name, repeats, fill, tempoMarks }: Section, label: string, meter: Meter): string[] {
  const head = words(
    'song',
    printName(label),
    repeats > 1 && `x${repeats}`,
    name && `as ${quoted(name)}`,
    fill && 'fill',
  );
  return [head, ...tempoMarks.map((mark) => markText(mark, meter))];
}

export function printLines(project: Project): PrintedLine[] {
  const drumLabels = uniqueLabels(project.drums.map(({ name }) => name));
  const labels = uniqueLabels(project.patterns.map(({ name }) => name));
  const places = new Map(project.patterns.map(({ id }, index) => [id, index]));
  const song = project.song.flatMap((section) => {
    const index = places.get(section.patternId) ?? 0;
    return sectionTexts(section, labels[index] ?? '', project.patterns[index]?.meter ?? COMMON_TIME);
  });
  return [
    ...settingLines(project),
    ...project.drums.flatMap((drum, index) => drumLine(drum, drumLabels[index] ?? '')),
    ...project.patterns.flatMap((pattern, index) =>
      patternLines(project, pattern, index, labels[index] ?? '', drumLabels),
    ),
    ...(song.length > 0 ? [BLANK, { topic: 'song', text: song.join('\n') }] : []),
  ];
}

/** Everything musical in a project. The mixer, routing and samples are not notation. */
export function printNotation(project: Project): string {
  return `${printLines(project)
    .map(({ text }) => text)
    .join('\n')}\n`;
}
