import { Content, Portal, Root, Title } from '@radix-ui/react-dialog';
import { Command as List } from 'cmdk';
import { Check, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { COMMANDS } from '../../actions/commands';
import { runCommand } from '../../actions/commands/command';
import { findCommands, type Found } from '../../actions/commands/search';
import { attempt } from '../../store/notices';
import { setView } from '../../store/view';
import { keyLabel } from '../controls/CommandButton';
import '../controls/menu.css';
import '../controls/modal.css';
import './search.css';

function Row({ found, onRun }: { found: Found; onRun(): void }): ReactNode {
  const { command, name, choice } = found;
  const reason = command.unavailable?.();
  const [shortcut] = command.keys ?? [];
  return (
    <List.Item
      className={`menu-item${reason ? ' unavailable' : ''}`}
      value={`${command.id} ${choice}`}
      onSelect={onRun}
    >
      {command.isOn?.() && <Check className="tick" size={14} aria-label="On" />}
      <span>
        <span className="command-name">{name}</span> {reason && <small>{reason}</small>}
      </span>
      {shortcut && <kbd>{keyLabel(shortcut)}</kbd>}
      <small className="area">{command.area}</small>
    </List.Item>
  );
}

export default function SearchDialog(): ReactNode {
  const [opener] = useState(document.activeElement);
  const [words, setWords] = useState('');
  const close = (): void => {
    flushSync(() => setView({ dialog: undefined }));
    if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  };
  const run = ({ command, choice }: Found): void => {
    if (command.choices && choice === undefined && !command.unavailable?.())
      return setWords(`${command.name}: `);
    close();
    attempt(() => runCommand(command, choice));
  };
  return (
    <Root open onOpenChange={close}>
      <Portal>
        <div className="backdrop" />
        <Content
          className="modal search"
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Title className="unseen">Search commands</Title>
          <List label="Search commands" shouldFilter={false} vimBindings={false} loop>
            <div className="search-field">
              <Search size={18} aria-hidden />
              <List.Input
                value={words}
                onValueChange={setWords}
                placeholder="Search commands, such as quantise or fill"
              />
            </div>
            <List.List label="Commands" className="search-results">
              {findCommands(COMMANDS, words).map((found) => (
                <Row key={`${found.command.id} ${found.choice}`} found={found} onRun={() => run(found)} />
              ))}
            </List.List>
            <List.Empty className="aside">No command is called that. Try another word.</List.Empty>
          </List>
        </Content>
      </Portal>
    </Root>
  );
}
