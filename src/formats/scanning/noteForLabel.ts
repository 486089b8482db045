import { GENERAL_MIDI_DRUMS } from '../../music/model/generalMidi';

/** What drum tabs, General MIDI and Staccato call each key, beyond Stickwork's own names. */
const LABELS: Record<number, string> = {
  35: 'b2 bd2 k2 acousticbassdrum bassdrum2',
  36: 'b bd k kd b1 bd1 db bass bassdrum bassdrum1 kickdrum',
  37: 'rim rs ss xs rimshot crossstick rimclick',
  38: 's sd sn s1 snr snaredrum acousticsnare',
  39: 'cp cl hc handclap claps',
  40: 's2 sd2 electricsnare',
  41: 'f2 ft2 t5 lft loflrtom lofloortom',
  42: 'h hh hat hats hihat hihats highhat chh closedhihat',
  43: 'f ft f1 ft1 t4 floor floortom',
  44: 'hf hp ph fh hhf hhp phh foot pedal pedalhihat hatfoot hihatfoot',
  45: 't3 lt tom3 lotom',
  46: 'oh ho ohh hho openhihat',
  47: 't2 mt tom2 midtom lomidtom',
  48: 'himidtom',
  49: 'c cc cr c1 cc1 cr1 cy crash1 cymbal crashcymbal crashcymbal1',
  50: 't t1 ht st tt tom tom1 hitom smalltom',
  51: 'r rc rd ri ride1 ridecymbal ridecymbal1',
  52: 'ch chi chinacymbal chinesecymbal',
  53: 'rb bell',
  54: 'tb tm tamb',
  55: 'sp spl splashcymbal',
  56: 'cb cow',
  57: 'c2 cc2 cr2 crashcymbal2',
  59: 'r2 rd2 ridecymbal2',
  60: 'bongo hibongo',
  61: 'lobongo',
  62: 'mutehiconga',
  63: 'conga openhiconga',
  64: 'loconga',
  65: 'timbale hitimbale',
  66: 'lotimbale',
  67: 'agogo hiagogo',
  68: 'loagogo',
  75: 'clave',
  76: 'wb woodblock hiwoodblock',
  77: 'lowoodblock',
  81: 'triangle',
  82: 'sh',
  87: 'surdo',
};

function squeezed(label: string): string {
  return label.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

const NOTES = new Map([
  ...Object.entries(LABELS).flatMap(([note, labels]) =>
    labels.split(' ').map((label) => [label, Number(note)] as const),
  ),
  ...GENERAL_MIDI_DRUMS.map(({ name, note }) => [squeezed(name), note] as const),
]);

/** The note for a tab label ("BD"), a drum's name ("Closed hat") or a note number, in any case. */
export function noteForLabel(label: string): number | undefined {
  const number = /^(?:note ?)?(\d{1,3})$/i.exec(label)?.[1];
  if (number === undefined) return NOTES.get(squeezed(label));
  return Number(number) <= 127 ? Number(number) : undefined;
}
