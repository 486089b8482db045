import type { Swing, TempoMark } from '../../../music/model/types';
import type { Bar } from '../../../music/score/Score';
import { metronomeMark, swingWords } from '../../../music/score/words';
import { fraction } from '../../../music/time/fraction';
import { PPQ } from '../../../music/time/meter';
import { tag, textTag } from '../markup';

export function direction(type: string, ...rest: (string | false)[]): string {
  return tag('direction', { placement: 'above' }, tag('direction-type', {}, type), ...rest);
}

function swingDirection(swing: Swing): string {
  const percent = Math.round(swing.percent);
  const { num, den } = fraction(percent, 100 - percent);
  const feel =
    percent === 50
      ? [tag('straight')]
      : [
          textTag('first', num),
          textTag('second', den),
          textTag('swing-type', swing.unit === 8 ? 'eighth' : '16th'),
        ];
  return direction(
    textTag('words', swingWords(swing), { 'font-weight': 'bold' }),
    tag('sound', {}, tag('swing', {}, ...feel)),
  );
}

function tempoDirection(mark: TempoMark, bar: Bar, divisions: number): string {
  const { dotted, perMinute } = metronomeMark(mark, bar.meter);
  const offset = Math.round((mark.tick * divisions) / PPQ);
  return direction(
    tag(
      'metronome',
      {},
      textTag('beat-unit', 'quarter'),
      dotted && tag('beat-unit-dot'),
      textTag('per-minute', perMinute),
    ),
    offset > 0 && textTag('offset', offset, { sound: 'yes' }),
    tag('sound', { tempo: mark.bpm }),
  );
}

/** What stands over a bar. MusicXML cannot play a ramp, so it gets words, and its tempo where it begins. */
export function directionsOf(bar: Bar, divisions: number): string[] {
  return [
    ...(bar.name ? [direction(textTag('rehearsal', bar.name))] : []),
    ...bar.tempos.flatMap((mark) => [
      ...(mark.rampTicks ? [direction(textTag('words', 'gradually to', { 'font-style': 'italic' }))] : []),
      tempoDirection(mark, bar, divisions),
    ]),
    ...(bar.swing ? [swingDirection(bar.swing)] : []),
  ];
}
