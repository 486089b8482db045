import { useDeferredValue, useLayoutEffect, type ReactNode } from 'react';
import { NOTATIONS, type NotationEntry } from '../../../formats/importers';
import { useProject } from '../../../store/project';
import { Button } from '../../controls/Button';
import { openSource } from '../../../actions/open/openFile';
import { Editor } from './Editor';
import { NotationGuide } from './NotationGuide';
import { openAsOtherNotation } from './otherNotation';
import { catchUp, dropTyping, MOST_LIVE_HITS, typeText, useSheet } from './sheet';
import './text.css';

async function openExample({ id, label, load }: NotationEntry): Promise<void> {
  await openSource({ name: `${label} example`, text: (await load()).notation.example }, { from: id });
}

export default function TextPanel(): ReactNode {
  // Deferred, so that printing never holds up a stroke in the grid.
  const project = useDeferredValue(useProject((state) => state.project));
  useLayoutEffect(catchUp, [project]);
  const { opening, text, goodText, mistake, isTooLong } = useSheet();
  const isWaiting = text !== goodText;
  const advice = isWaiting
    ? 'What you typed can be read now, and is not playing yet.'
    : 'Type here or paint in the grid: each follows the other.';

  return (
    <div className="panel-body text-panel">
      {isTooLong ? (
        <p>
          This project has over {MOST_LIVE_HITS.toLocaleString('en')} hits, too many to edit live as text.
          Export can download it as text.
        </p>
      ) : (
        <Editor key={opening} />
      )}
      <div className={mistake ? 'text-error' : 'aside'} role="status">
        {mistake ? `${mistake.message}. The last good version is still playing.` : advice}
      </div>
      {isWaiting && (
        <div className="controls">
          <Button label="Back to the last good text" onClick={dropTyping} />
          {mistake ? (
            <Button label="Open as another notation" onClick={() => openAsOtherNotation(text)} />
          ) : (
            <Button label="Use this text" onClick={({ timeStamp }) => typeText(text, timeStamp)} />
          )}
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
