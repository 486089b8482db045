import { Dices, FolderOpen } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { takeFeelOf, takeFeelOfFile } from '../../actions/borrowFeel';
import { toolCommands } from '../../actions/commands/tools';
import { chooseFeel, setFeel } from '../../actions/feel';
import { projectOf } from '../../grooves/groove';
import { FEEL_STYLES, styleName } from '../../music/feel/styles';
import { LIMITS } from '../../music/model/limits';
import { NO_FEEL } from '../../music/notes/feel';
import { attempt } from '../../store/notices';
import { currentProject, useProject } from '../../store/project';
import { loadUserGrooves } from '../../store/storage/userGrooves';
import { Button } from '../controls/Button';
import { CommandButton } from '../controls/CommandButton';
import { Field } from '../controls/Field';
import { FileButton } from '../controls/FileButton';
import { SelectField, type Choice } from '../controls/SelectField';
import { Slider } from '../controls/Slider';
import './feel.css';

const MOST_MATCHES = 6;
const BORROWED = 'borrowed';

interface Source {
  name: string;
  take(): void;
}

async function grooveSources(): Promise<Source[]> {
  const [{ BUILT_IN_GROOVES }, own] = await Promise.all([
    import('../../grooves/builtIn'),
    loadUserGrooves().catch(() => []),
  ]);
  const named = own.map(({ text }) => ({ text, name: /^title "(.*)"/m.exec(text)?.[1] ?? 'My groove' }));
  return [...named, ...BUILT_IN_GROOVES].map((groove) => ({
    name: groove.name,
    take: () => takeFeelOf(groove.name, projectOf(groove)),
  }));
}

/** Finds a pattern or a groove by name, to take its feel. */
function SourceSearch(): ReactNode {
  const patterns = useProject(({ project }) => project.patterns);
  const [grooves, setGrooves] = useState<Source[]>([]);
  const [query, setQuery] = useState('');
  useEffect(() => attempt(async () => setGrooves(await grooveSources())), []);
  const ofPatterns = patterns.map(({ id: patternId, name }) => ({
    name,
    take: () => takeFeelOf(name, currentProject(), { kind: 'pattern', patternId, passes: 1 }),
  }));
  const wanted = query.trim().toLowerCase();
  const matches = [...ofPatterns, ...grooves].filter(({ name }) => name.toLowerCase().includes(wanted));
  return (
    <>
      <Field label="Play like a groove or pattern">
        {(control) => (
          <input
            {...control}
            type="search"
            placeholder="Swamp funk"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        )}
      </Field>
      {wanted && (
        <div className="feel-matches">
          {matches.slice(0, MOST_MATCHES).map(({ name, take }, index) => (
            <Button key={index} label={name} className="quiet" onClick={take} />
          ))}
          {matches.length === 0 && <p className="aside">No groove or pattern has that in its name.</p>}
        </div>
      )}
    </>
  );
}

/** Whose feel is played, and how loosely. */
export default function FeelFields(): ReactNode {
  const { style, borrowed, scatterPercent } = useProject(({ project }) => project.feel ?? NO_FEEL);
  const styles: Choice<string | undefined>[] = [
    ...(borrowed ? [[BORROWED, `Like ${borrowed.name}`] as const] : []),
    [undefined, 'Any style'],
    ...FEEL_STYLES.map((id) => [id, styleName(id)] as const),
  ];
  return (
    <div className="feel-fields">
      <SelectField
        label="Style"
        value={borrowed ? BORROWED : style}
        choices={styles}
        onChange={(chosen) => chooseFeel({ style: FEEL_STYLES.find((id) => id === chosen) })}
      />
      <div className="controls">
        <Slider
          label="Scatter"
          value={scatterPercent}
          range={LIMITS.feelPercent}
          usual={NO_FEEL.scatterPercent}
          format={(percent) => (percent === 0 ? 'off' : `${percent}%`)}
          onChange={(percent, gesture) => setFeel({ scatterPercent: percent }, gesture)}
        />
        <CommandButton command={toolCommands.newSeed} label="New seed" icon={Dices} />
      </div>
      <p className="aside">
        Scatter makes each repeat a little different. At 100% it is as loose as a real drummer.
      </p>
      <SourceSearch />
      <FileButton label="Feel of a file" icon={FolderOpen} onFiles={([file]) => takeFeelOfFile(file)} />
    </div>
  );
}
