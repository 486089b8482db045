import type { Alternate, Condition, Hit, Lane, Pattern, Swing } from '../../music/model/types';
import { sameFraction } from '../../music/time/fraction';
import { barTicks } from '../../music/time/meter';
import { stepCount, stepsIn } from '../../music/time/steps';
import { groupBy } from '../groupBy';
import type { Stroke } from '../scanning/strokeMarks';
import { MARKS } from './cells';
import { printStepValue, stepSharingBar } from './stepValues';

export function printSwing({ percent, unit }: Swing): string {
  return `swing ${percent}${unit === 8 ? ' 8ths' : ''}`;
}

function printCondition(condition: Condition): string {
  return typeof condition === 'object' ? `${condition.pass}:${condition.of}` : condition.toLowerCase();
}

/** What a hit has beyond what its mark says. */
function details(hit: Hit, mark: Stroke): string {
  const { velocity, nudgeTicks, chancePercent, condition, ratchet, flamTicks, lengthTicks } = hit;
  const words = [
    velocity !== mark.velocity && `v${velocity}`,
    nudgeTicks !== 0 && `${nudgeTicks > 0 ? '+' : ''}${nudgeTicks}`,
    chancePercent !== undefined && `${chancePercent}%`,
    condition && printCondition(condition),
    ratchet && ratchet.count !== mark.ratchet?.count && `r${ratchet.count}`,
    ratchet?.rampPercent && `ramp${ratchet.rampPercent}`,
    flamTicks !== mark.flamTicks && `flam${flamTicks}`,
    lengthTicks && `len${lengthTicks}`,
  ];
  return words.filter(Boolean).join(' ');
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
  const said = hits.map((hit) => details(hit, MARKS.get(best.mark) ?? hit)).join('; ');
  return said ? `${best.mark}[${said}]` : best.mark;
}

function printRule({ firstPass, lastPass, every, priority }: Alternate): string[] {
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

/** A row's options, and its cells between bar lines. */
export function printRow(
  pattern: Pattern,
  lane: Lane,
  alternate?: Alternate,
): { options: string[]; cells: string } {
  const { hits, lengthSteps } = alternate ?? lane;
  const steps = stepCount(pattern, lane, alternate);
  const written = Math.max(steps, (hits.at(-1)?.step ?? 0) + 1);
  const usualSteps = stepCount(pattern, alternate ? lane : { ...lane, lengthSteps: undefined });
  const perBar = stepsIn(lane.stepSize, barTicks(pattern.meter));
  const implied =
    Number.isInteger(perBar) && written % perBar === 0 ? stepSharingBar(pattern.meter, perBar) : undefined;

  const byStep = groupBy(hits, ({ step }) => step);
  let cells = '|';
  for (let step = 0; step < written; step++) {
    cells += printCell(byStep.get(step));
    if (step === written - 1 || (Number.isInteger(perBar) && (step + 1) % perBar === 0)) cells += '|';
  }
  const options = [
    ...(implied && sameFraction(implied, lane.stepSize) ? [] : [printStepValue(lane.stepSize)]),
    ...(!alternate && lane.swing ? [printSwing(lane.swing)] : []),
    ...(written > steps || lengthSteps === usualSteps ? [`length ${lengthSteps ?? 'auto'}`] : []),
    ...(alternate ? printRule(alternate) : []),
  ];
  return { options, cells };
}
