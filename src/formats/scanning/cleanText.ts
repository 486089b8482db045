const TAB_STOP = 8;
const USUAL_BAR_WIDTHS = [6, 8, 12, 16, 24, 32];

const LOOK_ALIKES: [RegExp, string][] = [
  [/\r\n?|[\u0085\u2028\u2029\v\f]/g, '\n'],
  // eslint-disable-next-line no-control-regex -- text copied from a terminal keeps its colour codes
  [/\x1b\[[\d;]{0,20}m/g, ''],
  // eslint-disable-next-line no-control-regex -- DOS ends a file with Ctrl-Z, and some editors pad with zeros
  [/[\ufeff\u200b\u2060\u00ad\x1a\0]/g, ''],
  [/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' '],
  [/[\u2010-\u2013\u2015\u2212\u2500\uff0d]/g, '-'],
  [/[¦❘❙│┃∣｜￤ǀ]/g, '|'],
  [/[“”„]/g, '"'],
  [/[‘’]/g, "'"],
  [/…/g, '...'],
  [/×/g, 'x'],
];

function barWidths(lines: string[]): number[] {
  return lines.flatMap((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((bar) => bar.length),
  );
}

/** A word processor makes an em dash of two hyphens, but some text has one for each. The widths of the bars tell which. */
function undoEmDashes(text: string): string {
  if (!text.includes('—')) return text;
  const lines = text.split('\n');
  const usual = new Set([...USUAL_BAR_WIDTHS, ...barWidths(lines.filter((line) => !line.includes('—')))]);
  const fit = (hyphens: string): number =>
    barWidths(lines.map((line) => line.replaceAll('—', hyphens))).filter((width) => usual.has(width)).length;
  const lead = fit('--') - fit('-');
  return text.replaceAll(
    '—',
    lead > 0 || (lead === 0 && text.includes('-') && !text.includes('--')) ? '--' : '-',
  );
}

function expandTabs(text: string): string {
  if (!text.includes('\t')) return text;
  if (!text.includes(' ')) return text.replaceAll('\t', ' ');
  const expand = (line: string): string =>
    line.split('\t').reduce((done, piece) => done + ' '.repeat(TAB_STOP - (done.length % TAB_STOP)) + piece);
  return text.split('\n').map(expand).join('\n');
}

/** Undoes what editors, mail and word processors do to plain text. Every notation is read through this. */
export function cleanText(text: string): string {
  return expandTabs(
    undoEmDashes(LOOK_ALIKES.reduce((cleaned, [pattern, plain]) => cleaned.replace(pattern, plain), text)),
  );
}
