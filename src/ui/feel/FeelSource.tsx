import { FolderOpen } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { borrowFeel, borrowFeelOfFile, chooseFeel, useFeel } from '../../actions/feeling';
import { projectOf } from '../../grooves/groove';
import { FEEL_STYLES, type FeelStyle } from '../../music/feel/styles';
import { attempt } from '../../store/notices';
import { currentProject, useProject } from '../../store/project';
import { loadUserGrooves } from '../../store/storage/userGrooves';
import { Field } from '../controls/Field';
import { FileButton } from '../controls/FileButton';
import './feel.css';

const SPELLINGS: Partial<Record<FeelStyle, string>> = {
  afrocuban: 'Afro-Cuban',
  hiphop: 'Hip-hop',
  middleeastern: 'Middle Eastern',
  neworleans: 'New Orleans',
};
const MOST_LISTED = 300;

interface Source {
  name: string;
  choose(): Promise<void>;
}

async function grooveSources(): Promise<Source[]> {
  const [{ BUILT_IN_GROOVES }, own] = await Promise.all([
    import('../../grooves/builtIn'),
    loadUserGrooves().catch(() => []),
  ]);
  const named = own
    .slice(0, MOST_LISTED)
    .map(({ text }) => ({ text, name: /^title "(.*)"/m.exec(text)?.[1] ?? 'My groove' }));
  return [...named, ...BUILT_IN_GROOVES.toSorted((a, b) => a.name.localeCompare(b.name))].map((groove) => ({
    name: groove.name,
    choose: () => borrowFeel(groove.name, projectOf(groove)),
  }));
}

/** Whose feel to play: the drummers' in some style, or that of a pattern, a groove or a file. */
export function FeelSource(): ReactNode {
  const { style, borrowed } = useFeel();
  const patterns = useProject(({ project }) => project.patterns);
  const [grooves, setGrooves] = useState<Source[]>([]);
  useEffect(() => attempt(async () => setGrooves(await grooveSources())), []);

  const styles = [undefined, ...FEEL_STYLES].map((id) => ({
    name: id ? (SPELLINGS[id] ?? id.replace(/^./, (letter) => letter.toUpperCase())) : 'Any style',
    choose: () => chooseFeel({ style: id }),
  }));
  const ofPatterns = patterns
    .slice(0, patterns.length > 1 ? MOST_LISTED : 0)
    .map(({ id: patternId, name }) => ({
      name,
      choose: () => borrowFeel(name, currentProject(), { kind: 'pattern', patternId, passes: 1 }),
    }));
  const groups: [string, Source[]][] = [
    ['A drummer', styles],
    ['The feel of a pattern', ofPatterns],
    ['The feel of a groove', grooves],
  ];
  return (
    <>
      <Field label="Style" className="feel-style">
        {(control) => (
          <select
            {...control}
            value={borrowed ? 'borrowed' : `0 ${style ? FEEL_STYLES.indexOf(style) + 1 : 0}`}
            onChange={({ target }) => {
              const [group = 0, index = 0] = target.value.split(' ').map(Number);
              attempt(() => groups[group]?.[1][index]?.choose());
            }}
          >
            {borrowed && <option value="borrowed">Like {borrowed.name}</option>}
            {groups.map(
              ([label, sources], group) =>
                sources.length > 0 && (
                  <optgroup key={label} label={label}>
                    {sources.map(({ name }, index) => (
                      <option key={index} value={`${group} ${index}`}>
                        {name}
                      </option>
                    ))}
                  </optgroup>
                ),
            )}
          </select>
        )}
      </Field>
      <FileButton label="Feel of a file" icon={FolderOpen} onFiles={([file]) => borrowFeelOfFile(file)} />
    </>
  );
}
