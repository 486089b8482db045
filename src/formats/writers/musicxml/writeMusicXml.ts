import type { Score, WrittenBar } from '../../../music/score/Score';
import { roundedWarnings } from '../../../music/score/words';
import { fraction, leastCommonMultiple } from '../../../music/time/fraction';
import { PPQ } from '../../../music/time/meter';
import { tag, textTag } from '../markup';
import { direction, directionsOf } from './directions';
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

/** Each section starts a line, and lines hold four bars. */
function lineStarts(bars: WrittenBar[]): boolean[] {
  let count = 0;
  return bars.map((bar, index) => {
    const starts = index > 0 && (count === BARS_IN_LINE || (bar.name !== '' && count > 0));
    count = (starts ? 0 : count) + Number(!bar.isPickup);
    return starts;
  });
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
      bar.opensRepeat === true &&
        tag(
          'barline',
          { location: 'left' },
          textTag('bar-style', 'heavy-light'),
          tag('repeat', { direction: 'forward' }),
        ),
      attributes.some(Boolean) && tag('attributes', {}, ...attributes),
      ...directionsOf(bar, divisions),
      (bar.repeatTimes ?? 0) > 2 && direction(textTag('words', `${bar.repeatTimes} times`)),
    ];
    const ending =
      (bar.repeatTimes ?? index === bars.length - 1) &&
      tag(
        'barline',
        { location: 'right' },
        textTag('bar-style', 'light-heavy'),
        bar.repeatTimes !== undefined && tag('repeat', { direction: 'backward', times: bar.repeatTimes }),
      );
    const plays = bar.restBars ? bar.plays : [bar];
    return plays.map(({ number }, place) => {
      const children = [
        ...(place === 0 ? opening : []),
        ...notesOf(bar, divisions, instruments),
        place === plays.length - 1 && ending,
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

export const musicXml = {
  write: writeMusicXml,
  warnings: ({ playedBars }: Score) => roundedWarnings(playedBars),
};
