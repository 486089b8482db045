import { articulationById, ARTICULATIONS, type Articulation } from './articulations';

/** Lower case, with a space between words, between letters and digits, and at each end. */
function wordsOf(name: string): string {
  const spaced = name
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})|(\p{L})(\d)|(\d)(\p{L})/gu, '$1$3$5 $2$4$6');
  return ` ${spaced
    .toLowerCase()
    .replace(/[^\p{L}\d/]+/gu, ' ')
    .trim()} `;
}

const BY_NAME = new Map(ARTICULATIONS.map((articulation) => [wordsOf(articulation.name), articulation]));

type Rules = [pattern: string, result: string][];

/** The result of the first rule whose pattern is found as whole words. */
function pick(words: string, rules: Rules): string | undefined {
  return rules.find(([pattern]) => new RegExp(` (${pattern}) `).test(words))?.[1];
}

const LOW = 'low?|lo|large';
const MUTED = 'muted?|closed';

function percussion(words: string): string | undefined {
  const either = (pattern: string, yes: string, no: string): string => pick(words, [[pattern, yes]]) ?? no;
  return pick(words, [
    ['cow ?bells?|cb', 'cowbell'],
    ['tambourines?|tambo?|タンバリン', 'tambourine'],
    ['(hand ?)?claps?|cp|クラップ', 'clap'],
    ['shakers?', 'shaker.2'],
    ['maracas?', 'shaker'],
    ['cabasa', 'cabasa'],
    ['claves?', 'claves'],
    ['castanets?', 'castanets'],
    ['vibra ?slap', 'vibraslap'],
    ['(jingle|sleigh) ?bells?', 'jingleBell'],
    ['bell ?tree|chimes?', 'bellTree'],
    ['bongos?', either(LOW, 'bongo.low', 'bongo.high')],
    [
      'congas?|tumba',
      either(`${LOW}|tumba`, 'conga.low', either(`${MUTED}|slap`, 'conga.high', 'conga.mid')),
    ],
    ['timbales?', either(LOW, 'timbale.low', 'timbale.high')],
    ['agogos?', either(LOW, 'agogo.low', 'agogo')],
    ['(wood ?)?blocks?', either(LOW, 'woodBlock.low', 'woodBlock.high')],
    ['whistles?', either('long', 'whistle.long', 'whistle.short')],
    ['guiros?', either('long', 'guiro.long', 'guiro.short')],
    ['cuicas?', either(MUTED, 'cuica.mute', 'cuica.open')],
    ['triangles?', either(MUTED, 'triangle.mute', 'triangle.open')],
    ['surdos?', either(MUTED, 'surdo.mute', 'surdo.open')],
  ]);
}

function hat(words: string): string {
  const foot = pick(words, [
    ['splash|ching|(foot|pedal) open|open (foot|pedal)', 'hat.splash'],
    ['pedal|foot|chick|phh?', 'hat.pedal'],
  ]);
  const level = pick(words, [
    ['cc|variable|trigger', 'variable'],
    ['3/4|three quarters?', 'threeQuarter'],
    ['half|1/2|semi|open (2|b)', 'half'],
    ['quarter|1/4|open (1|a)', 'quarter'],
    ['loose|open 0', 'loose'],
    ['open(ed)?|ohh?|op|o', 'open'],
    ['tight', 'tight'],
  ]);
  const zone = pick(words, [
    ['edge|shank|shaft', '.edge'],
    ['bell', '.bell'],
  ]);
  return foot ?? `hat.${level ?? 'closed'}${zone ?? ''}`;
}

/** Numbered toms fall as they do on a General MIDI kit of three: 50, 47, 45, and then the floor. */
function tom(words: string): string {
  const isFloor = pick(words, [['floor ?(tom)?|ft', 'floor']]);
  const which = isFloor
    ? (pick(words, [[`${LOW}|2|3`, 'tom6']]) ?? 'tom5')
    : pick(words, [
        ['(hi|high) mid', 'tom2'],
        ['2|mid|middle|med|medium|mt', 'tom3'],
        [`3|${LOW}|lt`, 'tom4'],
        ['4', 'tom5'],
        ['5|6', 'tom6'],
      ]);
  const zone = pick(words, [
    ['(rim )?(click|only)', '.rim'],
    ['rim ?(shot)?', '.rimshot'],
  ]);
  return `${which ?? 'tom1'}${zone ?? ''}`;
}

function snare(words: string): string {
  const stroke = pick(words, [
    ['(side|cross|x) ?stick', '.sidestick'],
    ['rim (click|only)', '.rim'],
    ['rim ?(shot)?', '.rimshot'],
    ['flams?', '.flam'],
    ['drag|ruffs?', '.drag'],
    ['roll|buzz', '.roll'],
    ['edge|shallow|off cent(er|re)', '.edge'],
    ['off', '.off'],
    ['2|electric', '.2'],
  ]);
  return `snare${stroke ?? ''}`;
}

function cymbal(words: string, kind: string): string {
  const number = pick(words, [
    ['2|b', '2'],
    ['3|c', '3'],
    ['4|d', '4'],
    ['5|e', '5'],
    ['1|a', '1'],
    ['r|right', '2'],
  ]);
  const zone = pick(words, [
    ['choked?|muted?|grab', '.choke'],
    ['bell|cup', '.bell'],
    ...((kind === 'ride'
      ? [
          ['edge|crash(ed)?', '.edge'],
          ['shank|shaft', '.shank'],
        ]
      : [['bow|tip', '.bow']]) satisfies Rules),
  ]);
  const which = kind === 'crash' ? (number ?? '1') : kind === 'ride' && number === '2' ? number : '';
  return `${kind}${which}${zone ?? ''}`;
}

function kitPiece(words: string): string | undefined {
  const kind = pick(words, [
    ['(hi|high)? ?hats?|hh|[cop]hh|[op]h|ハイハット', 'hat'],
    ['kicks?|kik|bass ?drum|bd|キック|バスドラム?', 'kick'],
    ['(rack|floor)? ?toms?|[fhlmr]t|タム', 'tom'],
    ['snares?|snr?|sd|(side|cross|x) ?stick|rim ?shot|スネア', 'snare'],
    ['china|chinese', 'china'],
    ['splash', 'splash'],
    ['ride|ライド', 'ride'],
    ['crash|cymbals?|cym|クラッシュ|シンバル', 'crash'],
    ['rim', 'snare.sidestick'],
    ['sticks|stick clicks?', 'sticks'],
  ]);
  if (kind === 'hat') return hat(words);
  if (kind === 'kick') return pick(words, [['2|left|acoustic', 'kick.2']]) ?? kind;
  if (kind === 'tom') return tom(words);
  if (kind === 'snare') return snare(words);
  return kind && ['china', 'splash', 'ride', 'crash'].includes(kind) ? cymbal(words, kind) : kind;
}

/** The drum that a track, a sample or a row of a note-name file is named for: "Hats Edge Tight", "BD", "Ride 2 choke". */
export function articulationByName(name: string): Articulation | undefined {
  const words = wordsOf(name);
  const own = BY_NAME.get(words);
  if (own) return own.track ? undefined : own;
  const id = percussion(words) ?? kitPiece(words);
  // A stroke that the vocabulary lacks, such as a splash's bell, is a stroke on the whole.
  return articulationById(id) ?? articulationById(id?.replace(/\.\w+$/, ''));
}
