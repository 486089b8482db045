import type { Alternate, Hit, Lane, Pattern, Swing } from '../../music/model/types';
import { sameFraction } from '../../music/time/fraction';
import { barTicks } from '../../music/time/meter';
import { stepCount, stepsIn } from '../../music/time/steps';
import { groupBy } from '../groupBy';
import { MARKS } from './cells';
import { printDetails } from './hitDetails';
import { liftPlayed } from './played';
import { nothingLeft } from './printing';
import { printStepValue, plainStepSharingBar } from './stepValues';

export function printSwing({ percent, unit }: Swing): string {
  return `swing ${percent}${unit === 8 ? ' 8ths' : ''}`;
}

function printCell(hits: Hit[] | undefined): string {
  if (!hits) return '-';
  let best = { mark: 'x', score: 0 };
  for (const [mark, { velocity, flamTicks, ratchet }] of MARKS) {
    const fits = hits.every(
      (hit) =>
        (!flamTicks || hit.flamTicks === flamTicks) && (!ratchet || hit.ratchet?.count === ratchet.count),
    );
    const score = Number(hits[0]?.velocity === velocity) + Number(!!flamTicks) + Number(!!ratchet);
    if (fits && score > best.score) best = { mark, score };
  }
  const said = hits.map((hit) => printDetails(hit, MARKS.get(best.mark) ?? hit)).join('; ');
  return said ? `${best.mark}[${said}]` : best.mark;
}

function printRule(alternate: Alternate): string[] {
  const { firstPass, lastPass, every, priority, hits: _hits, lengthSteps: _steps, ...rest } = alternate;
  nothingLeft(rest);
  const range =
    lastPass === undefined
      ? every === 1
        ? ' to end'
        : ''
      : lastPass === firstPass && every === 1
        ? ''
        : ` to ${lastPass}`;
  const passes =
    lastPass === undefined && firstPass === every && every > 1 ? [] : [`on ${firstPass}${range}`];
  return [
    ...passes,
    ...(every > 1 ? [`every ${every}`] : []),
    ...(priority === 1 ? [] : [`priority ${priority}`]),
  ];
}

/** A row's options, its cells between bar lines, and what its `+played` line says, if it needs one. */
export function printRow(
  pattern: Pattern,
  lane: Lane,
  alternate: Alternate | undefined,
  isPlayed: boolean,
): { options: string[]; cells: string; played: string } {
  const { drumId: _id, hits: _hits, lengthSteps: _steps, alternates: _others, ...settings } = lane;
  const { stepSize, swing, locked, ...rest } = settings;
  nothingLeft(rest);
  const { hits, lengthSteps } = alternate ?? lane;
  const steps = stepCount(pattern, lane, alternate);
  const written = Math.max(steps, (hits.at(-1)?.step ?? 0) + 1);
  const usualSteps = stepCount(pattern, alternate ? lane : { ...lane, lengthSteps: undefined });
  const perBar = stepsIn(stepSize, barTicks(pattern.meter));
  const implied =
    Number.isInteger(perBar) && written % perBar === 0
      ? plainStepSharingBar(pattern.meter, perBar)
      : undefined;

  const { plainHits, played } = isPlayed && !alternate ? liftPlayed(hits) : { plainHits: hits, played: '' };
  const byStep = groupBy(plainHits, ({ step }) => step);
  let cells = '|';
  for (let step = 0; step < written; step++) {
    cells += printCell(byStep.get(step));
    if (step === written - 1 || (Number.isInteger(perBar) && (step + 1) % perBar === 0)) cells += '|';
  }
  const options = [
    ...(implied && sameFraction(implied, stepSize) ? [] : [printStepValue(stepSize)]),
    ...(!alternate && swing ? [printSwing(swing)] : []),
    ...(written > steps || lengthSteps === usualSteps ? [`length ${lengthSteps ?? 'auto'}`] : []),
    ...(alternate ? printRule(alternate) : []),
    ...(!alternate && locked ? ['+locked'] : []),
  ];
  return { options, cells, played };
}
