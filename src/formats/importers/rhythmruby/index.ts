import { SIXTEENTH } from '../../../music/model/create';
import { drumName } from '../../../music/model/generalMidi';
import { LIMITS } from '../../../music/model/limits';
import { formatFraction } from '../../../music/time/fraction';
import { noteForLabel } from '../../scanning/noteForLabel';
import { Scanner } from '../../scanning/Scanner';
import { Sequence } from '../../scanning/Sequence';
import type { RhythmrubyReadOptions } from '../options';
import type { Notation, Reading } from '../types';

/** For strings that name no drum. */
const SPARE_NOTES = [36, 38, 42, 46, 39, 45, 48, 49, 51, 56, 37, 54];
/** Words, where a hyphen inside one ("hi-hat") is no rest. */
const LABEL = /(?:[\p{L}\d]|(?<=\p{L})-(?=\p{L})| (?=[\p{L}\d])){1,40}/uy;

function read(text: string, options: RhythmrubyReadOptions): Reading {
  const scanner: Scanner = new Scanner(text, /[ |"']+|\/\/.*/y);
  const sequence = new Sequence(scanner, options);
  const stepSize = options.stepSize ?? SIXTEENTH;
  const assumptions = [`Each character is ${formatFraction(stepSize)} of a quarter note.`];
  const named = new Set(
    text.split('\n').map((line) => noteForLabel(line.replace(/[#:|]|-(?![a-z]).*/gi, '').trim())),
  );
  const spare = SPARE_NOTES.filter((note) => !named.has(note));

  for (let count = 1; scanner.take(/\s*/y) && !scanner.done; count++) {
    const tempo = scanner.take(/(?:tempo|bpm) *[:=]? *([\d.]+)|([\d.]+) *bpm/iy);
    if (tempo) {
      sequence.performance.tempos.push({
        tick: 0,
        bpm: scanner.within(Number(tempo[1] ?? tempo[2]), 'the tempo', LIMITS.bpm),
      });
      continue;
    }
    const label = scanner.take(LABEL)?.[0];
    const note = label === undefined ? spare.shift() : noteForLabel(label);
    if (note === undefined)
      scanner.fail(
        'expected a drum name or a note number from 0 to 127',
        label ? scanner.tokenOffset : scanner.offset,
      );
    if (label === undefined)
      assumptions.push(`String ${count} names no drum, so it plays ${drumName(note)}.`);
    scanner.take(/[:=]/y);
    sequence.tick = 0;
    do {
      const mark = scanner.expect(/#|-+/y, '"#" for a hit or "-" for a rest')[0];
      sequence.add(mark === '#' ? [note] : [], (mark.length * stepSize.num) / stepSize.den);
    } while (!scanner.done && !scanner.peek(/\n/y));
  }
  return sequence.finish(assumptions);
}

export const notation: Notation = {
  recognise(text) {
    const lines = text
      .split('\n')
      .filter((line) => line.trim() && !/^ *(tempo|bpm|[\d.]{1,9} *bpm)/i.test(line));
    const strings = lines.filter(
      (line) => /^[\p{L}\d :"'-]{0,40}#[#\- "']*$|^[\p{L}\d :]{0,40}-+ *$/u.test(line) && !line.includes('/'),
    );
    if (!/#-|-#|##/.test(text) || text.includes('|')) return 0;
    return strings.length === lines.length ? 0.85 : strings.length > 0 ? 0.4 : 0;
  },
  read,
  example:
    '140 BPM\nhat   #---#---#---#---#---#---#---#---\nsnare --------#---------------#-------\nkick  #--#--#-##-#--#--#--#-##-#--#--#\n',
};
