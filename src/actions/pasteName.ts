/** Words alone: no bar lines, cells or code. */
const TITLE = /^\p{L}[\p{L}\p{N} ,.'’&!?()-]{2,59}$/u;
/** A tempo, a section's heading, or music that happens to be all letters. */
const NOT_A_TITLE = /--|\b(bpm|tempo|meter|swing|kit|pattern|intro|verse|chorus)\b|\p{L}\d|\b[xo]{2,}\b/iu;

/** For a pasted text that does not name itself: its first line if that reads as a title, or else when it came. */
export function pasteName(text: string, now = new Date()): string {
  const [first = ''] = text.trimStart().slice(0, 200).split('\n');
  const line = first.replace(/^(\/\/|#+ )/, '').trim();
  if (TITLE.test(line) && /\p{L}{3}/u.test(line) && !NOT_A_TITLE.test(line)) return line;
  const when = now.toLocaleString('en-GB', {
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
  });
  return `Pasted ${when}`;
}
