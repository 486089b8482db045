import type { ReactNode } from 'react';
import type { SourceMark } from '../../formats/importers/types';
import { counted } from '../../formats/words';

const MOST_LINES = 3000;
const ROLE_WORDS: Record<SourceMark['role'], string> = {
  music: 'music',
  repeat: 'repeat',
  heading: 'heading',
  unused: 'not used',
};

/** The source, with what each line was taken for in the margin. */
export function MarkedText({ text, marks }: { text: string; marks: SourceMark[] }): ReactNode {
  const lines = text.split('\n');
  const roles = new Array<SourceMark['role'] | undefined>(Math.min(lines.length, MOST_LINES)).fill(undefined);
  for (const { firstLine, lastLine, role } of marks) roles.fill(role, firstLine - 1, lastLine);
  return (
    <div className="import-text" role="region" aria-label="The text as it was read" tabIndex={0}>
      {roles.map((role, index) => (
        <div key={index} data-role={role}>
          <span className="import-line">{index + 1}</span>
          <span className="import-role">{role && ROLE_WORDS[role]}</span>
          {lines[index]}
        </div>
      ))}
      {lines.length > MOST_LINES && <p>And {counted(lines.length - MOST_LINES, 'more line')}.</p>}
    </div>
  );
}
