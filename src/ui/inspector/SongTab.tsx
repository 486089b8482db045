import { ArrowLeft, ArrowRight, Copy, Plus, SkipForward, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { insertSection, patchSection, removeSection, scaleTempo } from '../../music/edit/song';
import { LIMITS } from '../../music/model/limits';
import type { Section } from '../../music/model/types';
import { edit, useProject } from '../../store/project';
import { shownPattern, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { Group } from '../controls/Group';
import { NumberField } from '../controls/NumberField';
import { SelectField } from '../controls/SelectField';
import { TextField } from '../controls/TextField';
import { playSongFrom } from '../../actions/play/playing';
import { appendSection, chooseSection, reorderSection } from '../../actions/patterns';
import { patternChoices } from './patternChoices';
import { spanHolding } from '../../music/song/bars';
import { TempoMarks } from './TempoMarks';

export default function SongTab(): ReactNode {
  const project = useProject((state) => state.project);
  const tick = useView((view) => view.selectedBars?.fromTick ?? view.placeTick);
  const index = spanHolding(project, tick)?.section?.index ?? 0;
  const [percent, setPercent] = useState(110);
  const { song, patterns } = project;
  const section = song[index];
  if (!section) {
    return (
      <div className="inspector-hint">
        <p>A song is a row of sections, each a pattern played so many times.</p>
        <Button label="Start a song with this pattern" icon={Plus} onClick={appendSection} />
      </div>
    );
  }
  const set = (patch: Partial<Section>): void => {
    edit(patchSection(index, patch));
    if (patch.patternId) chooseSection(index);
  };
  const duplicate = (): void => {
    edit(insertSection(index + 1, section));
    chooseSection(index + 1);
  };
  return (
    <>
      <Group title={`Section ${index + 1} of ${song.length}`}>
        <TextField
          key={index}
          label="Section name"
          placeholder="Verse"
          value={section.name}
          onChange={(name) => set({ name })}
        />
        <SelectField
          label="Its pattern"
          value={section.patternId}
          choices={patternChoices(patterns, section.patternId)}
          onChange={(patternId) => set({ patternId })}
        />
        <NumberField
          label="Repeats"
          value={section.repeats}
          range={LIMITS.repeats}
          onChange={(repeats) => set({ repeats })}
        />
        <Check
          label="Fill on last repeat"
          checked={section.fill ?? false}
          onChange={(fill) => set({ fill: fill || undefined })}
        />
        <div className="segments">
          <Button
            label="Move section earlier"
            icon={ArrowLeft}
            show="icon"
            disabled={index === 0}
            onClick={() => reorderSection(index, index - 1)}
          />
          <Button
            label="Move section later"
            icon={ArrowRight}
            show="icon"
            disabled={index === song.length - 1}
            onClick={() => reorderSection(index, index + 1)}
          />
          <Button label="Duplicate section" icon={Copy} show="icon" onClick={duplicate} />
          <Button
            label="Remove section"
            icon={Trash2}
            show="icon"
            onClick={() => edit(removeSection(index))}
          />
        </div>
      </Group>
      <Group title="Tempo marks">
        <TempoMarks index={index} section={section} pattern={shownPattern(project, section.patternId)} />
      </Group>
      <div className="controls tool-row">
        <div className="controls inline-fields">
          <Button
            label="Start here"
            icon={SkipForward}
            title="Hear the song from this section"
            onClick={() => playSongFrom(tick)}
          />
        </div>
        <div className="controls">
          <NumberField
            label="Speed of the whole song"
            unit="%"
            bare
            value={percent}
            range={{ min: 1, max: 1000, fractional: true }}
            onChange={setPercent}
          />
          <Button label="Scale all tempos" onClick={() => edit(scaleTempo(percent / 100))} />
        </div>
      </div>
    </>
  );
}
