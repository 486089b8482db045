/** The styles that the drummers of the Groove MIDI Dataset named. The model's inputs follow this order. */
export const FEEL_STYLES = [
  'afrobeat',
  'afrocuban',
  'blues',
  'country',
  'dance',
  'funk',
  'gospel',
  'highlife',
  'hiphop',
  'jazz',
  'latin',
  'middleeastern',
  'neworleans',
  'pop',
  'punk',
  'reggae',
  'rock',
  'soul',
] as const;

export type FeelStyle = (typeof FEEL_STYLES)[number];

const SPELLINGS: Partial<Record<FeelStyle, string>> = {
  afrocuban: 'Afro-Cuban',
  hiphop: 'Hip-hop',
  middleeastern: 'Middle Eastern',
  neworleans: 'New Orleans',
};

export function styleName(style: FeelStyle): string {
  return SPELLINGS[style] ?? style.replace(/^./, (letter) => letter.toUpperCase());
}

/** The model's nine kinds of drum. */
export const PARTS = [
  'kick',
  'snare',
  'closedHat',
  'openHat',
  'lowTom',
  'midTom',
  'highTom',
  'crash',
  'ride',
] as const;

export type FeelDrum = (typeof PARTS)[number];
