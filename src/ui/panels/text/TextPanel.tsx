import { useDeferredValue, useMemo, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { textOf, withText } from '../../../formats/ownText/ownText';
import { NOTATIONS, type NotationEntry } from '../../../formats/importers';
import { TextError } from '../../../formats/scanning/TextError';
import { edit, useProject } from '../../../store/project';
import { Button } from '../../controls/Button';
import { openSource } from '../../../actions/open/importState';
import { NotationGuide } from './NotationGuide';
import './text.css';

/** Past this many hits the text is too long to keep in step with every edit. */
const MOST_LIVE_HITS = 20_000;
/** Typing with no longer pause than this is one step to undo. */
const BURST_MS = 1200;

/** Text that does not parse. It outlives the panel, so closing that loses nothing. */
let unfinished: { opening: number; text: string; error: TextError } | undefined;
let burst = { startMs: 0, lastMs: -Infinity };

async function openExample({ id, label, load }: NotationEntry): Promise<void> {
  await openSource({ name: `${label} example`, text: (await load()).notation.example }, { from: id });
}

export default function TextPanel(): ReactNode {
  const project = useProject((state) => state.project);
  const opening = useProject((state) => state.opening);
  const [kept, setKept] = useState(unfinished);
  const [typed, setTyped] = useState<string>();
  const marker = useRef<HTMLDivElement>(null);
  const draft = kept?.opening === opening ? kept : undefined;

  const settled = useDeferredValue(project);
  const tooLong = useMemo(
    () =>
      settled.patterns.flatMap(({ lanes }) => lanes).reduce((sum, { hits }) => sum + hits.length, 0) >
      MOST_LIVE_HITS,
    [settled],
  );
  const printed = useMemo(() => (tooLong ? '' : textOf(settled)), [settled, tooLong]);
  // Until the printing has caught up with a keystroke, what was typed stands.
  const text =
    draft?.text ?? (settled !== project && project.text === typed && typed !== undefined ? typed : printed);

  const type = (next: string, atMs: number): void => {
    burst = { startMs: atMs - burst.lastMs > BURST_MS ? atMs : burst.startMs, lastMs: atMs };
    setTyped(next);
    try {
      edit((current) => withText(current, next), `text ${burst.startMs}`);
      setKept((unfinished = undefined));
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      setKept((unfinished = { opening, text: next, error }));
    }
  };
  const { line = 1, column = 1 } = draft?.error.position ?? {};

  return (
    <div className="panel-body text-panel">
      {tooLong ? (
        <p>
          This project has over {MOST_LIVE_HITS.toLocaleString('en')} hits, too many to edit live as text.
          Export can download it as text.
        </p>
      ) : (
        <div className="editor">
          <textarea
            aria-label="Notation"
            aria-invalid={draft !== undefined}
            aria-describedby="text-state"
            value={text}
            wrap="off"
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            onChange={({ target, timeStamp }) => type(target.value, timeStamp)}
            onScroll={({ currentTarget: { scrollLeft, scrollTop } }) =>
              marker.current?.style.setProperty('translate', `${-scrollLeft}px ${-scrollTop}px`)
            }
          />
          <div className="marker-layer" ref={marker} aria-hidden>
            {draft && (
              <div
                className="mistake"
                style={{ '--line': line - 1, '--column': column - 1 } as CSSProperties}
              />
            )}
          </div>
        </div>
      )}
      <div id="text-state" className={draft ? 'text-error' : 'aside'} role="status">
        {draft
          ? `${draft.error.message}. The last good version is still playing.`
          : 'Type here or paint in the grid: each follows the other.'}
      </div>
      {draft && (
        <div className="controls">
          <Button label="Back to the last good text" onClick={() => setKept((unfinished = undefined))} />
          <Button
            label="Open as another notation"
            onClick={() => openSource({ name: 'Pasted text', text: draft.text })}
          />
        </div>
      )}
      <NotationGuide />
      <details>
        <summary>Drum tabs and other notations</summary>
        <p className="aside">
          Paste any of these on the page, or open it as a file. Each example opens as a new project.
        </p>
        <div className="controls">
          {NOTATIONS.map((entry) => (
            <Button
              key={entry.id}
              label={entry.label}
              aria-label={`${entry.label} example`}
              onClick={() => openExample(entry)}
            />
          ))}
        </div>
      </details>
    </div>
  );
}
