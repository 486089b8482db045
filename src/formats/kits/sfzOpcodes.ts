// The opcodes of SFZ that have an effect here: their spellings, and the kinds of their values.

/** By their plain spellings. A value that should be a number is one. */
export type Opcodes = Map<string, string>;

const SEMITONES_ABOVE_C: Record<string, number> = { c: 0, d: 2, e: 4, f: 5, g: 7, a: 9, b: 11 };

const SPELLINGS: [RegExp, string][] = [
  [/^offby$/, 'off_by'],
  [/^polyphony_group$/, 'group'],
  [/^loopmode$/, 'loop_mode'],
  [/^set_realcc/, 'set_hdcc'],
  [/^gain(?=$|_(on)?cc|_curvecc)/, 'volume'],
  [/^pitch(?=$|_(on)?cc|_curvecc)/, 'tune'],
  [/^(amplitude|volume|pan|tune|offset|delay)_cc/, '$1_oncc'],
  [/(cc)0+(?=\d)/, '$1'],
];

const KEY = /^(key|(lo|hi)key|pitch_keycenter|sw_(last|default))$/;
const NUMBER = new RegExp(
  `^(${[
    '(lo|hi)(vel|rand|(hd)?cc\\d+)',
    '(amplitude|volume|pan|tune|offset|delay)(_(on|curve)cc\\d+)?',
    '(group|master|global)_(amplitude|volume|tune)',
    'xf(in|out)_(lo|hi)(vel|cc\\d+)',
    'amp_vel(track|curve_\\d+)',
    'pitch_keytrack|end|transpose|seq_(length|position)|group|off_by',
    'set_(hd)?cc\\d+|(note|octave)_offset|curve_index|v\\d+',
  ].join('|')})$`,
);
const WORDS = /^(sample|default_path|trigger|phase|sw_\w+|\w*label\w*|loop_mode|xf_(vel|cc)curve)$/;

export function plainOpcode(written: string): string {
  return SPELLINGS.reduce((opcode, [from, to]) => opcode.replace(from, to), written.toLowerCase());
}

export function isHeeded(opcode: string): boolean {
  return [KEY, NUMBER, WORDS].some((kind) => kind.test(opcode));
}

/** Undefined if it should be a number and is not. A key may be a name such as `c#2`, where `c4` is 60. */
export function valueOf(opcode: string, text: string): string | undefined {
  const isKey = KEY.test(opcode);
  if (!isKey && !NUMBER.test(opcode)) return text;
  const [, letter, sign, octave] = (isKey && /^([a-g])([#b]?)(-?\d)\b/.exec(text.toLowerCase())) || [];
  if (letter)
    return `${12 * (Number(octave) + 1) + (SEMITONES_ABOVE_C[letter] ?? 0) + (sign === '#' ? 1 : sign ? -1 : 0)}`;
  return /^[-+]?(\d{1,20}(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?(?=\s|$)/i.exec(text)?.[0];
}

export function numberOf(opcodes: Opcodes, opcode: string, usual: number): number {
  return Number(opcodes.get(opcode) ?? usual);
}
