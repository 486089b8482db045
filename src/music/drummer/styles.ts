// Each style's grooves and manners. A row is one or more bars of 4/4, a word to a beat, and repeats.
//
//   X x g   a full, a lighter and a ghosted stroke      o   an open hat, or the ride's bell
//   1 to 9  in a kick or snare row, a stroke that joins once the part is that many tenths busy; on the snare it is a ghost
//   2 3     in a row for the right hand, a roll of that many strokes
import type { FeelStyle } from '../feel/styles';
import type { Hand, StyleId } from '../model/drummer';
import type { KitId } from '../model/types';
import type habits from './habits.json';
import type { Voice } from './strokes';

/** The right hand's rows, under the tenths of busyness from which each is played. */
export type TimeRows = Record<number, string>;

export interface WrittenGroove {
  kick: string;
  snare: string;
  /** In place of the style's. */
  hats?: TimeRows;
  ride?: TimeRows;
  /** A further drum. */
  also?: [Voice, string];
}

/** The small things that happen at the end of a phrase. */
export type Turn = 'kick' | 'ghost' | 'snare' | 'open' | 'roll';
/** How a programmed beat marks a change. */
export type Transition = 'roll' | 'drop' | 'stutter' | 'chop' | 'build';

export interface Style {
  bpm: number;
  /** Outside these tempos the backbeat is doubled or halved. */
  tempoRange: [number, number];
  shuffles?: boolean;
  /** Of sixteenths. */
  swingPercent?: number;
  kit: KitId;
  feel: FeelStyle;
  habits: keyof typeof habits.families;
  /** The first is the plainest. */
  grooves: [WrittenGroove, ...WrittenGroove[]];
  hats: TimeRows;
  ride: TimeRows;
  /** The hat's pedal, while the right hand is away from it. */
  foot?: string;
  /** What the right hand plays in a verse, a chorus and a bridge. */
  hands: [Hand, Hand, Hand];
  /** What plays the snare row, and the loudness below which it is a side stick. */
  backbeat?: Voice;
  sideStickBelow?: number;
  /** The loudness from which the hats are left open. */
  openHatsFrom?: number;
  /** The kick and snare rows are what makes the style, so a band does not move them unless the user asks. */
  isFixed?: boolean;
  halfTimeBridge?: boolean;
  doublePedal?: boolean;
  turns: Turn[];
  /** Snare figures of which each bar takes one, in place of a backbeat. */
  comping?: string[];
  /** The chance that a fill stays on the snare. */
  snareFills?: number;
  /** Figures for fills, beside those that were learnt. */
  figures?: string[];
  /** Programmed styles have these in place of fills. */
  transitions?: Transition[];
}

const TWO_AND_FOUR = '---- X---';
const QUARTERS = 'X---';
const EIGHTHS = 'X-x-';
const SIXTEENTHS = 'Xgxg';
const RIDE: TimeRows = { 0: QUARTERS, 2: EIGHTHS, 8: 'o-x-' };
const SWING_RIDE = 'x-- X-g';
const FOUR_ON_THE_FLOOR = 'X--- X--- X--- X---';

const ROCK: Style = {
  bpm: 120,
  tempoRange: [50, 196],
  kit: 'acoustic',
  feel: 'rock',
  habits: 'rock',
  grooves: [
    { kick: 'X--- --7- X-3- ---- X--- --5- X-3- --8-', snare: '---- X--- ---- X--- ---- X--8 -9-- X---' },
    { kick: 'X-3- ---- X-6- ---- X-3- ---- X-5- --8-', snare: '---- X--9 ---- X--- ---- X--9 ---- X--8' },
    { kick: 'X--- --x- 3-7- ---- X--- --x- 3-5- --8-', snare: '---- X--- -9-- X--- ---- X--- -9-- X--8' },
    { kick: 'X-8- --x- --x- ---- X-6- --3- X-5- ----', snare: '---- X--- -9-- X--8 ---- X--- ---- X--8' },
  ],
  hats: { 0: QUARTERS, 2: EIGHTHS, 8: SIXTEENTHS },
  ride: RIDE,
  foot: '---- x---',
  hands: ['hats', 'ride', 'toms'],
  sideStickBelow: 0.27,
  openHatsFrom: 0.72,
  halfTimeBridge: true,
  turns: ['kick', 'open', 'snare'],
};

export const STYLES: Record<StyleId, Style> = {
  rock: ROCK,
  pop: {
    ...ROCK,
    bpm: 104,
    feel: 'pop',
    grooves: [
      { kick: 'X--- --x- 3--- ---- X--- --x- 3-6- ----', snare: '---- X--- ---- X--- ---- X--- -8-- X--9' },
      { kick: 'X--x ---- 5-3- ---- X--x ---- 5-3- -8--', snare: '---- X--8 ---- X---' },
      { kick: 'X--- 5--- X--- 5--- X--- 5--- X--- 5-8-', snare: '---- X--- ---- X--- ---- X--8 ---- X--9' },
      { kick: 'X--- ---3 X-6- ---- X--- ---3 X-5- --8-', snare: '---- X--- -8-- X---' },
    ],
    hats: { 0: QUARTERS, 2: EIGHTHS, 5: 'X-x- X-x- X-x- X-o-', 7: SIXTEENTHS },
    hands: ['hats', 'hats', 'ride'],
    sideStickBelow: 0.4,
    openHatsFrom: 0.92,
    turns: ['kick', 'open'],
  },
  funk: {
    bpm: 100,
    tempoRange: [60, 150],
    kit: 'acoustic',
    feel: 'funk',
    habits: 'funk',
    grooves: [
      { kick: 'X-2- --6- --x- -7-- X-2- ---- --x- -4--', snare: '---- X--2 -3-5 X--6 -8-- X--2 -3-5 X--6' },
      { kick: 'X--x --6- --x- ---- X--x ---- 7-x- --4-', snare: '-8-- X--3 -2-- X--5 -8-- X--3 -2-6 X---' },
      { kick: 'X--- ---x --x5 ---- X-4- ---x --x- -7--', snare: '--7- X-5- -2-- X--3 ---8 X-5- -2-- X--3' },
      { kick: 'X-4- ---- x-x- ---7 X-4- ---- -5x- ----', snare: '---- X--x -2-6 X-8- ---- X--x ---3 X--5' },
    ],
    hats: { 0: EIGHTHS, 4: 'X-x- X-x- X-x- X-x- X-x- X-x- X-o- X-x-', 6: 'Xgxg Xgxg Xgo- Xgxg' },
    ride: { 0: EIGHTHS, 6: 'o-x-' },
    foot: 'x---',
    hands: ['hats', 'hats', 'ride'],
    sideStickBelow: 0.2,
    snareFills: 0.3,
    turns: ['ghost', 'kick', 'open', 'snare'],
  },
  soul: {
    bpm: 92,
    tempoRange: [50, 170],
    swingPercent: 54,
    kit: 'room',
    feel: 'soul',
    habits: 'funk',
    grooves: [
      { kick: 'X--- ---3 X-6- ---- X--- ---3 X-5- --7-', snare: '---- X--- -6-- X--8 ---- X--- -4-- X--7' },
      { kick: 'X--- --x- X--- --5- X-7- --x- X--- --3-', snare: '---- X--6 -8-- X--- ---- X--6 -4-- X---' },
      { kick: 'X--5 ---- X-3- ---7 X--5 ---- X-3- ----', snare: '---- X--4 ---- X--- ---- X--4 -8-- X--6' },
    ],
    hats: { 0: EIGHTHS, 5: 'X-x- X-x- X-x- X-o-', 8: SIXTEENTHS },
    ride: { 0: QUARTERS, 2: EIGHTHS },
    foot: '---- x---',
    hands: ['hats', 'ride', 'hats'],
    sideStickBelow: 0.42,
    snareFills: 0.35,
    turns: ['ghost', 'kick', 'open'],
  },
  blues: {
    bpm: 108,
    tempoRange: [40, 220],
    shuffles: true,
    kit: 'room',
    feel: 'blues',
    habits: 'rock',
    grooves: [
      { kick: 'X-- --5 X-- --7', snare: '--8 X-- --6 X-- --8 X-- --6 X--' },
      { kick: 'X-- 3-- X-- 3--', snare: '5-4 X-4 5-4 X-4' },
      { kick: 'X-6 --- X-3 --- X-6 --- X-3 --8', snare: '--- X-5 --- X-7' },
    ],
    hats: { 0: 'X--', 2: 'X-x', 8: 'Xgx' },
    ride: { 0: 'X--', 2: SWING_RIDE, 4: 'X-x', 8: 'Xgx' },
    foot: '--- x--',
    hands: ['hats', 'ride', 'ride'],
    sideStickBelow: 0.3,
    snareFills: 0.4,
    turns: ['kick', 'snare', 'ghost'],
  },
  country: {
    bpm: 108,
    tempoRange: [55, 240],
    kit: 'room',
    feel: 'country',
    habits: 'rock',
    grooves: [
      { kick: 'X--- --5- X--- ---- X--- --3- X--- --8-', snare: '---- X--- ---- X--- ---- X--- ---- X--8' },
      // The train beat has both hands on the snare.
      {
        kick: 'X--- X---',
        snare: 'g3X3 g3X3 g3X3 g3X3',
        hats: { 0: '----' },
        ride: { 0: '----' },
        also: ['pedalHat', '--x-'],
      },
      { kick: 'X--- ---- X-6- ---- X--- --4- X-6- ----', snare: '---- X--- ---- X--- ---- X--- ---- X-7-' },
    ],
    hats: { 0: QUARTERS, 2: EIGHTHS, 7: 'X-xg' },
    ride: { 0: QUARTERS, 2: EIGHTHS, 7: 'X-xg' },
    foot: '---- x---',
    hands: ['hats', 'ride', 'hats'],
    sideStickBelow: 0.52,
    snareFills: 0.6,
    turns: ['kick', 'snare'],
  },
  metal: {
    ...ROCK,
    bpm: 150,
    tempoRange: [50, 230],
    kit: 'power',
    grooves: [
      { kick: 'X636 5656 X636 5656', snare: TWO_AND_FOUR },
      { kick: 'X8x3 58x3 X8x3 58x3', snare: TWO_AND_FOUR },
      { kick: 'X3x7 77x7 X3x7 7757 X3x7 77x7 77x3 7757', snare: TWO_AND_FOUR },
    ],
    hats: { 0: QUARTERS, 3: EIGHTHS },
    ride: { 0: 'o---', 3: 'o-x-' },
    foot: undefined,
    hands: ['hats', 'crash', 'ride'],
    sideStickBelow: 0,
    openHatsFrom: 0.6,
    doublePedal: true,
    figures: ['hhkk', 'hhhh'],
    turns: ['kick', 'snare'],
  },
  punk: {
    ...ROCK,
    bpm: 176,
    tempoRange: [112, 260],
    feel: 'punk',
    grooves: [
      { kick: 'X--- ---- X-x- ---- X-5- ---- X-x- --8-', snare: TWO_AND_FOUR },
      { kick: 'X--- --x- --x- ---- X-6- --x- --x- --8-', snare: TWO_AND_FOUR },
      { kick: 'X-x- ---- X-3- ---- X-x- --6- X-3- ----', snare: TWO_AND_FOUR },
    ],
    hats: { 0: QUARTERS, 3: EIGHTHS },
    ride: { 0: QUARTERS, 3: EIGHTHS },
    foot: undefined,
    hands: ['hats', 'crash', 'toms'],
    sideStickBelow: 0,
    openHatsFrom: 0.6,
    snareFills: 0.55,
    turns: ['snare', 'kick'],
  },
  jazz: {
    bpm: 144,
    tempoRange: [30, 400],
    shuffles: true,
    kit: 'jazz',
    feel: 'jazz',
    habits: 'jazz',
    grooves: [
      { kick: 'g-- g--', snare: '---' },
      { kick: 'g-- ---', snare: '---' },
    ],
    hats: { 0: 'o-- x-g' },
    ride: { 0: 'x-- X--', 2: 'x-- X-g x-- X-- x-- X-g x-- X-g', 4: SWING_RIDE },
    foot: '--- X--',
    hands: ['ride', 'ride', 'ride'],
    isFixed: true,
    comping: [
      '--- --- --- ---',
      '--- --g --- ---',
      '--- --- --- --g',
      '--g --- --- ---',
      '--- --- --g ---',
      'g-- --g --- ---',
      '--g --- g-- ---',
      '--- --g --- g--',
      '--g --- --x ---',
      '--- --g --- --x',
      '--g --g --- x--',
      '--- -gg --- --x',
      '--g --- -gg x--',
    ],
    snareFills: 0.4,
    turns: ['kick'],
  },
  reggae: {
    bpm: 76,
    tempoRange: [50, 108],
    swingPercent: 58,
    kit: 'room',
    feel: 'reggae',
    habits: 'latin',
    // The one drop leaves beat 1 empty. Busier, it becomes rockers and then steppers.
    grooves: [
      { kick: '6-8- X-8-', snare: '---- X--- ---- X--- ---- X--- ---4 X---' },
      { kick: '6-6- X-6-', snare: '---- X--- ---- X--5 ---- X--4 --7- X---' },
      { kick: '5-8- X-8-', snare: '---- X--- ---7 X--- ---- X--- -4-- X--7' },
    ],
    hats: { 0: 'g-X-', 3: 'g-Xx', 6: 'xgXx xgXx xgXx xgo-' },
    ride: { 0: 'x-X-', 5: 'x-Xg' },
    hands: ['hats', 'hats', 'hats'],
    sideStickBelow: 0.85,
    isFixed: true,
    snareFills: 0.4,
    figures: ['-hhh', 'f--h', 'h-hh'],
    turns: ['open'],
  },
  latin: {
    bpm: 100,
    tempoRange: [45, 135],
    kit: 'acoustic',
    feel: 'latin',
    habits: 'latin',
    grooves: [
      // Cáscara and the mambo bell over the 2-3 son clave and the bass's tumbao.
      {
        kick: '---x --6- ---x --3-',
        snare: '--x- x--- x--x --x-',
        hats: { 0: 'X-x- X-x-', 3: 'X-X- xX-x X-xX -x-X' },
        ride: { 0: 'o-x-', 3: 'o-o- xxox -xox o-xx' },
      },
      // Bossa nova, which grows into a samba.
      {
        kick: 'X--x',
        snare: 'x--x --x- --x- -x--',
        hats: { 0: EIGHTHS, 2: 'xgxg' },
        ride: { 0: EIGHTHS, 3: 'X-xx' },
      },
      // Songo.
      {
        kick: '---x --x- ---x --x-',
        snare: '--x- -x-6 -4x- 7--x',
        hats: { 0: QUARTERS, 5: EIGHTHS },
        ride: { 0: 'o---', 7: 'o-x-' },
      },
    ],
    hats: { 0: EIGHTHS },
    ride: { 0: EIGHTHS },
    foot: '--x-',
    hands: ['hats', 'ride', 'ride'],
    sideStickBelow: 0.92,
    isFixed: true,
    turns: ['open'],
  },
  'hip-hop': {
    bpm: 90,
    tempoRange: [60, 128],
    swingPercent: 57,
    kit: 'room',
    feel: 'hiphop',
    habits: 'funk',
    grooves: [
      { kick: 'X--- ---3 --x- ---- X-5- ---3 --x- -7--', snare: '---- X--- ---- X--- ---- X--- -8-- X--9' },
      { kick: 'X--3 ---- 6-x- ---- X--3 ---7 --x- ---5', snare: '---- X--8 ---- X---' },
      { kick: 'X-x- ---- -5x- ---- X--- ---3 x-x- --7-', snare: '---- X--- ---- X--8' },
    ],
    hats: { 0: QUARTERS, 2: EIGHTHS, 5: 'X-x- X-x- X-x- X-o-', 8: 'X-xg X-x- X-xg X-o-' },
    ride: { 0: QUARTERS, 2: EIGHTHS },
    hands: ['hats', 'hats', 'ride'],
    sideStickBelow: 0.3,
    turns: ['kick', 'open'],
    transitions: ['drop', 'stutter'],
  },
  trap: {
    bpm: 140,
    tempoRange: [100, 200],
    kit: 'trap',
    feel: 'hiphop',
    habits: 'funk',
    grooves: [
      { kick: 'X--- --3- ---- --6- 5--- x--- --x- -8--', snare: '---- ---- X--- ---- ---- ---- X--- --7-' },
      { kick: 'X--- ---- ---- x--- --3- --x- ---7 --5-', snare: '---- ---- X--- ---8 ---- ---- X--- -6--' },
      { kick: 'X--5 --x- ---- ---- X--- --3- --6- x---', snare: '---- ---- X--- ---- ---- ---8 X--- ---7' },
    ],
    hats: {
      0: EIGHTHS,
      4: 'X-x- X-x- X-x- X-xx X-x- X-x- X-22 X-x-',
      6: 'X-x- X-xx X-x- 22x- X-x- X-33 X-x- Xxxx',
      8: 'Xxxx Xx22 Xxxx Xxo- Xx33 Xxxx Xxxx 2222',
    },
    ride: { 0: QUARTERS, 4: EIGHTHS },
    hands: ['hats', 'hats', 'hats'],
    backbeat: 'clap',
    turns: ['roll', 'kick'],
    transitions: ['roll', 'drop', 'stutter', 'build'],
  },
  house: {
    bpm: 124,
    tempoRange: [70, 190],
    swingPercent: 54,
    kit: '909',
    feel: 'dance',
    habits: 'funk',
    grooves: [
      { kick: FOUR_ON_THE_FLOOR, snare: '---- X--- ---- X--- ---- X--- -8-- X--7', also: ['shaker', '6565'] },
      {
        kick: `${FOUR_ON_THE_FLOOR} X--- X--- X--- X--6`,
        snare: '---- X--7 ---- X---',
        also: ['shaker', '-7-5'],
      },
      { kick: FOUR_ON_THE_FLOOR, snare: TWO_AND_FOUR, also: ['sideStick', '---3 --3- -6-- --7-'] },
    ],
    hats: { 0: '--X-', 3: '--X- --Xg', 5: 'g-o-', 7: 'ggo- g-og' },
    ride: { 0: '--X-', 5: 'x-X-' },
    hands: ['hats', 'hats', 'hats'],
    backbeat: 'clap',
    isFixed: true,
    turns: ['open', 'roll'],
    transitions: ['drop', 'stutter', 'build'],
  },
  'drum-and-bass': {
    bpm: 174,
    tempoRange: [112, 230],
    kit: 'electronic',
    feel: 'dance',
    habits: 'funk',
    grooves: [
      { kick: 'X--- ---- --x- ---- X-6- ---- --x- ----', snare: '---- X--3 -5-- X--- ---- X--3 -5-- X--7' },
      { kick: 'X-3- ---- --x6 ---- X-3- ---- --x- ----', snare: '---- X--4 -4-- X--7 ---- X--4 -4-- X-8-' },
      { kick: 'X--- ---- --x- ---- X--- --x- ---- --6-', snare: '---- X--5 ---- X--7 ---- X--- -3-5 X---' },
    ],
    hats: { 0: '--X-', 2: EIGHTHS, 5: 'X-xg X-x- X-o- X-xg', 8: SIXTEENTHS },
    ride: { 0: QUARTERS, 3: EIGHTHS },
    hands: ['hats', 'ride', 'hats'],
    isFixed: true,
    turns: ['ghost', 'kick', 'roll'],
    transitions: ['chop', 'drop', 'build'],
  },
};
