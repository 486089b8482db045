import { attempt } from '../../store/notices';

/** A link that lands in a text field is typed there instead. */
function carriesLink({ dataTransfer, target }: DragEvent): boolean {
  const inField = target instanceof Element && target.closest('input, textarea, [contenteditable]') !== null;
  return !inField && dataTransfer?.types.includes('text/uri-list') === true;
}

function openDroppedLink(event: DragEvent): void {
  const lines = carriesLink(event) ? event.dataTransfer?.getData('text/uri-list').split(/\r?\n/) : [];
  const text = lines?.find((line) => !line.startsWith('#'));
  if (!text) return;
  event.preventDefault();
  attempt(async () =>
    (await import('../../actions/open/openFile')).openSource(
      { name: 'Dropped link', text },
      { from: 'groovescribe' },
    ),
  );
}

/** Takes files that are dropped anywhere on the page, and marks the drum that a sound would go to. */
export function startDropping(): void {
  let marked: HTMLElement | null | undefined;
  const drumUnder = ({ target }: Event): HTMLElement | null =>
    target instanceof Element ? target.closest('[data-drum]') : null;
  const mark = (element?: HTMLElement | null): void => {
    marked?.classList.remove('drop-target');
    (marked = element)?.classList.add('drop-target');
  };
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files') && !carriesLink(event)) return;
    event.preventDefault();
    const type = event.dataTransfer?.items[0]?.type ?? '';
    mark(/^audio\/(?!(x-)?mid)/.test(type) ? drumUnder(event) : document.body);
  });
  addEventListener('dragleave', () => mark());
  addEventListener('drop', (event) => {
    mark();
    const files = [...(event.dataTransfer?.files ?? [])];
    // The folders can be asked for only during the event.
    const entries = [...(event.dataTransfer?.items ?? [])].flatMap((item) => item.webkitGetAsEntry() ?? []);
    if (files.length + entries.length === 0) return openDroppedLink(event);
    event.preventDefault();
    const drumId = drumUnder(event)?.dataset.drum;
    attempt(async () => (await import('../../actions/open/takeDrop')).takeDrop(files, entries, drumId));
  });
}
