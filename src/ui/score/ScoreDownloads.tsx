import { FileMusic } from 'lucide-react';
import type { ReactNode } from 'react';
import { exportScore } from '../../actions/score/downloadScore';
import { Button } from '../controls/Button';
import { Group } from '../controls/Group';
import { SCORE_FILES } from './files';

export default function ScoreDownloads(): ReactNode {
  return (
    <Group title="Written music">
      {SCORE_FILES.map(([extension, label]) => (
        <Button
          key={extension}
          label={`Download ${label.replace('Drum', 'drum')}`}
          icon={FileMusic}
          onClick={() => exportScore(extension)}
        />
      ))}
    </Group>
  );
}
