import { knownElements } from '../score/unfollowed';

const IN_TIME = `LayoutBreak Chord Rest RepeatMeasure MeasureRepeat Tuplet endTuplet location tick move TimeSig Dynamic Sticking Tempo StaffText
  SystemText Expression PlayTechAnnotation TripletFeel RehearsalMark InstrumentChange Spanner HairPin Volta TextLine endSpanner Fermata
  Breath Symbol | Clef KeySig BarLine Beam Harmony FretDiagram FiguredBass Image Slur Pedal Ottava Ambitus Segment StaffState Text`;

/**
 * Inside a measure of a drum staff: first what is read, and after the bar what cannot change the notes.
 * Any other element is reported.
 */
export const KNOWN = knownElements(
  {
    Measure: `voice startRepeat endRepeat Marker Jump measureRepeatCount irregular ${IN_TIME} stretch noOffset
      measureNumberMode MeasureNumber MMRestRange breakMultiMeasureRest vspacer vspacerUp vspacerDown vspacerFixed slashStyle
      stemless hideIfEmpty StaffTypeChange SystemDivider`,
    voice: IN_TIME,
    Chord: `durationType duration dots Tuplet Note Articulation Lyrics Tremolo TremoloSingleChord TremoloDouble TremoloTwoChord
      acciaccatura appoggiatura grace4 grace16 grace32 grace8after grace16after grace32after NoteParenGroup | Spanner Slur Stem StemSlash
      StemDirection Hook Beam BeamMode noStem showStemSlash staffMove move combineVoice`,
    Note: `pitch velocity veloType play ghost parentheses Parenthesis Symbol Fingering Spanner Tie endSpanner | tpc tpc2 head headType headScheme
      Accidental NoteDot dotPosition mirror fixed fixedLine fret string line tuning LaissezVib PartialTie Image`,
  },
  `eid track visible color small offset pos z autoplace placement minDistance linked linkedMain lid tag selected leadingSpace
   trailingSpace userOff positionLinkedToMaster appearanceLinkedToMaster excludeFromParts`,
);

/** Lines that are read, or that cannot change a drum's notes. */
export const KNOWN_LINES = new Set(
  'Volta HairPin GradualTempoChange TextLine Tie Slur Ottava Pedal LetRing NoteLine'.split(' '),
);
