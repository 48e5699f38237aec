import { useEffect } from "react";

/** Asks before the user leaves work that is not saved, by closing the page or by following a link. */
export function useLeaveWarning(hasUnsavedWork: boolean): void {
  useEffect(() => {
    if (!hasUnsavedWork) return;
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    addEventListener(
      "click",
      (event) => {
        const leaves = (event.target as Element).closest("a[href]:not([download], [target])");
        if (leaves && !confirm("Leave this page? What you have typed here is not saved.")) event.preventDefault();
      },
      { signal, capture: true },
    );
    return () => listening.abort();
  }, [hasUnsavedWork]);
}
