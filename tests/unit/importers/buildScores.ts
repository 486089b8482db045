// One made-up song, written in each score format. A bar is its `beats` and its signs. A beat lasts a `value`
// (4 is a quarter), has `keys` or is a rest, and may have: dots, tuplet, accent, ghost, tied, grace (a key), slashes,
// words, a dynamic, and `before` or `marks`, which are XML of the format's own to put before it or on it.
import { strToU8, zipSync } from 'fflate';

const TYPES = { 1: 'whole', 2: 'half', 4: 'quarter', 8: 'eighth', 16: '16th', 32: '32nd' };
const DIVISIONS = 840;

export const tag = (name, inside = '', attributes = '') =>
  `<${name}${attributes && ` ${attributes}`}>${[inside]
    .flat(9)
    .filter((piece) => piece || piece === 0)
    .join('')}</${name}>\n`;
export const normalOf = (tuplet) => (tuplet === 3 ? 2 : 4);
export const zipped = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

const opensEnding = (bars, at) => bars[at].ending && `${bars[at].ending}` !== `${bars[at - 1]?.ending}`;
const closesEnding = (bars, at) => bars[at].ending && `${bars[at].ending}` !== `${bars[at + 1]?.ending}`;

function musicXmlBeat({
  keys = [],
  value = 4,
  dots = 0,
  tuplet,
  accent,
  ghost,
  tied,
  grace,
  slashes,
  words,
  dynamic,
  before,
  marks,
}) {
  const duration = ((4 * DIVISIONS) / value) * (dots ? 1.5 : 1) * (tuplet ? normalOf(tuplet) / tuplet : 1);
  const place = tag('unpitched', [tag('display-step', 'C'), tag('display-octave', 5)]);
  const note = (key, index) =>
    tag('note', [
      index > 0 && '<chord/>',
      key ? place : '<rest/>',
      tag('duration', duration),
      tied && '<tie type="stop"/>',
      key && `<instrument id="I${key}"/>`,
      tag('voice', 1),
      tag('type', TYPES[value]),
      dots > 0 && '<dot/>',
      tuplet &&
        tag('time-modification', [tag('actual-notes', tuplet), tag('normal-notes', normalOf(tuplet))]),
      ghost && tag('notehead', 'normal', 'parentheses="yes"'),
      tag('notations', [
        marks,
        accent && tag('articulations', '<accent/>'),
        slashes &&
          tag('ornaments', tag('tremolo', slashes - Math.log2(Math.max(4, value) / 4), 'type="single"')),
      ]),
    ]);
  return [
    before,
    words && tag('direction', tag('direction-type', tag('words', words))),
    dynamic && tag('direction', tag('direction-type', tag('dynamics', `<${dynamic}/>`))),
    grace &&
      tag('note', [
        '<grace slash="yes"/>',
        place,
        `<instrument id="I${grace}"/>`,
        tag('voice', 1),
        tag('type', 'eighth'),
      ]),
    (keys.length > 0 ? keys : [undefined]).map(note),
  ];
}

export function musicXml(bars) {
  const keys = [
    ...new Set(
      bars.flatMap(({ beats }) => beats.flatMap((beat) => [beat.keys ?? [], beat.grace ?? []].flat())),
    ),
  ];
  const direction = (shown, sound) =>
    tag('direction', [tag('direction-type', shown), sound && `<sound ${sound}/>`]);
  const measures = bars.map((bar, at) =>
    tag(
      'measure',
      [
        tag('attributes', [
          at === 0 && tag('divisions', DIVISIONS),
          (bar.meter || at === 0) &&
            tag('time', [tag('beats', bar.meter?.[0] ?? 4), tag('beat-type', bar.meter?.[1] ?? 4)]),
          at === 0 && tag('clef', tag('sign', 'percussion')),
        ]),
        tag(
          'barline',
          [
            opensEnding(bars, at) && `<ending number="${bar.ending.join(', ')}" type="start"/>`,
            bar.open && '<repeat direction="forward"/>',
          ],
          'location="left"',
        ),
        bar.name && direction(tag('rehearsal', bar.name)),
        bar.bpm && direction(tag('words', 'Tempo'), `tempo="${bar.bpm}"`),
        bar.segno && direction('<segno/>', 'segno="segno"'),
        bar.coda && direction('<coda/>', 'coda="coda"'),
        bar.beats.map(musicXmlBeat),
        bar.toCoda && direction(tag('words', 'To Coda'), 'tocoda="coda"'),
        bar.dalSegno && direction(tag('words', 'D.S. al Coda'), 'dalsegno="segno"'),
        tag(
          'barline',
          [
            closesEnding(bars, at) && `<ending number="${bar.ending.join(', ')}" type="stop"/>`,
            bar.times && `<repeat direction="backward" times="${bar.times}"/>`,
          ],
          'location="right"',
        ),
      ],
      `number="${at + 1}"`,
    ),
  );
  const part = tag(
    'score-part',
    [
      tag('part-name', 'Drums'),
      keys.map((key) => tag('score-instrument', tag('instrument-name', 'Drum'), `id="I${key}"`)),
      keys.map((key) =>
        tag('midi-instrument', [tag('midi-channel', 10), tag('midi-unpitched', key + 1)], `id="I${key}"`),
      ),
    ],
    'id="P1"',
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('score-partwise', [tag('work', tag('work-title', 'Café')), tag('part-list', part), tag('part', measures, 'id="P1"')], 'version="3.1"')}`;
}

function museScoreBeat(
  { keys = [], value = 4, dots, tuplet, accent, ghost, tied, grace, slashes, words, dynamic, before, marks },
  version,
) {
  const ratio = [tag('normalNotes', normalOf(tuplet)), tag('actualNotes', tuplet)];
  const tie = version < 3 ? '<endSpanner id="9"/>' : tag('Spanner', tag('prev'), 'type="Tie"');
  const notes = keys.map((key) => tag('Note', [tied && tie, tag('pitch', key), ghost && tag('ghost', 1)]));
  return [
    before,
    words && tag('StaffText', tag('text', words)),
    dynamic && tag('Dynamic', tag('subtype', dynamic)),
    tuplet && tag('Tuplet', ratio, version < 3 ? 'id="1"' : ''),
    grace &&
      tag('Chord', [tag('durationType', 'eighth'), '<acciaccatura/>', tag('Note', tag('pitch', grace))]),
    tag(keys.length > 0 ? 'Chord' : 'Rest', [
      tuplet && version < 3 && tag('Tuplet', 1),
      dots && tag('dots', dots),
      tag('durationType', TYPES[value]),
      accent && tag('Articulation', tag('subtype', version < 3 ? 'sforzato' : 'articAccentAbove')),
      marks,
      notes,
      slashes &&
        tag(
          version < 4 ? 'Tremolo' : 'TremoloSingleChord',
          tag('subtype', `r${2 ** (2 + slashes) / (Math.max(4, value) / 4)}`),
        ),
    ]),
    tuplet && version >= 3 && '<endTuplet/>',
  ];
}

export function museScore(bars, version = 3) {
  const marker = (label) => tag('Marker', tag('label', label));
  const measures = bars.map((bar, at) => {
    const span = bars.findIndex((_, later) => later >= at && closesEnding(bars, later)) - at + 1;
    const volta = (attributes) => tag('Volta', tag('endings', bar.ending.join(', ')), attributes);
    const voice = [
      bar.meter && tag('TimeSig', [tag('sigN', bar.meter[0]), tag('sigD', bar.meter[1])]),
      bar.bpm && tag('Tempo', tag('tempo', bar.bpm / 60)),
      bar.name && tag('RehearsalMark', tag('text', bar.name)),
      version < 3 && at > 0 && closesEnding(bars, at - 1) && `<endSpanner id="${100 + at}"/>`,
      opensEnding(bars, at) &&
        (version < 3
          ? volta(`id="${100 + at + span}"`)
          : tag('Spanner', [volta(), tag('next', tag('location', tag('measures', span)))], 'type="Volta"')),
      bar.raw ?? bar.beats.map((beat) => museScoreBeat(beat, version)),
    ];
    return tag(
      'Measure',
      [
        bar.open && '<startRepeat/>',
        bar.times && tag('endRepeat', bar.times),
        bar.repeatCount && tag('measureRepeatCount', bar.repeatCount),
        bar.segno && marker('segno'),
        bar.toCoda && marker('coda'),
        bar.coda && marker('codab'),
        bar.dalSegno &&
          tag('Jump', [tag('jumpTo', 'segno'), tag('playUntil', 'coda'), tag('continueAt', 'codab')]),
        version < 3 ? voice : tag('voice', voice),
      ],
      bar.len ? `len="${bar.len}"` : '',
    );
  });
  const part = tag('Part', [
    tag('Staff', '', 'id="1"'),
    tag('trackName', 'Drums'),
    tag('Instrument', tag('useDrumset', 1)),
  ]);
  const score = [
    tag('Division', 480),
    tag('metaTag', 'Café', 'name="workTitle"'),
    part,
    tag('Staff', measures, 'id="1"'),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag('museScore', tag('Score', score), `version="${version}.0"`)}`;
}

/** A long plain song: a rock beat that varies from bar to bar, with a name every sixteen. */
export function longSong(barCount) {
  return Array.from({ length: barCount }, (_, bar) => ({
    name: bar % 16 === 0 ? `Part ${bar / 16 + 1}` : undefined,
    beats: Array.from({ length: 16 }, (_, step) => ({
      value: 16,
      keys: [42, ...(step % 8 === 4 ? [38] : []), ...(step === 0 || (bar >> (step % 8)) % 2 ? [36] : [])],
    })),
  }));
}
