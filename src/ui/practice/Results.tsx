import type { ReactNode } from 'react';
import { usePasses } from '../../store/practice';
import { inPadOrder } from '../../music/maps/pads';
import { VERDICTS } from '../../music/practice/Mark';
import type { DrumTiming } from '../../music/practice/summarise';
import { useProject } from '../../store/project';
import { useView } from '../../store/view';
import { PassPlot } from './PassPlot';

function leanWords(leanMs: number): string {
  const ms = Math.round(leanMs);
  return ms === 0 ? '0 ms' : `${Math.abs(ms)} ms ${ms < 0 ? 'early' : 'late'}`;
}

function Timings({ timings }: { timings: DrumTiming[] }): ReactNode {
  const drums = useProject(({ project }) => project.drums);
  return (
    <dl className="timings" aria-label="Lean and spread" tabIndex={0}>
      {inPadOrder(drums).map(({ id, name }) => {
        const timing = timings.find(({ drumId }) => drumId === id);
        return (
          timing && (
            <div key={id}>
              <dt>{name}</dt>
              <dd title="Lean, the mean offset, and spread, its standard deviation">
                {leanWords(timing.leanMs)} <small>± {Math.round(timing.spreadMs)}</small>
              </dd>
            </div>
          )
        );
      })}
    </dl>
  );
}

/** The last pass. Its counts are also the key to the marks. */
export function Results(): ReactNode {
  const { passes, count } = usePasses();
  const playing = useView((view) => view.playing);
  const last = passes.at(-1);
  return (
    <div className="results">
      {/* Read out only once playback stops, or it would talk over every pass. */}
      <div className="last-pass" role="status" aria-live={playing ? 'off' : 'polite'}>
        {last ? (
          <p>
            <b>{Math.round(last.accuracyPercent)}%</b> {last.whole ? 'Pass' : 'Part of pass'} {count} at{' '}
            {Math.round(last.bpm)} BPM{last.clean && last.whole && ', clean'}
          </p>
        ) : (
          <p>{playing ? 'Play' : 'Press Play, then play'} on an e-kit, the letter keys or the pads.</p>
        )}
        <ul>
          {VERDICTS.map((verdict) => (
            <li key={verdict}>
              <i className={`mark ${verdict}`} />
              {last?.counts[verdict]} {verdict === 'good' ? 'on time' : verdict}
            </li>
          ))}
        </ul>
      </div>
      {last && <PassPlot passes={passes} />}
      {last && <Timings timings={last.drums} />}
    </div>
  );
}
