import { Suspense, useDeferredValue, useEffect, type ReactNode } from 'react';
import { useImport } from '../../store/fileJobs';
import { useBacking } from '../../store/backing';
import { useView } from '../../store/view';
import { countPresses } from '../controls/gesture';
import { lazyPart } from '../controls/lazyPart';
import { MenuHost } from '../controls/Menu';
import { Header } from '../header/Header';
import { SidePanel } from '../panels/SidePanel';
import { KitsDialog } from '../sounds';
import { Transport } from '../transport/Transport';
import { BeatView } from './views/BeatView';
import './app.css';

const ImportCard = lazyPart(() => import('../import/ImportCard'));
const BackingProgress = lazyPart(() => import('../backing/Progress'));
const VIEWS = {
  beat: BeatView,
  song: lazyPart(() => import('./views/SongView')),
  live: lazyPart(() => import('./views/LiveView')),
  practice: lazyPart(() => import('./views/PracticeView')),
};
const DIALOGS = {
  projects: lazyPart(() => import('../dialogs/ProjectsDialog')),
  export: lazyPart(() => import('../dialogs/ExportDialog')),
  share: lazyPart(() => import('../dialogs/ShareDialog')),
  kits: KitsDialog,
  search: lazyPart(() => import('../dialogs/SearchDialog')),
  help: lazyPart(() => import('../dialogs/HelpDialog')),
};

export function App(): ReactNode {
  useEffect(countPresses, []);
  // React holds a fallback for 300 ms once shown; a deferred part appears as soon as it has loaded.
  const wantedDialog = useView((view) => view.dialog);
  const dialog = useDeferredValue(wantedDialog);
  const Dialog = wantedDialog && dialog && DIALOGS[dialog];
  const wantedScreen = useView((view) => view.screen);
  const screen = useDeferredValue(wantedScreen);
  const View = VIEWS[screen];
  const importing = useDeferredValue(useImport(({ source }) => source !== undefined));
  const listening = useDeferredValue(useBacking(({ job }) => job !== undefined));
  return (
    <div className="app">
      <header className="top">
        <Header />
        <Transport />
      </header>
      <main className="work">
        <Suspense>{importing && <ImportCard />}</Suspense>
        <Suspense>{listening && <BackingProgress />}</Suspense>
        <div
          id="view"
          role="tabpanel"
          aria-label="View"
          aria-busy={screen !== wantedScreen}
          className={`view view-${screen}`}
        >
          <Suspense>
            <View />
          </Suspense>
        </div>
      </main>
      <SidePanel />
      <Suspense>{Dialog && <Dialog />}</Suspense>
      <MenuHost />
    </div>
  );
}
