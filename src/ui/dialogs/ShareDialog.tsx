import { Copy, Save } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { toFragment } from '../../formats/share/link';
import { listed } from '../../formats/words';
import { PACK_KIT_PREFIX, sampleIdsOf } from '../../music/model/sounds';
import { messageOf, UserError } from '../../music/model/UserError';
import { sayDone } from '../../store/notices';
import { usePractice } from '../../store/practice';
import { useProject } from '../../store/project';
import { SETTING_LIMITS } from '../../store/settings';
import { useView } from '../../store/view';
import { Button } from '../controls/Button';
import { Check } from '../controls/Check';
import { Modal } from '../controls/Modal';
import { NumberField } from '../controls/NumberField';
import { practiceQuery } from '../../actions/open/links';
import { saveProjectFile } from '../../actions/export/download';
import './dialogs.css';

/** Some chat programs cut a message at about this length. */
const SAFE_LINK_CHARACTERS = 2000;

async function copy(link: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(link);
  } catch {
    throw new UserError('The browser would not copy it. Select the link and copy it by hand.');
  }
  sayDone('Copied.');
}

export default function ShareDialog(): ReactNode {
  const project = useProject((state) => state.project);
  const [{ fragment, refusal }, setResult] = useState<{ fragment?: string; refusal?: string }>({});
  useEffect(() => {
    let current = true;
    toFragment(project).then(
      (made) => current && setResult({ fragment: made }),
      (error: unknown) => current && setResult({ refusal: messageOf(error) }),
    );
    return () => void (current = false);
  }, [project]);
  const [forPractice, setForPractice] = useState(useView.getState().screen === 'practice');
  const [speedPercent, setSpeedPercent] = useState(usePractice.getState().speedPercent);
  const link =
    fragment &&
    location.origin + location.pathname + (forPractice ? practiceQuery(speedPercent) : '') + fragment;
  const kits = new Map(
    [project, ...project.drums].flatMap(({ ownKit }) => (ownKit ? [[ownKit.id, ownKit.name]] : [])),
  );
  const sampled = project.drums
    .filter((drum) => sampleIdsOf({ drums: [drum] }).length > 0)
    .map(({ name }) => name);
  return (
    <Modal title="Share">
      <p>
        The whole project is inside the link, and no server sees it. Whoever opens it gets a copy of their
        own.
      </p>
      {link && (
        <div className="controls share">
          <input
            type="text"
            aria-label="Link"
            readOnly
            value={link}
            onFocus={({ target }) => target.select()}
          />
          <Button label="Copy" icon={Copy} className="strong" onClick={() => copy(link)} />
        </div>
      )}
      {link && (
        <div className="controls inline-fields">
          <Check label="Open in Practice" checked={forPractice} onChange={setForPractice} />
          {forPractice && (
            <NumberField
              label="At a speed of"
              unit="%"
              value={speedPercent}
              range={SETTING_LIMITS.speedPercent}
              onChange={setSpeedPercent}
            />
          )}
        </div>
      )}
      {refusal && (
        <p role="alert" className="warning">
          {refusal}
        </p>
      )}
      {link && link.length > SAFE_LINK_CHARACTERS && (
        <p className="warning">
          This link is {link.length.toLocaleString('en')} characters long, and some chat programs will cut it.
          A file is safer.
        </p>
      )}
      {sampled.length > 0 && (
        <p className="warning">
          Your own samples are left out: {listed(sampled)} will use the kit’s sounds. A file holds them.
        </p>
      )}
      {project.backing && (
        <p className="warning">
          Backing tracks are left out of a link: {listed(project.backing.map(({ name }) => `“${name}”`))}. A
          file holds them.
        </p>
      )}
      {[...kits].map(([id, name]) =>
        id.startsWith(PACK_KIT_PREFIX) ? (
          <p key={id} className="aside">
            Whoever opens the link is offered the kit “{name}”.
          </p>
        ) : (
          <p key={id} className="warning">
            Your kit “{name}” is not in the link. A file holds it.
          </p>
        ),
      )}
      {/^(localhost|127\.)/.test(location.hostname) && (
        <p className="aside">
          Stickwork is running on this computer, so the link opens only where it runs at the same address.
        </p>
      )}
      <div className="controls">
        <Button label="Save as file" icon={Save} onClick={saveProjectFile} />
      </div>
    </Modal>
  );
}
