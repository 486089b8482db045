import { Dices } from 'lucide-react';
import type { ReactNode } from 'react';
import { drummerCommands } from '../../actions/commands/drummer';
import { chooseStyle, rewriteSong } from '../../actions/drumming';
import { counted } from '../../formats/words';
import { COMMON_FORMS, parseForm, printForm } from '../../music/drummer/form';
import { STYLES } from '../../music/drummer/styles';
import type { SteeredPart } from '../../music/drummer/write';
import { STYLE_IDS, STYLE_NAMES } from '../../music/model/drummer';
import type { Project } from '../../music/model/types';
import { attempt } from '../../store/notices';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { DraftInput } from '../controls/DraftInput';
import { Field } from '../controls/Field';
import { SelectField, type Choice } from '../controls/SelectField';

interface Props {
  project: Project;
  parts: SteeredPart[];
  editedCount: number;
}

/** The style's tempo is offered once the song's is this far from it. */
const TEMPO_TOLERANCE = 0.15;
const MOST_BEATS_LISTED = 40;

function FormFields({ project, parts }: Omit<Props, 'editedCount'>): ReactNode {
  const form = printForm(parts);
  const common = Object.entries(COMMON_FORMS).map(([name, text]): Choice<string> => [
    printForm(parseForm(text)),
    name,
  ]);
  const own: Choice<string>[] = common.some(([text]) => text === form) ? [] : [[form, 'This song’s own']];
  const setForm = (text: string): void => {
    // A mistake is shown beside the field, before the drummer is asked.
    parseForm(text);
    if (text !== form) attempt(() => rewriteSong({ form: text }));
  };
  return (
    <>
      {!project.backing && (
        <SelectField
          label="Form"
          className="drummer-form"
          value={form}
          choices={[...own, ...common]}
          onChange={setForm}
        />
      )}
      <Field label="Parts and their bars" className="drummer-form">
        {(control, guard) => (
          <DraftInput
            {...control}
            type="text"
            spellCheck={false}
            title="Such as: intro 4, verse 8, chorus 8"
            value={form}
            onCommit={(text) => guard(() => setForm(text))}
            onCancel={() => guard(() => undefined)}
          />
        )}
      </Field>
    </>
  );
}

/** What holds for the whole song. */
export function SongFields({ project, parts, editedCount }: Props): ReactNode {
  const { drummer, patterns, song, bpm, backing, tempos } = project;
  if (!drummer) return null;
  const played = new Set(song.map(({ patternId }) => patternId));
  const beats = patterns
    .filter(
      ({ id, lanes }) =>
        id === drummer.beatPatternId || (!played.has(id) && lanes.some(({ hits }) => hits.length > 0)),
    )
    .slice(0, MOST_BEATS_LISTED);
  const usualBpm = STYLES[drummer.style].bpm;
  const isOffTempo =
    !backing &&
    tempos.length === 0 &&
    !drummer.beatPatternId &&
    Math.abs(bpm / usualBpm - 1) > TEMPO_TOLERANCE;
  return (
    <fieldset className="group">
      <legend>Whole song</legend>
      <div className="drummer-fields">
        <SelectField
          label="Style"
          value={drummer.style}
          choices={STYLE_IDS.map((id) => [id, STYLE_NAMES[id]])}
          onChange={(style) => attempt(() => chooseStyle(style))}
        />
        <SelectField<string | undefined>
          label="Groove"
          value={beats.find(({ id }) => id === drummer.beatPatternId)?.id}
          choices={[
            [undefined, 'The style’s own'],
            ...beats.map(({ id, name }): Choice<string> => [id, `From “${name}”`]),
          ]}
          onChange={(beatPatternId) => attempt(() => rewriteSong({ beatPatternId }))}
        />
        <FormFields project={project} parts={parts} />
      </div>
      <div className="controls">
        <CommandButton
          command={drummerCommands.takeSong}
          label="Redo the whole song"
          icon={Dices}
          title="Another take of every part, on another groove"
        />
        {isOffTempo && (
          <Button
            label={`Play at ${usualBpm} BPM`}
            title={`The usual tempo of ${STYLE_NAMES[drummer.style].toLowerCase()}`}
            onClick={() => rewriteSong({ bpm: usualBpm })}
          />
        )}
        {editedCount > 0 && (
          <CommandButton
            command={drummerCommands.overwriteSong}
            label={`Write over my ${counted(editedCount, 'bar')}`}
            className="quiet"
          />
        )}
      </div>
    </fieldset>
  );
}
