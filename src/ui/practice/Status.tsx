import type { ReactNode } from 'react';
import { usePractice } from '../../store/practice';
import { Changes } from './Changes';
import { Results } from './Results';
import { TapTest } from './TapTest';
import '../styles/marks.css';
import './status.css';

export default function Status(): ReactNode {
  const { playingAlong, tapping } = usePractice();
  return (
    <section className="practice-bar" aria-label="Practising">
      {tapping ? (
        <TapTest />
      ) : (
        <>
          <Changes />
          {playingAlong && <Results />}
        </>
      )}
    </section>
  );
}
