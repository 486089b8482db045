import { ChevronDown, ChevronLeft, ChevronUp } from 'lucide-react';
import { Suspense, useDeferredValue, type ReactNode } from 'react';
import { deselect, setView, useView } from '../../store/view';
import { Button } from '../controls/Button';
import { displayed } from '../controls/displayed';

interface Props {
  /** What kind of thing is selected, such as "Hit". */
  kind: string;
  title: string;
  /** A drum family, for its colour. */
  family?: string;
  /** False where nothing is selected. */
  canDeselect?: boolean;
  /** The rare settings. They are rendered only while More is open, and may be lazy. */
  more?: ReactNode;
  children: ReactNode;
}

/** Names the selection, and lays out its groups of controls: the common ones first, and the rest under More. */
export function InspectorFrame({
  kind,
  title,
  family = '',
  canDeselect = true,
  more,
  children,
}: Props): ReactNode {
  const wantsMore = useView((view) => view.inspectorMore);
  const showsMore = useDeferredValue(wantsMore);
  return (
    <>
      <div className={`inspector-title ${family}`}>
        {canDeselect && (
          <Button
            label="Deselect"
            icon={ChevronLeft}
            show="icon"
            className="quiet"
            title="Back to the pattern (Esc)"
            onClick={deselect}
          />
        )}
        <h2 title={displayed(title)}>
          <small>{kind}</small> <bdi>{displayed(title)}</bdi>
        </h2>
      </div>
      <div className="inspector-body">{children}</div>
      {more && (
        <Button
          label="More"
          endIcon={wantsMore ? ChevronDown : ChevronUp}
          className="quiet inspector-toggle"
          aria-expanded={wantsMore}
          onClick={() => setView({ inspectorMore: !wantsMore })}
        />
      )}
      <Suspense>{more && showsMore && <div className="inspector-body inspector-more">{more}</div>}</Suspense>
    </>
  );
}
