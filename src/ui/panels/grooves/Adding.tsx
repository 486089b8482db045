import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { DATASET_PACK, getDataset } from '../../../actions/grooveLibrary/adding';
import { DATASET } from '../../../grooves/takes/dataset';
import { useGrooveBrowser } from '../../../store/grooveBrowser';
import { Button } from '../../controls/Button';
import { PackCard } from '../../controls/PackCard';

/** How the adding of files goes, and then what came of it. */
export function AddingProgress(): ReactNode {
  const adding = useGrooveBrowser((state) => state.adding);
  const added = useGrooveBrowser((state) => state.added);
  return (
    <div className="grooves-added">
      {adding && <progress aria-label="Files read" value={adding.share} />}
      <p role="status">{adding ? 'Adding grooves…' : added?.outcome}</p>
      {adding && <Button label="Cancel" onClick={() => adding.controller.abort()} />}
      {added && (
        <Button
          label="Dismiss"
          icon={X}
          show="icon"
          className="quiet"
          onClick={() => useGrooveBrowser.setState({ added: undefined })}
        />
      )}
      {added && added.remarks.length > 0 && (
        <ul className="failures" tabIndex={0} aria-label="Files that failed or are in doubt">
          {added.remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
    </div>
  );
}

export function DatasetOffer(): ReactNode {
  const isOpen = useGrooveBrowser((state) => state.showsOffer ?? false);
  return (
    <details
      className="own-grooves"
      open={isOpen}
      onToggle={({ currentTarget }) => useGrooveBrowser.setState({ showsOffer: currentTarget.open })}
    >
      <summary>Get grooves played by people</summary>
      <PackCard pack={DATASET_PACK} onGet={getDataset} />
      <p className="aside">
        Or drop the zip from{' '}
        <a href={DATASET.page} target="_blank" rel="noreferrer">
          the dataset’s page
        </a>{' '}
        here.
      </p>
    </details>
  );
}
