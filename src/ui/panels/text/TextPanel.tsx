import { useDeferredValue, useLayoutEffect, type ReactNode } from 'react';
import { NOTATIONS, type NotationEntry } from '../../../formats/importers/notations';
import { useProject, useProjectKey } from '../../../store/project';
import { Button } from '../../controls/Button';
import { openSource } from '../../../actions/open/openFile';
import { Editor } from './Editor';
import { NotationGuide } from './NotationGuide';
import { openAsOtherNotation } from './otherNotation';
import { applyDraft, catchUp, dropDraft, MOST_LIVE_HITS, useSheet } from './sheet';
import './text.css';

async function openExample({ id, label, load }: NotationEntry): Promise<void> {
  await openSource({ name: `${label} example`, text: (await load()).notation.example }, { from: id });
}

export default function TextPanel(): ReactNode {
  // Deferred, so that printing never holds up a stroke in the grid.
  const project = useDeferredValue(useProject((state) => state.project));
  const projectKey = useProjectKey();
  useLayoutEffect(catchUp, [project, projectKey]);
  const { project: shown, text, mistake, isTooLong } = useSheet();
  const isWaiting = shown?.textDraft !== undefined;
  const advice = isWaiting
    ? 'This text is saved but not playing: it clashes with edits made since you began it. Choose which to keep.'
    : 'Type here or paint in the grid: each follows the other.';

  return (
    <div className="panel-body text-panel">
      {isTooLong ? (
        <p>
          This project has over {MOST_LIVE_HITS.toLocaleString('en')} hits, too many to edit live as text.
          Export can download it as text.
        </p>
      ) : (
        <Editor key={projectKey} />
      )}
      <div className={isWaiting ? 'text-error' : 'aside'} role="status">
        {mistake
          ? `${mistake.message}. Your text is saved, and the last good version is still playing.`
          : advice}
      </div>
      {isWaiting && (
        <div className="controls">
          <Button
            label={mistake ? 'Back to the last good text' : 'Keep the other edits'}
            onClick={dropDraft}
          />
          {mistake ? (
            <Button label="Open as another notation" onClick={() => openAsOtherNotation(text)} />
          ) : (
            <Button label="Use this text" onClick={applyDraft} />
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
