import { useEffect } from "preact/hooks";

/** When the control in focus goes away, the focus moves to the heading of the nearest part that is left. */
export function useKeptFocus(): void {
  useEffect(() => {
    let path: Element[] = [];
    const note = (event: Event) => {
      path = event.composedPath().filter((target) => target instanceof Element);
    };
    const observer = new MutationObserver(() => {
      if (document.activeElement !== document.body || path[0]?.isConnected !== false) return;
      const part = path.find((element) => element.isConnected && element.matches("dialog, section, main"));
      const heading = part?.querySelector<HTMLElement>("h1, h2");
      heading?.setAttribute("tabindex", "-1");
      heading?.focus({ preventScroll: true });
    });
    addEventListener("focusin", note);
    observer.observe(document.body, { childList: true, subtree: true });
    return () => {
      removeEventListener("focusin", note);
      observer.disconnect();
    };
  }, []);
}
