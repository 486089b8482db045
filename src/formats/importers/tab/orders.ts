// Prose that plays parts by their names: "Repeat verse, then chorus", "Song order: Verse, Chorus x2".
import { playsIn, REPEAT } from '../../form/plays';

/** One part to play. Its name is in lower case. */
export interface Step {
  name: string;
  times?: number;
}

const ORDER_LABEL =
  /^\W*(?:(?:song|play(?:ing)?|running) )?(?:order|structure|form|arrangement|sequence|road ?map|layout)(?: of (?:play|(?:the )?(?:song|parts)))?\b(?: is| goes)?[ :=*\]-]*/i;
const VERB = /^\W*(?:(?:and|then|now) )*(?:repeat|play|do|(?:go |then )?back to|return to|go to)\b/i;
const BETWEEN_STEPS = /[,;]|-+>|[→>&+]| [-/] |\b(?:and|then|followed by)\b/i;
const FILLER =
  /\b(?:the|again|repeat(?:ed)?|play(?:ed)?|do|now|go|back to|return to|to|once|more|finally|as before)\b/gi;

export function stepsIn(text: string): Step[] {
  return text.split(BETWEEN_STEPS).flatMap((piece) => {
    const name = piece
      .replace(REPEAT, '')
      .replace(/^ *\d+[.)] /, '')
      .replace(FILLER, '')
      .replace(/[()[\]*=_.:!]|^[ -]+|[ -]+$/g, '')
      .replace(/ +/g, ' ')
      .trim()
      .toLowerCase();
    const times = playsIn(piece, true);
    // A count with no name is a step that no part will match, so that its line is reported.
    return name || times ? { name, times } : [];
  });
}

/** The steps of a line that gives the order of the whole song. They are none if the list is on the lines below. */
export function songOrderIn(text: string): Step[] | undefined {
  const label = ORDER_LABEL.exec(text)?.[0];
  const steps = label === undefined ? undefined : stepsIn(text.slice(label.length));
  return steps?.length === 1 ? undefined : steps;
}

/** The steps of an instruction to play some parts here. */
export function instructionIn(text: string): Step[] | undefined {
  const steps = VERB.test(text) || /\bagain\W*$/i.test(text) ? stepsIn(text) : [];
  return steps.length > 0 ? steps : undefined;
}

/** "Back to the verse" may mean that part alone or all from there on, and "A and B x2" may count both or only B. */
export function isAmbiguous(text: string, steps: Step[]): boolean {
  const countsLast = steps.length > 1 && steps.findIndex(({ times }) => times) === steps.length - 1;
  return /\b(back|return|go) to\b/i.test(text) || (countsLast && !/\bthen\b/i.test(text));
}
