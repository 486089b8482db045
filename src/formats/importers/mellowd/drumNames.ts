/** The names of General MIDI's keys, from 35 up. */
const DRUM_NAMES = `bassDrum2 bass2, bassDrum1 bass bass1, rimshot sideStick rim, snareDrum1 snare snare1, handClap clap,
  snareDrum2 snare2, lowTom2 ltom2, closedHiHat cHat closedHat clHat, lowTom1 ltom ltom1, pedalHiHat pHat pedalHat,
  midTom2 mtom2, openHiHat oHat openHat, midTom1 mtom mtom1, highTom2 htom2, crashCymbal1 crash crash1,
  highTom1 htom htom1, rideCymbal1 ride ride1, chineseCymbal trash, rideBell, tambourine, splashCymbal splash, cowbell,
  crashCymbal2 crash2, vibraSlap vibra, rideCymbal2 ride2, highBongo hbongo, lowBongo lbongo,
  muteHighConga mhconga mutehconga, openHighConga hconga openhconga, lowConga lconga, highTimbale htim, lowTimbale ltim,
  highAgogo hAgogo, lowAgogo lAgogo, cabasa, maracas, shortWhistle sWhistle, longWhistle lWhistle, shortGuiro sGuiro,
  longGuiro lGuiro, claves sticks, highWoodBlock hWoodBlock hBlock, lowWoodBlock lWoodBlock lBlock, muteCuica mCucia,
  openCuica oCucia, muteTriangle mTriangle mTri, openTriangle oTriangle oTri triangle tri`;
export const DRUMS = new Map(
  DRUM_NAMES.toLowerCase()
    .split(',')
    .flatMap((names, index) =>
      names
        .trim()
        .split(/\s+/)
        .map((name) => [name, 35 + index]),
    ),
);
