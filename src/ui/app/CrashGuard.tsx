import { Component, type ReactNode } from 'react';
import { messageOf } from '../../music/model/UserError';
import { openAsNew } from '../../store/storage/projects';
import { blankProject } from '../../music/model/starter';
import { stopPlaying } from '../../actions/play/player';
import { saveProjectFile } from '../../actions/export/download';

/** If drawing fails, the project is still in the store and can be taken away. */
export class CrashGuard extends Component<{ children: ReactNode }, { cause?: string }> {
  override state: { cause?: string } = {};

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: messageOf(error) };
  }

  override componentDidCatch(): void {
    stopPlaying();
  }

  override render(): ReactNode {
    if (this.state.cause === undefined) return this.props.children;
    const startAfresh = (): void => {
      openAsNew(blankProject());
      location.reload();
    };
    return (
      <main className="crash">
        <h1>Stickwork has crashed</h1>
        <p role="alert">Your project is safe. Download a copy, then reload. The cause: {this.state.cause}</p>
        <div className="controls">
          <button className="button primary" onClick={saveProjectFile}>
            Download project
          </button>
          <button className="button" onClick={() => location.reload()}>
            Reload
          </button>
          <button className="button" onClick={startAfresh}>
            Reload with an empty project
          </button>
        </div>
      </main>
    );
  }
}
