import { scoreOf } from '../../../src/music/score/scoreOf';
import { defaultScope } from '../../../src/music/time/timeline';
import { project } from '../helpers';

export function scored(source, options?, passes?) {
  const made = typeof source === 'string' ? project(source) : source;
  return scoreOf(
    made,
    passes ? { kind: 'pattern', patternId: made.patterns[0].id, passes } : defaultScope(made),
    options,
  );
}

export const lengthOf = ({ value, dotted, tuplet }) =>
  (3840 / value) * (dotted ? 1.5 : 1) * (tuplet ? tuplet.inTimeOf / tuplet.count : 1);

/** Such as "[8. 16] r4 3:2(4 8)": note values, with beams in square brackets, `r` for a rest and `/` for a roll. */
export function spelt({ chords, beams }) {
  return chords
    .map((chord, index) => {
      const { value, dotted, heads, slashes, tuplet } = chord;
      const [opens, closes] = [-1, 1].map((side) => tuplet && chords[index + side]?.tuplet !== tuplet);
      const [begins, ends] = [0, -1].map((end) => beams.some((beam) => beam.at(end) === chord));
      const body = `${heads.length > 0 ? '' : 'r'}${value}${dotted ? '.' : ''}${'/'.repeat(slashes)}`;
      return `${begins ? '[' : ''}${opens ? `${tuplet.count}:${tuplet.inTimeOf}(` : ''}${body}${closes ? ')' : ''}${ends ? ']' : ''}`;
    })
    .join(' ');
}

export const voicesIn = (source, options?) => scored(source, options).playedBars[0].voices.map(spelt);
export const headsIn = (source) =>
  scored(source).playedBars.flatMap(({ voices }) =>
    voices.flatMap(({ chords }) => chords.flatMap(({ heads }) => heads)),
  );

/** The bars in which some voice has a gap or an overlap, or does not end on the bar line. */
export function unfilledBars({ playedBars }) {
  const fills = ({ chords }, lengthTicks) =>
    chords.every(
      (chord, index) =>
        Math.abs(chord.tick + lengthOf(chord) - (chords[index + 1]?.tick ?? lengthTicks)) < 1e-6,
    ) && chords[0].tick === 0;
  return playedBars
    .filter(({ voices, lengthTicks }) => !voices.every((voice) => fills(voice, lengthTicks)))
    .map(({ number }) => number);
}
