import type { Project } from '../../music/model/types';
import { cleanText } from '../scanning/cleanText';
import { TextError } from '../scanning/TextError';
import { parseNotation, type Parsed } from './parse';
import { printLines, printNotation, type PrintedLine } from './print';
import { mayGoUnstated } from './withText';

function tryParse(text: string, unstated: Partial<Project>): Parsed | undefined {
  try {
    return parseNotation(cleanText(text), unstated);
  } catch (error) {
    if (error instanceof TextError) return undefined;
    throw error;
  }
}

function commentOf(line: string): string {
  return /^(?:[^"/]|"(?:[^"\\]|\\.)*"|\/(?!\/))*(\/\/.*)/.exec(line.slice(0, 20_000))?.[1] ?? '';
}

function withComment(text: string, comment: string): string {
  return comment ? `${text} ${comment}` : text;
}

/** The user's lines with their topics, which are empty for comments, snippets and blank lines. */
function linesOf(text: string, { topics }: Parsed): PrintedLine[] {
  const raw = text.split(/\r\n?|\n/);
  const cleaned = cleanText(text).split('\n');
  let offset = 0;
  return cleaned.map((line, index) => {
    const topic = topics.get(offset + Math.max(0, line.search(/\S/))) ?? '';
    offset += line.length + 1;
    return { topic, text: raw.length === cleaned.length ? (raw[index] ?? '') : line };
  });
}

/** When only a row's cells have changed, the user's own label, options and spacing stay. */
function keepingHead(own: string, before: string, after: string): string {
  const headOf = (line: string): string | undefined => /^[^|"/]*(?:\d\/[^|"/]*)?(?=\|)/.exec(line)?.[0];
  const [ownHead, head] = [headOf(own), headOf(after)];
  return ownHead && head && head.trim() === headOf(before)?.trim() && !/[-#$(]{2}/.test(ownHead)
    ? ownHead + after.slice(head.length)
    : after;
}

/** By topic, what each line says, without the padding that lines rows up. */
function meanings(lines: PrintedLine[]): Map<string, string> {
  return new Map(lines.map(({ topic, text }) => [topic, text.replace(/ +\|/, '|')]));
}

/** Rewrites only the lines whose meaning has changed. */
function patchLines(own: PrintedLine[], before: PrintedLine[], after: PrintedLine[]): string {
  const [was, is] = [meanings(before), meanings(after)];
  const changed = (topic: string): boolean => topic !== '' && was.get(topic) !== is.get(topic);
  const ownTopics = new Set(own.map(({ topic }) => topic));
  const replacements = new Map<string, string>();
  const additions = new Map<string, string[]>();
  let anchor = '';
  for (const { topic, text } of after) {
    if (topic && ownTopics.has(topic)) replacements.set((anchor = topic), text);
    else if (changed(topic))
      additions.set(anchor, [
        ...(additions.get(anchor) ?? []),
        /^(pattern|song)/.test(topic) ? `\n${text}` : text,
      ]);
  }
  const lines = own.flatMap(({ topic, text }) => {
    const replacement = replacements.get(topic);
    replacements.delete(topic);
    const kept = !changed(topic)
      ? [text]
      : replacement
        ? [withComment(keepingHead(text, was.get(topic) ?? '', replacement), commentOf(text))]
        : [commentOf(text)].filter(Boolean);
    return [...kept, ...(replacement ? (additions.get(topic) ?? []) : [])];
  });
  return [...(additions.get('') ?? []), ...lines].join('\n');
}

/** A fresh printing, with the user's snippets and comments carried over to the lines that they stood by. */
function reprint(own: PrintedLine[], after: PrintedLine[]): string {
  const isSnippet = (text: string): boolean => /^\s*\$?\w+ *=/.test(text);
  const topics = new Set(after.map(({ topic }) => topic).filter(Boolean));
  const notes = new Map<string, { above: string[]; beside: string }>();
  let waiting: string[] = [];
  for (const { topic, text } of own.filter((line) => line.text.trim() && !isSnippet(line.text))) {
    if (topics.delete(topic)) {
      notes.set(topic, { above: waiting, beside: commentOf(text) });
      waiting = [];
    } else if (commentOf(text)) waiting.push(commentOf(text));
  }
  const lines = after.flatMap(({ topic, text }) => [
    ...(notes.get(topic)?.above ?? []),
    withComment(text, notes.get(topic)?.beside ?? ''),
  ]);
  return `${[...own.map(({ text }) => text).filter(isSnippet), ...lines, ...waiting].join('\n')}\n`;
}

/** The project as text: the user's own, changed no more than edits made elsewhere require. */
export function textOf(project: Project, use: 'inProject' | 'alone' = 'inProject'): string {
  const unstated = use === 'alone' ? {} : mayGoUnstated(project);
  const parsed = project.text === undefined ? undefined : tryParse(project.text, unstated);
  if (project.text === undefined || !parsed) return printNotation(project);
  const wanted = printNotation(project);
  if (printNotation(parsed.project) === wanted) return project.text;
  const own = linesOf(project.text, parsed);
  const after = printLines(project);
  const patchedText = patchLines(own, printLines(parsed.project), after);
  const check = tryParse(patchedText, unstated);
  return check && printNotation(check.project) === wanted ? patchedText : reprint(own, after);
}

/** Whether what two lists share comes in the same order in both. */
function inSameOrder(a: { name: string }[], b: { name: string }[]): boolean {
  const shared = (list: { name: string }[], other: { name: string }[]): string =>
    list.flatMap(({ name }) => (other.some((item) => item.name === name) ? [name] : [])).join('\n');
  return shared(a, b) === shared(b, a);
}

/**
 * `typed` began from `base`, and the project has perhaps been edited elsewhere since. Gives `typed` with the lines that
 * those edits changed printed afresh. It works on what whole lines mean, so it throws while `typed` has a mistake.
 * Undefined if the two cannot both hold, as when each has changed the same row.
 */
export function withEditsSince(base: string, project: Project, typed: string): string | undefined {
  const unstated = mayGoUnstated(project);
  const mine = parseNotation(cleanText(typed), unstated);
  const start = tryParse(base, unstated)?.project ?? project;
  if (printNotation(start) === printNotation(project)) return typed;
  if (printNotation(start) === printNotation(mine.project)) return textOf({ ...project, text: typed });

  // A topic names its pattern by place, so each pattern must have kept its own.
  const keepsPlaces = ({ patterns }: Project): boolean =>
    start.patterns.every(({ name }, index) => patterns[index]?.name === name);
  if (!keepsPlaces(mine.project) || !keepsPlaces(project) || !inSameOrder(start.drums, project.drums))
    return undefined;

  const [before, after] = [printLines(start), printLines(project)];
  const joined = patchLines(linesOf(typed, mine), before, after);
  const result = tryParse(joined, unstated)?.project;
  if (!result) return undefined;
  const [was, edited] = [meanings(before), meanings(after)];
  const [written, got] = [meanings(printLines(mine.project)), meanings(printLines(result))];
  const holdsBoth = (topic: string): boolean =>
    [edited, written].every(
      (side) => side.get(topic) === was.get(topic) || side.get(topic) === got.get(topic),
    ) && [edited, written].some((side) => side.get(topic) === got.get(topic));
  return [edited, written, got, was].every((lines) => [...lines.keys()].every(holdsBoth))
    ? joined
    : undefined;
}
