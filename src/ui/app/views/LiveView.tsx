import { Zap } from 'lucide-react';
import type { ReactNode } from 'react';
import { transportCommands } from '../../../actions/commands/transport';
import { CommandButton } from '../../controls/CommandButton';
import { Pads } from '../../live';
import { PracticeBar } from '../../practice';
import { PatternStrip } from '../../strip';
import { NoticeAnchor } from './Stage';

/** Patterns, mutes and pads, for playing by hand. */
export default function LiveView(): ReactNode {
  return (
    <>
      <div className="toolbar">
        <PatternStrip />
        <CommandButton command={transportCommands.fill} label="Fill" icon={Zap} title="Hold B, or tap it" />
      </div>
      <div className="stage live">
        <Pads />
      </div>
      <PracticeBar />
      <NoticeAnchor />
    </>
  );
}
