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
