import { knownElements } from '../score/unfollowed';

/**
 * Inside a measure of a drum part: first what is read, and after the bar what cannot change the notes.
 * Any other element is reported.
 */
export const KNOWN = knownElements(
  {
    measure:
      'note backup forward direction attributes sound barline | print harmony figured-bass grouping link bookmark listening',
    attributes:
      'divisions time clef staff-details measure-style | key staves part-symbol instruments transpose for-part directive',
    time: 'beats beat-type | interchangeable',
    'measure-style': 'measure-repeat | multiple-rest',
    barline: 'repeat ending segno coda fermata | bar-style',
    direction: 'direction-type offset sound | voice staff listening',
    'direction-type': `words rehearsal segno coda dynamics wedge metronome other-direction | dashes bracket eyeglasses image
      principal-voice staff-divide`,
    sound: 'swing offset midi-instrument instrument-change | midi-device',
    note: `grace cue chord pitch unpitched rest duration tie instrument voice type dot time-modification stem notehead staff
      notations lyric | accidental beam notehead-text listen`,
    notations:
      'tied ornaments technical articulations dynamics fermata | tuplet slur non-arpeggiate accidental-mark',
    ornaments: 'tremolo | accidental-mark',
    technical: 'open-string open harmonic stopped half-muted fingering | string fret',
    articulations: 'accent strong-accent breath-mark caesura | tenuto detached-legato',
  },
  'footnote level',
);

/** These hold every part up, whichever part has them. */
export const PAUSES = ['fermata', 'breath-mark', 'caesura'];
