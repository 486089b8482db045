import { ChevronDown, ChevronUp } from 'lucide-react';
import { useDeferredValue, useState, type ReactNode } from 'react';
import { usePractice } from '../../store/practice';
import { Button } from '../controls/Button';
import { Pads } from '../live';
import { ClickFields } from './ClickFields';
import { PartFields } from './PartFields';
import { SpeedFields } from './SpeedFields';
import './fields.css';

export default function PracticeFields(): ReactNode {
  const [showsMore, setShowsMore] = useState(false);
  const [wantsPads, setWantsPads] = useState(false);
  const listening = usePractice(({ playingAlong, tapping }) => playingAlong || tapping);
  const showsPads = useDeferredValue(wantsPads && listening);
  return (
    <section className="practice-fields inline-fields" aria-label="Practice settings">
      <div className="practice-toggles">
        {listening && (
          <Button
            label="Pads"
            title="Play on the screen"
            pressed={wantsPads}
            onClick={() => setWantsPads(!wantsPads)}
          />
        )}
        <Button
          label="More"
          endIcon={showsMore ? ChevronDown : ChevronUp}
          className="quiet"
          title="The click, the count-in and timing"
          aria-expanded={showsMore}
          onClick={() => setShowsMore(!showsMore)}
        />
      </div>
      <div className="practice-rows">
        {showsPads && <Pads bare />}
        <SpeedFields />
        <PartFields />
        {showsMore && <ClickFields />}
      </div>
    </section>
  );
}
