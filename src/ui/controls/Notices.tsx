import { CircleAlert, CircleCheck, Info, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { dismiss, useNotices, type Notice } from '../../store/notices';
import { BACKUP_TOPIC } from '../../store/storage/persistence';
import { useView } from '../../store/view';
import { Button } from './Button';
import { displayed } from './displayed';
import { saveProjectFile } from '../../actions/export/download';
import './Notices.css';

const ICONS = { done: CircleCheck, info: Info, advice: Info, error: CircleAlert };
/** Trouble on these topics puts work at risk, so a way to keep it is offered. */
const RISKY_TOPICS = ['storage', 'fault'];

async function backUp(): Promise<void> {
  await (await import('../../actions/backups')).downloadBackup();
}

function NoticeRow({ topic, kind, message, action }: Notice): ReactNode {
  const Icon = ICONS[kind];
  return (
    <div className={`notice ${kind}`} role={kind === 'error' ? 'alert' : undefined}>
      <Icon size={18} aria-hidden />
      <p>{displayed(message)}</p>
      {action && <Button label={action.label} onClick={action.run} />}
      {RISKY_TOPICS.includes(topic) && <Button label="Download project" onClick={saveProjectFile} />}
      {topic === BACKUP_TOPIC && <Button label="Download a backup" onClick={backUp} />}
      {kind !== 'done' && (
        <Button label="Dismiss" icon={X} show="icon" className="quiet" onClick={() => dismiss(topic)} />
      )}
    </div>
  );
}

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  const inDialog = useView(({ dialog }) => dialog !== undefined);
  const advice = notices.find(({ kind }) => kind === 'advice');
  return (
    <>
      {!inDialog && <div aria-live="polite">{advice && <NoticeRow {...advice} />}</div>}
      <div className="notices" role="status">
        {notices.map((notice) => notice.kind !== 'advice' && <NoticeRow key={notice.topic} {...notice} />)}
      </div>
    </>
  );
}
