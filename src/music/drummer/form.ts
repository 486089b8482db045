// A song's form as the user types it, and how each kind of part is played until the user steers it.
import type { Hand, Steering } from '../model/drummer';
import { MAX_NAME_LENGTH } from '../model/limits';
import { UserError } from '../model/UserError';
import { numbered } from './findParts';
import type { Style } from './styles';

export const MAX_DRUMMER_BARS = 4096;

/** The drummer stops with the band, and keeps its own kick. */
export const LOOSELY_FOLLOWING_PERCENT = 20;

export const COMMON_FORMS = {
  'Verse and chorus': 'intro 4, verse 8, chorus 8, verse 8, chorus 8, outro 4',
  'With a bridge':
    'intro 4, verse 8, pre-chorus 4, chorus 8, verse 8, pre-chorus 4, chorus 8, bridge 8, chorus 8, outro 4',
  AABA: 'intro 4, A 8, A 8, B 8, A 8, outro 4',
  'Twelve-bar': 'intro 4, verse 12, verse 12, solo 12, verse 12, outro 4',
  'Build and drop': 'intro 8, verse 8, build 4, drop 16, breakdown 8, build 4, drop 16, outro 8',
};

export interface FormPart {
  name: string;
  bars: number;
}

/** @example parseForm('intro 4, verse 8 x2, chorus 8') // Intro, Verse, Verse 2 and Chorus */
export function parseForm(text: string): FormPart[] {
  const items = text
    .normalize('NFKC')
    .split(/[,;|\r\n]+/)
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length === 0)
    throw new UserError('The form is empty. Write it like “intro 4, verse 8, chorus 8”.');
  const tooLong = new UserError(`The drummer writes ${MAX_DRUMMER_BARS} bars at most.`);
  const parts = items.flatMap((item) => {
    const words = item.slice(0, 2 * MAX_NAME_LENGTH).replace(/\s+/g, ' ');
    const [, name = '', bars, times = '1'] =
      /^(\p{L}.*?)[ :=(]*(?<![\d.-])(\d+)(?: ?bars?)?\)?(?: ?[x×*] ?(\d+))?\.?$/iu.exec(words) ?? [];
    if (!Number(bars) || !Number(times) || / \d+ \p{L}/u.test(name))
      throw new UserError(
        `“${words.slice(0, 40)}” is not a part. Give each a name and a number of bars, with commas between: “intro 4, verse 8”.`,
      );
    if (Number(bars) * Number(times) > MAX_DRUMMER_BARS) throw tooLong;
    const part = {
      name: (name.charAt(0).toUpperCase() + name.slice(1)).slice(0, MAX_NAME_LENGTH - 8),
      bars: Number(bars),
    };
    return Array<FormPart>(Number(times)).fill(part);
  });
  if (parts.reduce((total, { bars }) => total + bars, 0) > MAX_DRUMMER_BARS) throw tooLong;
  const names = numbered(parts.map(({ name }) => name));
  return parts.map(({ bars }, index) => ({ name: names[index] ?? '', bars }));
}

/** As `parseForm` reads it. A part that comes again loses its number, and gets it back there. */
export function printForm(parts: FormPart[]): string {
  const names = parts.map(({ name }) => name.replace(/[,;|]/g, ' ').replace(/ \d+$/, '').trim());
  return parts
    .map(({ bars }, index) => `${/^\p{L}/u.test(names[index] ?? '') ? names[index] : 'Part'} ${bars}`)
    .join(', ');
}

/** The first that matches a part's name. `hand` is an index into the style's hands. */
const ROLES = {
  build: { words: /pre.?chorus|^pre\b|build|rise|lift/i, loud: 62, busy: 50, hand: 0 },
  intro: { words: /intro|count/i, loud: 36, busy: 25, hand: 0 },
  outro: { words: /outro|\bend|coda|\btag\b/i, loud: 64, busy: 45, hand: 1 },
  chorus: { words: /chorus|drop|hook|refrain|^b\b/i, loud: 78, busy: 62, hand: 1 },
  bridge: { words: /bridge|break|middle|interlude|^c\b/i, loud: 42, busy: 34, hand: 2 },
  solo: { words: /solo|instrumental/i, loud: 72, busy: 70, hand: 1 },
  verse: { words: /(?:)/, loud: 50, busy: 42, hand: 0 },
};
export type Role = keyof typeof ROLES;

export function roleOf(name: string): Role {
  return (Object.keys(ROLES) as Role[]).find((role) => ROLES[role].words.test(name)) ?? 'verse';
}

/** What the band does in a part, from 0 to 1 beside the rest of its song. */
export interface BandsPart {
  level: number;
  activity: number;
}

/** A part that comes again is a little bigger each time. With a band, the band has most of the say. */
export function usualSteering(style: Style, name: string, timesBefore: number, band?: BandsPart): Steering {
  const role = ROLES[roleOf(name)];
  const again = Math.min(2, timesBefore);
  const loud = band ? 0.3 * role.loud + 0.7 * (88 * band.level - 4) : role.loud + 3 * again;
  const busy = band
    ? 0.5 * role.busy + 0.5 * (5 + 35 * band.level + 25 * band.activity)
    : role.busy + 6 * again;
  const hand: Hand = style.hands[role.hand] ?? 'hats';
  const isBold = hand === 'crash' || hand === 'toms';
  return {
    loudPercent: Math.round(Math.min(100, Math.max(0, loud))),
    busyPercent: Math.round(Math.min(100, busy)),
    hand: band && isBold && (hand === 'toms' || loud < 70) ? 'hats' : hand,
    followPercent: style.isFixed ? LOOSELY_FOLLOWING_PERCENT : 75,
    fillsPercent: 50,
    take: 0,
  };
}
