/** What a project keeps for the drummer. Only hits play: none of this changes a note until the drummer writes again. */

export const STYLE_NAMES = {
  rock: 'Rock',
  pop: 'Pop',
  funk: 'Funk',
  soul: 'Soul',
  blues: 'Blues',
  country: 'Country',
  metal: 'Metal',
  punk: 'Punk',
  jazz: 'Jazz',
  reggae: 'Reggae',
  latin: 'Latin',
  'hip-hop': 'Hip-hop',
  trap: 'Trap',
  house: 'House',
  'drum-and-bass': 'Drum and bass',
} as const;
export type StyleId = keyof typeof STYLE_NAMES;
export const STYLE_IDS = Object.keys(STYLE_NAMES) as StyleId[];

/** @example styleNamed('Hip hop'), styleNamed('drum & bass'), styleNamed('dnb') */
export function styleNamed(name: string): StyleId | undefined {
  const plain = (text: string): string =>
    text
      .toLowerCase()
      .replace('&', 'and')
      .replace(/[^a-z]/g, '');
  return /^d(rum)?(n|and)b(ass)?$/.test(plain(name))
    ? 'drum-and-bass'
    : STYLE_IDS.find((id) => plain(id) === plain(name));
}

export const HANDS = ['hats', 'ride', 'toms', 'crash'] as const;
export type Hand = (typeof HANDS)[number];

/** How the drummer plays one part of the song. */
export interface Steering {
  loudPercent: number;
  busyPercent: number;
  /** What the right hand keeps time on. */
  hand: Hand;
  /** How closely the kick follows a backing track. At 0 the drummer plays through its stops too. */
  followPercent: number;
  fillsPercent: number;
  /** Counts the times that this part alone was asked for again. */
  take: number;
}

export const CHECKSUM_LENGTH = 3;
export const CHECKSUMS = /^(?:[\da-z-]{3})*$/;

export interface Drummer {
  style: StyleId;
  seed: number;
  /** The pattern that the groove is grown from. Absent: one of the style's own. */
  beatPatternId?: string;
  /** A checksum of each bar as the drummer left it, end to end, by which bars edited since are known. */
  checksums: string;
}
