import { Suspense, useState, type ReactNode } from 'react';
import { lazyPart } from '../controls/lazyPart';
import './AddDrum.css';

const AddDrumList = lazyPart(() => import('./AddDrumList'));

export function AddDrum(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button
        type="button"
        className="add-drum"
        aria-label="Add drum"
        aria-haspopup="dialog"
        onClick={() => setOpen(!isOpen)}
      >
        + Drum
      </button>
      <Suspense>{isOpen && <AddDrumList onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
