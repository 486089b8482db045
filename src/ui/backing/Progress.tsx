import type { ReactNode } from 'react';
import { useBacking } from '../../store/backing';
import { Button } from '../controls/Button';
import './backing.css';

/** A backing track that is being opened. */
export default function Progress(): ReactNode {
  const job = useBacking((state) => state.job);
  if (!job) return null;
  return (
    <section className="backing-progress" aria-label="Opening a backing track">
      <p role="status">{job.doing}…</p>
      <progress aria-label={job.doing} value={job.share} />
      <Button label="Cancel" onClick={job.cancel} />
    </section>
  );
}
