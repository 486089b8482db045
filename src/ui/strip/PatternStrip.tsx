import { Ellipsis, Plus } from 'lucide-react';
import type { CSSProperties, ReactNode } from 'react';
import { currentProject, useProject } from '../../store/project';
import { deselect, setView, showPattern, shownPattern, useView } from '../../store/view';
import { CommandButton } from '../controls/CommandButton';
import { Menu, openContextMenu } from '../controls/Menu';
import type { MenuItems } from '../controls/openMenu';
import { usePattern } from '../hooks/usePattern';
import type { Playhead } from '../hooks/usePlayhead';
import { Chips, type ChipProps } from './Chips';
import { patternCommands } from '../../actions/commands/pattern';
import { MAX_NAME_LENGTH } from '../../music/model/limits';
import { attempt } from '../../store/notices';
import { useSounding } from '../hooks/useSounding';
import { draggableAsMidi } from '../../actions/export/dragOut';
import { draggableAs, patternMaterial, type Material } from '../../actions/song/dragged';
import { isNamedAsFill } from '../../music/song/parts';
import { patternHue } from '../../music/song/patternHue';
import './strip.css';

const patternOf = ({ span }: Playhead): string => span.pattern.id;

function materialOf(id: string): Material {
  const pattern = shownPattern(currentProject(), id);
  const { song } = currentProject();
  const playsAsFill = song.some(({ fillIn }) => fillIn?.patternId === id);
  return patternMaterial(pattern, playsAsFill || isNamedAsFill(pattern));
}

/** Its tools are for the whole pattern, so the selection is let go. */
const menuItems: MenuItems = async () => {
  deselect();
  return (await import('../../actions/commands/menus')).patternMenu();
};

function NameField(): ReactNode {
  const { id, name } = usePattern();
  return (
    <input
      type="text"
      aria-label="Pattern name"
      defaultValue={name}
      maxLength={MAX_NAME_LENGTH}
      autoFocus
      onFocus={({ target }) => target.select()}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = name;
        if (key === 'Escape' || key === 'Enter') currentTarget.blur();
      }}
      onBlur={({ target }) => {
        setView({ renamingPattern: false });
        const typed = target.value.trim();
        if (typed && typed !== name)
          attempt(async () => (await import('../../actions/reworkPattern')).rename(id, typed));
      }}
    />
  );
}

export function PatternStrip(): ReactNode {
  const patterns = useProject(({ project }) => project.patterns);
  const patternId = useView((view) => view.patternId);
  const mode = useView((view) => view.mode);
  const hasSong = useProject(({ project }) => project.song.length > 0);
  const renaming = useView((view) => view.renamingPattern);
  const soundingId = useSounding(patternOf);
  const chip = (index: number): ChipProps => {
    const { id = '', name = '' } = patterns[index] ?? {};
    const queued = mode === 'pattern' && id === patternId && soundingId !== undefined && soundingId !== id;
    return {
      className: id === soundingId ? 'sounding' : '',
      style: { '--hue': patternHue(id) } as CSSProperties,
      ...draggableAsMidi(() => ({ patternId: id }), hasSong ? draggableAs(() => materialOf(id)) : {}),
      onDoubleClick: () => setView({ renamingPattern: true }),
      onContextMenu(event) {
        showPattern(id);
        attempt(() => openContextMenu(event, 'Pattern', menuItems));
      },
      label: queued ? `${name}, next` : name,
      children: (
        <>
          <span>{name}</span>
          {queued && <small>next</small>}
        </>
      ),
    };
  };
  return (
    <div className="strip">
      {renaming ? (
        <NameField />
      ) : (
        <Chips
          label="Patterns"
          count={patterns.length}
          current={patterns.findIndex(({ id }) => id === patternId)}
          onChoose={(index) => showPattern(patterns[index]?.id ?? patternId)}
          chip={chip}
        />
      )}
      <CommandButton command={patternCommands.new} icon={Plus} show="icon" className="quiet new-pattern" />
      <Menu label="Pattern menu" icon={Ellipsis} show="icon" className="quiet" items={menuItems} />
    </div>
  );
}
