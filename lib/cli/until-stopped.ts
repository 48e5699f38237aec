/** Resolves on Ctrl-C or a request to stop. Later signals are ignored, since npm passes the first one on again. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());
  });
}
