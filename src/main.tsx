// First, so that each part's own styles come after them and win.
import './ui/styles/tokens.css';
import './ui/styles/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startPerforming } from './actions/play/handStrokes';
import { startKeepingAwake } from './actions/play/keepAwake';
import { startPlayer } from './actions/play/startPlayer';
import { startSounds } from './actions/sounds/startSounds';
import { startViewMemory } from './actions/viewMemory';
import { resumeWork } from './store/storage/projects';
import { startView } from './store/view';
import { App } from './ui/app/App';
import { CrashGuard } from './ui/app/CrashGuard';
import { startPage } from './ui/app/startPage';

async function start(): Promise<void> {
  await resumeWork();
  startView();
  startViewMemory();
  startPlayer();
  startSounds();
  startPerforming();
  startKeepingAwake();
  startPage();
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    <StrictMode>
      <CrashGuard>
        <App />
      </CrashGuard>
    </StrictMode>,
  );
}

// Not a top-level await: code that is loaded on demand imports from this chunk, and would wait for it for ever.
void start();
