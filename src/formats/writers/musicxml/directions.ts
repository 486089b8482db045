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

/** MusicXML cannot play a ramp, so it gets words, and its tempo where it begins. */
function tempoDirections(mark: TempoMark, bar: Bar): string[] {
  const { dotted, perMinute } = metronomeMark(mark, bar.meter);
  const metronome = tag(
    'metronome',
    {},
    textTag('beat-unit', 'quarter'),
    dotted && tag('beat-unit-dot'),
    textTag('per-minute', perMinute),
  );
  return [
    ...(mark.rampTicks ? [direction(textTag('words', 'gradually to', { 'font-style': 'italic' }))] : []),
    direction(metronome, tag('sound', { tempo: mark.bpm })),
  ];
}

/** What stands over the start of a bar. */
export function directionsOf(bar: Bar): string[] {
  return [
    ...(bar.name ? [direction(textTag('rehearsal', bar.name))] : []),
    ...bar.tempos.flatMap((mark) => (mark.tick === 0 ? tempoDirections(mark, bar) : [])),
    ...(bar.swing ? [swingDirection(bar.swing)] : []),
  ];
}

/** These follow the bar's notes, and step back to their places: MuseScore ignores an `offset`. */
export function laterTempos(bar: Bar, divisions: number): string[] {
  return bar.tempos
    .filter(({ tick }) => tick > 0)
    .flatMap((mark) => {
      const duration = textTag(
        'duration',
        Math.max(1, Math.round(((bar.lengthTicks - mark.tick) * divisions) / PPQ)),
      );
      return [tag('backup', {}, duration), ...tempoDirections(mark, bar), tag('forward', {}, duration)];
    });
}
