import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { drummerCommands } from '../../actions/commands/drummer';
import { steeredTick, steerPart } from '../../actions/drumming';
import { selectBars } from '../../actions/song/selecting';
import { listed } from '../../formats/words';
import type { SteeredPart } from '../../music/drummer/write';
import { HANDS, type Hand, type Steering } from '../../music/model/drummer';
import { LIMITS } from '../../music/model/limits';
import { barAt } from '../../music/song/bars';
import type { Bar } from '../../music/time/timeline';
import { attempt } from '../../store/notices';
import { currentProject } from '../../store/project';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { Slider } from '../controls/Slider';
import { Pad } from './Pad';

interface Props {
  parts: SteeredPart[];
  edited: Bar[];
  hasBand: boolean;
}

const HAND_NAMES: Record<Hand, string> = { hats: 'Hats', ride: 'Ride', toms: 'Toms', crash: 'Crash' };

/** "Chorus 8" would read as the form does, where 8 is its length, so a later part goes by its bar. */
function nameOf({ name, fromTick }: SteeredPart): string {
  const bar = barAt(currentProject(), fromTick);
  return name ? name.replace(/ \d+$/, ` · bar ${bar}`) : `From bar ${bar}`;
}

const change = (steering: Partial<Steering>, gesture?: string): void =>
  attempt(() => steerPart(steering, gesture));
const wordFor =
  (words: string[]) =>
  (percent: number): string =>
    words[percent === 0 ? 0 : Math.ceil((percent * (words.length - 1)) / 100)] ?? '';

export function PartSteering({ parts, edited, hasBand }: Props): ReactNode {
  const tick = useView(steeredTick);
  const part = parts.find(({ toTick }) => toTick > tick) ?? parts.at(-1);
  if (!part) return null;
  const { steering, fromTick, toTick } = part;
  const kept = edited.filter(({ startTick }) => startTick >= fromTick && startTick < toTick);
  const numbers = kept.map(({ startTick }) => String(barAt(currentProject(), startTick)));
  return (
    <fieldset className="group drummer-part">
      <legend>Each part</legend>
      <div className="drummer-parts" role="group" aria-label="Part to steer">
        {parts.map((each) => (
          <Button
            key={each.fromTick}
            label={nameOf(each)}
            pressed={each === part}
            onClick={() => selectBars({ fromTick: each.fromTick, toTick: each.toTick })}
          />
        ))}
      </div>
      <Pad
        steering={steering}
        others={parts.filter((each) => each !== part).map((each) => each.steering)}
        onChange={change}
      />
      <div className="segments" role="group" aria-label="Right hand">
        {HANDS.map((hand) => (
          <Button
            key={hand}
            label={HAND_NAMES[hand]}
            title="What the right hand keeps time on"
            pressed={steering.hand === hand}
            onClick={() => change({ hand })}
          />
        ))}
      </div>
      <div className="drummer-fields">
        <Slider
          label="Fills"
          value={steering.fillsPercent}
          range={LIMITS.steeringPercent}
          step={5}
          usual={50}
          format={wordFor(['None', 'Rare', 'Some', 'Some', 'Many', 'Most'])}
          onChange={(fillsPercent, gesture) => change({ fillsPercent }, gesture)}
        />
        <Slider
          label="Follow the band"
          value={hasBand ? steering.followPercent : 0}
          range={LIMITS.steeringPercent}
          step={5}
          usual={75}
          disabled={!hasBand}
          format={hasBand ? wordFor(['Off', 'Stops', 'Loosely', 'Closely', 'Exactly']) : () => 'No backing'}
          onChange={(followPercent, gesture) => change({ followPercent }, gesture)}
        />
      </div>
      <div className="controls">
        <CommandButton command={drummerCommands.take} icon={Dices} title={`Write ${nameOf(part)} again`} />
      </div>
      {kept.length > 0 && (
        <div className="drummer-kept">
          <p className="aside">
            {kept.length > 1
              ? `Bars ${listed(numbers)} are your own, and are kept.`
              : `Bar ${numbers[0]} is your own, and is kept.`}
          </p>
          <CommandButton
            command={drummerCommands.overwrite}
            label={kept.length > 1 ? 'Write over them' : 'Write over it'}
          />
        </div>
      )}
    </fieldset>
  );
}
