import type { Queue } from "./queue";

/** The command that starts the server opens the queue, and Next's separately bundled code finds it here. */
export const sharedQueue = globalThis as { poolplanQueue?: Queue };
