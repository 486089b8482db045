import { memo, type CSSProperties, type ReactNode } from 'react';
import type { Hit } from '../../music/model/types';
import { badgeOf, describeHits } from '../controls/hitWords';
import { sixteenthsIn } from './geometry';

export function HitMark({ hit, stepTicks }: { hit: Hit; stepTicks: number }): ReactNode {
  const { velocity, nudgeTicks, ratchet, flamTicks, lengthTicks, chancePercent, condition } = hit;
  const style = {
    '--velocity': (velocity / 127).toFixed(2),
    '--nudge': nudgeTicks === 0 ? undefined : Math.max(-1, Math.min(1, nudgeTicks / stepTicks)).toFixed(2),
    '--strokes': ratchet?.count,
    '--length': lengthTicks && (lengthTicks / stepTicks).toFixed(2),
  } as CSSProperties;
  const kinds = [
    ratchet && 'ratchet',
    flamTicks && 'flam',
    lengthTicks && 'held',
    (condition || chancePercent !== undefined) && 'maybe',
  ];
  return <i className={['hit', ...kinds].filter(Boolean).join(' ')} style={style} />;
}

interface Props {
  drumName: string;
  step: number;
  hits: Hit[];
  stepTicks: number;
  /** Where it stands in the bar, as class names. */
  place: string;
  isCursor: boolean;
  /** For saying nudges and lengths in milliseconds. */
  bpm: number;
}

/** It has no handlers of its own: the grid listens for all its cells. */
export const Cell = memo(function Cell({
  drumName,
  step,
  hits,
  stepTicks,
  place,
  isCursor,
  bpm,
}: Props): ReactNode {
  const badge = badgeOf(hits);
  const sticking = hits.map((hit) => hit.sticking).join('');
  // A roll, or several hits, take the whole step.
  const places = hits.length > 1 || hits[0]?.ratchet ? 1 : sixteenthsIn(stepTicks);
  return (
    <div
      role="gridcell"
      className={place}
      style={places > 1 ? ({ '--places': places } as CSSProperties) : undefined}
    >
      <button
        type="button"
        className={isCursor ? 'step cursor' : 'step'}
        data-step={step}
        tabIndex={isCursor ? 0 : -1}
        aria-pressed={hits.length > 0}
        aria-label={`${drumName}, step ${step + 1}${hits.length > 0 ? `, ${describeHits(hits, bpm)}` : ''}`}
        data-badge={badge || undefined}
        data-sticking={sticking || undefined}
      >
        {hits.map((hit, index) => (
          <HitMark key={index} hit={hit} stepTicks={stepTicks / places} />
        ))}
      </button>
      {places > 1 && <i className="between" />}
    </div>
  );
}, sameProps);

/** Lists of hits are cut afresh on each render, so they are compared by their members. */
export function sameProps<Given extends { hits: Hit[] }>(a: Given, b: Given): boolean {
  const sameHits = a.hits.length === b.hits.length && a.hits.every((hit, index) => hit === b.hits[index]);
  return sameHits && (Object.keys(a) as (keyof Given)[]).every((key) => key === 'hits' || a[key] === b[key]);
}
