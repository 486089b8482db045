import { Suspense, useDeferredValue, useEffect, type ReactNode } from 'react';
import { useView } from '../../store/view';
import { useImport } from '../../actions/open/importState';
import { Grid } from '../grid/Grid';
import { GridBar } from '../grid/GridBar';
import { Header } from '../header/Header';
import { Inspector } from '../inspector/Inspector';
import { SidePanel } from '../panels/SidePanel';
import { PracticeBar } from '../practice';
import { ScorePart } from '../score';
import { KitsDialog } from '../sounds';
import { Strips } from '../strip';
import { Transport } from '../transport/Transport';
import { countPresses } from '../controls/gesture';
import { lazyPart } from '../controls/lazyPart';
import { Notices } from '../controls/Notices';
import './app.css';

const ImportCard = lazyPart(() => import('../import/ImportCard'));
const DIALOGS = {
  projects: lazyPart(() => import('../dialogs/ProjectsDialog')),
  export: lazyPart(() => import('../dialogs/ExportDialog')),
  share: lazyPart(() => import('../dialogs/ShareDialog')),
  kits: KitsDialog,
  search: lazyPart(() => import('../dialogs/HelpDialog')),
  help: lazyPart(() => import('../dialogs/HelpDialog')),
};

export function App(): ReactNode {
  useEffect(countPresses, []);
  // React holds a fallback for 300 ms once shown; a deferred part appears as soon as it has loaded.
  const dialog = useDeferredValue(useView((view) => view.dialog));
  const Dialog = dialog && DIALOGS[dialog];
  const importing = useDeferredValue(useImport(({ source }) => source !== undefined));
  const scoreAlone = useDeferredValue(useView(({ score }) => score === 'alone'));
  return (
    <div className="app">
      <header className="top">
        <Header />
        <Transport />
      </header>
      <main className="work">
        <Strips />
        <Suspense>{importing && <ImportCard />}</Suspense>
        <div className="desk">
          <div className="stage">
            <GridBar />
            <ScorePart />
            {!scoreAlone && <Grid />}
          </div>
          <PracticeBar />
          <div className="notice-anchor">{!Dialog && <Notices />}</div>
          <Inspector />
        </div>
      </main>
      <SidePanel />
      <Suspense>{Dialog && <Dialog />}</Suspense>
    </div>
  );
}
