import { CircleAlert, CircleCheck, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismiss, useNotices, type Notice } from '../../store/notices';
import { Button } from './Button';
import { saveProjectFile } from '../../actions/export/download';

const ICONS = { done: CircleCheck, info: Info, error: CircleAlert };
/** Trouble on these topics puts work at risk, so a way to keep it is offered. */
const RISKY_TOPICS = ['storage', 'fault'];

function NoticeRow({ topic, kind, message, action }: Notice): ReactNode {
  const Icon = ICONS[kind];
  return (
    <div className={`notice ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      <Icon size={18} aria-hidden />
      <p>{message}</p>
      {action && <Button label={action.label} onClick={action.run} />}
      {RISKY_TOPICS.includes(topic) && <Button label="Download project" onClick={saveProjectFile} />}
      {kind !== 'done' && (
        <Button label="Dismiss" icon={X} show="icon" className="quiet" onClick={() => dismiss(topic)} />
      )}
    </div>
  );
}

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" role="status">
      {notices.map((notice) => (
        <NoticeRow key={notice.topic} {...notice} />
      ))}
    </div>
  );
}
