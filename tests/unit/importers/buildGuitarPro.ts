// The song of buildScores.ts in Guitar Pro's formats.
import { strToU8 } from 'fflate';
import { normalOf, tag, zipped } from './buildScores';

const zeros = (count) => Array(count).fill(0);
const int = (value) => [0, 8, 16, 24].map((shift) => (value >> shift) & 255);
const short = (value) => int(value).slice(0, 2);
const latin = (text) => [...text].map((letter) => letter.charCodeAt(0));
const fixed = (text, size) => [text.length, latin(text), zeros(size - text.length)];
const sized = (text) => [int(text.length + 1), text.length, latin(text)];
const flags = (...bits) => bits.reduce((sum, bit, index) => sum + (bit ? 2 ** index : 0), 0);
const only = (condition, bytes) => (condition ? bytes : []);

function binaryBeat(
  { keys = [], value = 4, dots, tuplet, accent, ghost, tied, grace, slashes, words, rampBeats = 0 },
  version,
  bpm,
) {
  const note = (key, index) => {
    const [hasGrace, rolls] = [grace && index === 0, slashes && version >= 4];
    return [
      flags(0, 0, ghost, hasGrace || rolls, 0, 1, accent),
      [tied ? 2 : 1, key],
      only(version >= 5, 0),
      only(hasGrace || rolls, [
        flags(0, 0, 0, 0, hasGrace),
        only(version >= 4, flags(0, 0, rolls)),
        only(hasGrace, [grace, 6, 0, 1, only(version >= 5, 0)]),
        only(rolls, slashes),
      ]),
    ];
  };
  const mix = [
    255,
    only(version >= 5, zeros(16)),
    Array(6).fill(255),
    only(version >= 5, sized('')),
    int(bpm ?? 0),
    rampBeats,
  ];
  return [
    flags(dots, 0, words, 0, bpm, tuplet, keys.length === 0),
    only(keys.length === 0, 2),
    (Math.log2(value) - 2) & 255,
    only(tuplet, int(tuplet)),
    only(words, sized(words ?? '')),
    only(bpm, [mix, only(version >= 4, 0), only(version >= 5, 255)]),
    128 - (128 >> keys.length),
    keys.map(note),
    only(version >= 5, short(0)),
  ];
}

/** Versions 3.00, 4.06 and 5.00. Only 5 has jumps, and an ending is marked on its first bar alone. */
export function guitarProBinary(bars, version, { flagged = true, channel = 10, swung = false } = {}) {
  const barWith = (sign) => short(bars.findIndex((bar) => bar[sign]) + 1 || -1);
  const directions = [
    'coda',
    '',
    'segno',
    '',
    '',
    '',
    '',
    '',
    '',
    '',
    'dalSegno',
    '',
    '',
    '',
    '',
    '',
    '',
    'toCoda',
    '',
  ];
  const headers = bars.map(({ meter, open, times, ending, name }, at) => {
    const passes = `${ending}` === `${bars[at - 1]?.ending}` ? undefined : ending;
    const signature = meter ?? (at === 0 ? [4, 4] : undefined);
    return [
      only(version >= 5 && at > 0, 0),
      flags(signature, signature, open, times, passes, name),
      signature ?? [],
      only(times, version >= 5 ? times : times - 1),
      only(passes && version < 5, passes?.at(-1)),
      only(name, [sized(name ?? ''), zeros(4)]),
      only(version >= 5, [
        only(signature, [2, 2, 2, 2]),
        passes?.reduce((sum, pass) => sum + 2 ** (pass - 1), 0) ?? 0,
        Number(swung),
      ]),
    ];
  });
  const track = [
    only(version >= 5, 0),
    Number(flagged),
    fixed('Drums', 40),
    int(6),
    zeros(28),
    int(1),
    int(channel),
    int(channel),
    int(87),
    zeros(8),
    only(version >= 5, zeros(45)),
  ];
  const measures = bars.map(({ beats, bpm }, at) => [
    only(version >= 5, 0),
    int(beats.length),
    beats.map((beat, index) => binaryBeat(beat, version, at > 0 && index === 0 ? bpm : undefined)),
    only(version >= 5, int(0)),
  ]);
  return Uint8Array.from(
    [
      fixed(`FICHIER GUITAR PRO v${{ 3: '3.00', 4: '4.06', 5: '5.00' }[version]}`, 30),
      [sized('Café'), Array(version >= 5 ? 8 : 7).fill(sized('')), int(0)],
      only(version < 5, Number(swung)),
      // Real files may give their lyrics to a track that is not there.
      only(version >= 4, [int(7), zeros(40)]),
      only(version >= 5, [zeros(30), Array(11).fill(sized(''))]),
      [int(bars[0].bpm ?? 120), int(0), only(version >= 4, 0), zeros(64 * 12)],
      only(version >= 5, [directions.map(barWith), int(0)]),
      [int(bars.length), int(1), headers, track, measures],
    ].flat(Infinity),
  );
}

const VALUES = { 1: 'Whole', 2: 'Half', 4: 'Quarter', 8: 'Eighth', 16: '16th', 32: '32nd' };
const property = (name, inside) => tag('Property', inside, `name="${name}"`);

/** The XML of version 7, or of 6, where a key may be `[element, variation]`. */
export function gpif(bars, version, instrument = 'drmkt') {
  const lists = { Voice: [], Beat: [], Note: [], Rhythm: [] };
  const add = (kind, inside) => lists[kind].push(tag(kind, inside, `id="${lists[kind].length}"`)) - 1;
  const kit = [];
  const drumOf = (key) => {
    if (version >= 7)
      return tag('InstrumentArticulation', kit.includes(key) ? kit.indexOf(key) : kit.push(key) - 1);
    const [element, variation] = Array.isArray(key) ? key : [0, 0];
    return tag('Properties', [
      property('Element', tag('Element', element)),
      property('Variation', tag('Variation', variation)),
      !Array.isArray(key) && property('Midi', tag('Number', key)),
    ]);
  };
  const beatIds = (
    {
      keys = [],
      value = 4,
      dots,
      tuplet,
      accent,
      ghost,
      tied,
      grace,
      slashes,
      words,
      dynamic = 'f',
      marks: more,
    },
    isGrace,
  ) => {
    const before = grace ? beatIds({ keys: [grace], value: 32 }, true) : [];
    const rhythm = add('Rhythm', [
      tag('NoteValue', VALUES[value]),
      dots && '<AugmentationDot count="1"/>',
      tuplet && `<PrimaryTuplet num="${tuplet}" den="${normalOf(tuplet)}"/>`,
    ]);
    const notes = keys.map((key) =>
      add('Note', [
        accent && tag('Accent', 8),
        ghost && tag('AntiAccent', 'Normal'),
        tied && '<Tie origin="false" destination="true"/>',
        drumOf(key),
      ]),
    );
    const marks = [
      isGrace && tag('GraceNotes', 'BeforeBeat'),
      slashes && tag('Tremolo', `1/${2 ** slashes}`),
    ];
    return [
      ...before,
      add('Beat', [
        tag('Dynamic', dynamic.toUpperCase()),
        words && tag('FreeText', words),
        more,
        `<Rhythm ref="${rhythm}"/>`,
        marks,
        notes.length > 0 && tag('Notes', notes.join(' ')),
      ]),
    ];
  };
  let meter = [4, 4];
  const masterBars = bars.map((bar, at) =>
    tag('MasterBar', [
      tag('Time', (meter = bar.meter ?? meter).join('/')),
      `<Repeat start="${!!bar.open}" end="${!!bar.times}" count="${bar.times ?? 0}"/>`,
      bar.ending && tag('AlternateEndings', bar.ending.join(' ')),
      bar.name && tag('Section', tag('Text', `<![CDATA[${bar.name}]]>`)),
      tag('Directions', [
        bar.segno && tag('Target', 'Segno'),
        bar.coda && tag('Target', 'Coda'),
        bar.toCoda && tag('Jump', 'DaCoda'),
        bar.dalSegno && tag('Jump', 'DaSegnoAlCoda'),
      ]),
      tag('Bars', at),
    ]),
  );
  const staffBars = bars.map(({ beats, simile }, at) =>
    tag(
      'Bar',
      [
        simile && tag('SimileMark', simile),
        tag(
          'Voices',
          `${add('Voice', tag('Beats', beats.flatMap((beat) => beatIds(beat, false)).join(' ')))} -1 -1 -1`,
        ),
      ],
      `id="${at}"`,
    ),
  );
  const articulations = kit.map((key) =>
    tag('Articulation', [tag('InputMidiNumbers', key), tag('OutputMidiNumber', key === 92 ? 46 : key)]),
  );
  const sound =
    version >= 7
      ? tag('InstrumentSet', [
          tag('Type', 'drumKit'),
          tag('Elements', tag('Element', tag('Articulations', articulations))),
        ])
      : `<Instrument ref="${instrument}"/><GeneralMidi table="Percussion"/>`;
  const tempos = bars.map(
    ({ bpm }, at) =>
      bpm &&
      tag('Automation', [tag('Type', 'Tempo'), tag('Bar', at), tag('Position', 0), tag('Value', `${bpm} 2`)]),
  );
  return `<?xml version="1.0" encoding="utf-8"?>\n${tag('GPIF', [
    tag('Score', tag('Title', 'Café')),
    tag('MasterTrack', [tag('Tracks', 0), tag('Automations', tempos)]),
    tag('Tracks', tag('Track', [tag('Name', 'Drums'), sound], 'id="0"')),
    tag('MasterBars', masterBars),
    tag('Bars', staffBars),
    Object.entries(lists).map(([kind, items]) => tag(`${kind}s`, items)),
  ])}`;
}

export const guitarPro7 = (bars) => zipped({ VERSION: '7.0', 'Content/score.gpif': gpif(bars, 7) });

/** Version 6's file system of 4 kB sectors, packed as plain bytes and as copies of runs of zeros. */
export function guitarPro6(bars, instrument?) {
  const xml = strToU8(gpif(bars, 6, instrument));
  const sectors = Math.ceil(xml.length / 4096);
  const first = 2 + Math.ceil(sectors / 900);
  const disk = new Uint8Array(4 + 4096 * (first + sectors));
  disk.set(latin('BCFS'));
  disk.set([...int(2), ...latin('score.gpif')], 4 + 4096);
  disk.set(
    [
      ...int(xml.length),
      ...int(0),
      ...Array.from({ length: sectors }, (_, index) => int(first + index)).flat(),
    ],
    4 + 4096 + 140,
  );
  disk.set(xml, 4 + 4096 * first);

  const packed = new Uint8Array(8 + Math.ceil(disk.length * 1.5));
  packed.set([...latin('BCFZ'), ...int(disk.length)]);
  let bitAt = 64;
  const put = (value, count, lowFirst = false) => {
    for (let index = 0; index < count; index++, bitAt++)
      packed[bitAt >> 3] |= ((value >> (lowFirst ? index : count - 1 - index)) & 1) << (7 - (bitAt & 7));
  };
  for (let at = 0; at < disk.length;) {
    const copies =
      at >= 100 && at + 100 <= disk.length && disk.subarray(at - 100, at + 100).every((byte) => byte === 0);
    put(Number(copies), 1);
    if (copies) put(7, 4);
    for (const count of copies ? [100, 100] : [1]) put(count, copies ? 7 : 2, true);
    if (!copies) put(disk[at], 8);
    at += copies ? 100 : 1;
  }
  return packed.slice(0, Math.ceil(bitAt / 8));
}
