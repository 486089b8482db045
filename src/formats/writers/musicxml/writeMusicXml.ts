import type { Ending, Score, WrittenBar } from '../../../music/score/Score';
import { barsWarning, barsWith, endingLabel } from '../../../music/score/words';
import { fraction, leastCommonMultiple } from '../../../music/time/fraction';
import { PPQ } from '../../../music/time/meter';
import { tag, textTag } from '../markup';
import { direction, directionsOf, laterTempos } from './directions';
import { Instruments } from './Instruments';
import { quartersOf, voiceMarkup } from './voiceMarkup';

const PROLOGUE =
  '<?xml version="1.0" encoding="UTF-8"?>\n<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "http://www.musicxml.org/dtds/partwise.dtd">\n';
/** Programs keep this number in 16 bits. A score that needs more changes it from bar to bar. */
const MOST_DIVISIONS = 16_383;
const BARS_IN_LINE = 4;

/** To a quarter: the fewest that hold every length exactly. */
function divisionsOf(bars: WrittenBar[]): number {
  let divisions = 4;
  for (const { lengthTicks, voices } of bars) {
    const lengths = [fraction(lengthTicks, PPQ), ...voices.flatMap(({ chords }) => chords.map(quartersOf))];
    divisions = lengths.reduce((common, { den }) => leastCommonMultiple(common, den), divisions);
    if (divisions > MOST_DIVISIONS && bars.length > 1) return Infinity;
  }
  return divisions;
}

function timeOf({ meter }: WrittenBar): string {
  return tag(
    'time',
    {},
    textTag('beats', meter.groups?.join('+') ?? meter.beats),
    textTag('beat-type', meter.unit),
  );
}

function notesOf({ voices, lengthTicks }: WrittenBar, divisions: number, instruments: Instruments): string[] {
  const duration = textTag('duration', (lengthTicks * divisions) / PPQ);
  if (voices.length === 0)
    return [tag('note', {}, tag('rest', { measure: 'yes' }), duration, textTag('voice', 1))];
  const firstNumber = { up: 1, down: 2 };
  return voices.flatMap((voice, index) => {
    // Notation programs give odd voices stems up. They also want a first voice in every bar.
    const number =
      firstNumber[voice.stems] +
      2 * voices.slice(0, index).filter(({ stems }) => stems === voice.stems).length;
    const isAlone = voices.every(({ stems }) => stems === 'down');
    return [
      ...(index > 0 ? [tag('backup', {}, duration)] : []),
      ...voiceMarkup(voice, { number: isAlone ? index + 1 : number, divisions, instruments }),
    ];
  });
}

/** Each section starts a line, and lines hold four bars, with any last ending. */
function lineStarts(bars: WrittenBar[]): boolean[] {
  let count = 0;
  return bars.map((bar, index) => {
    if (bar.ending && bar.ending.firstPass > 1) return false;
    const starts = index > 0 && (count === BARS_IN_LINE || (bar.name !== '' && count > 0));
    count = (starts ? 0 : count) + Number(!bar.isPickup);
    return starts;
  });
}

function endingNumbers({ firstPass, lastPass }: Ending): string {
  return Array.from({ length: lastPass - firstPass + 1 }, (_, index) => firstPass + index).join(', ');
}

function leftBarline({ opensRepeat, ending }: WrittenBar): string | false {
  const children = [
    opensRepeat && textTag('bar-style', 'heavy-light'),
    ending?.opens && textTag('ending', endingLabel(ending), { number: endingNumbers(ending), type: 'start' }),
    opensRepeat && tag('repeat', { direction: 'forward' }),
  ];
  return children.some(Boolean) && tag('barline', { location: 'left' }, ...children);
}

function rightBarline({ repeatTimes, ending }: WrittenBar, endsScore: boolean): string | false {
  const repeats = repeatTimes !== undefined;
  const children = [
    (repeats || endsScore) && textTag('bar-style', 'light-heavy'),
    ending?.closes &&
      tag('ending', { number: endingNumbers(ending), type: repeats ? 'stop' : 'discontinue' }),
    repeats && tag('repeat', { direction: 'backward', times: repeatTimes }),
  ];
  return children.some(Boolean) && tag('barline', { location: 'right' }, ...children);
}

function measuresOf({ bars }: Score, instruments: Instruments): string[] {
  const shared = divisionsOf(bars);
  const starts = lineStarts(bars);
  const isSign = (index: number): boolean => bars[index]?.isSimile === true && !starts[index];
  return bars.flatMap((bar, index) => {
    const divisions = shared < Infinity ? shared : divisionsOf([bar]);
    const simile = isSign(index)
      ? textTag('measure-repeat', 1, { type: 'start' })
      : tag('measure-repeat', { type: 'stop' });
    const attributes = [
      (index === 0 || shared === Infinity) && textTag('divisions', divisions),
      bar.showsMeter && timeOf(bar),
      index === 0 && tag('clef', {}, textTag('sign', 'percussion'), textTag('line', 2)),
      isSign(index) !== isSign(index - 1) && tag('measure-style', {}, simile),
      bar.restBars !== undefined && tag('measure-style', {}, textTag('multiple-rest', bar.restBars)),
    ];
    const opening = [
      starts[index] === true && tag('print', { 'new-system': 'yes' }),
      leftBarline(bar),
      attributes.some(Boolean) && tag('attributes', {}, ...attributes),
      ...directionsOf(bar),
      (bar.repeatTimes ?? 0) > 2 && !bar.ending && direction(textTag('words', `${bar.repeatTimes} times`)),
    ];
    const plays = bar.restBars ? bar.plays : [bar];
    return plays.map(({ number }, place) => {
      const children = [
        ...(place === 0 ? opening : []),
        ...notesOf(bar, divisions, instruments),
        ...laterTempos(bar, divisions),
        place === plays.length - 1 && rightBarline(bar, index === bars.length - 1),
      ];
      return tag(
        'measure',
        { number, implicit: bar.isPickup ? 'yes' : undefined },
        ...children.flatMap((child) => (child ? `\n  ${child}` : [])),
        '\n',
      );
    });
  });
}

export function writeMusicXml(score: Score): string {
  const instruments = new Instruments();
  const measures = measuresOf(score, instruments);
  const parts = [
    tag('work', {}, textTag('work-title', score.title)),
    tag('identification', {}, tag('encoding', {}, textTag('software', 'Stickwork'))),
    tag(
      'part-list',
      {},
      tag(
        'score-part',
        { id: 'P1' },
        textTag('part-name', 'Drum set'),
        ...instruments.markup().map((line) => `\n  ${line}`),
      ),
    ),
    tag('part', { id: 'P1' }, `\n${measures.join('\n')}\n`),
  ];
  return `${PROLOGUE}${tag('score-partwise', { version: '4.0' }, `\n${parts.join('\n')}\n`)}\n`;
}

function warnings({ playedBars }: Score): string[] {
  return [
    ...barsWarning(
      'MusicXML cannot play a gradual change of tempo, so it jumps',
      playedBars.filter(({ tempos }) => tempos.some(({ rampTicks }) => rampTicks)),
    ),
    ...barsWarning(
      'Half-open hats have the plain ring',
      barsWith(playedBars, ({ ring }) => ring === 'half'),
    ),
  ];
}

export const musicXml = { write: writeMusicXml, warnings };
