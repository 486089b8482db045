/** Some buttons go at once, and some when a prompt or a file has been dealt with. */
const CHECKS_MS = [30, 400, 1500];
const TABBABLE = ':is(button, input, select, textarea):not(:disabled, [tabindex="-1"])';

/** When a button that was pressed by keyboard goes away or is disabled, focus moves to its nearest neighbour. */
export function startKeepingFocus(): void {
  addEventListener(
    'click',
    ({ target, detail }) => {
      if (detail !== 0 || !(target instanceof HTMLButtonElement) || target !== document.activeElement) return;
      const around: Element[] = [];
      for (let parent = target.parentElement; parent; parent = parent.parentElement) around.push(parent);
      const mend = (): void => {
        const lost = document.activeElement === document.body || document.activeElement === target;
        if (!lost || (target.isConnected && !target.disabled)) return;
        const near = around
          .filter(({ isConnected }) => isConnected)
          .flatMap((parent) => [...parent.querySelectorAll<HTMLElement>(TABBABLE)]);
        near.find((control) => control.offsetParent)?.focus();
      };
      for (const delayMs of CHECKS_MS) setTimeout(mend, delayMs);
    },
    true,
  );
}
