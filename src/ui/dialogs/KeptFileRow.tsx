import { CircleAlert, RefreshCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { stopKeeping, writeKeptFile } from '../../actions/export/keptFiles';
import { useKeptFiles, type KeptKind } from '../../store/fileJobs';
import { Button } from '../controls/Button';
import { displayed } from '../controls/displayed';

/** Says which file on disk follows the project, and whether it is up to date. */
export function KeptFileRow({ kind }: { kind: KeptKind }): ReactNode {
  const file = useKeptFiles((files) => files[kind]);
  if (!file) return null;
  const { name, holds, warnings, trouble } = file;
  const Icon = trouble ? CircleAlert : RefreshCw;
  return (
    <div className={`row kept-file ${trouble ? 'troubled' : ''}`}>
      <Icon size={16} aria-hidden />
      <p>
        {displayed(
          trouble?.message ?? [`“${name}” is kept up to date with ${holds}.`, ...warnings].join(' '),
        )}
      </p>
      {trouble && <Button label={trouble.remedy} onClick={() => writeKeptFile(kind)} />}
      <Button label="Stop updating" className="quiet" onClick={() => stopKeeping(kind)} />
    </div>
  );
}
