import { withDatabase, type OpenDatabase } from "./database/open";
import { startWebServer } from "./http/web-server";
import { openQueue } from "./jobs/queue";
import { startWorker } from "./jobs/worker";
import { sharedThreads } from "./threads/in-thread";
import { ThreadPool } from "./threads/thread-pool";
import { setupKey } from "./users/first-user";

export function serve({ dev, worker }: { dev: boolean; worker: boolean }, stopped: Promise<void>): Promise<void> {
  return withServices(worker, async (database) => {
    const key = await setupKey();
    const web = await startWebServer(dev);
    console.log(`PoolPlan is running at ${web.url.origin}\nIts data is in ${database.description}.`);
    if (key)
      console.log(`\nCreate the first administrator with this one-time link:\n${web.url.origin}/setup?key=${key}\n`);
    console.log("Press Ctrl-C to stop.");
    await stopped;
    await web.stop();
  });
}

export function work(stopped: Promise<void>): Promise<void> {
  return withServices(true, (database) => {
    console.log(`A PoolPlan worker is taking jobs from ${database.description}.\nPress Ctrl-C to stop.`);
    return stopped;
  });
}

function withServices(hasWorker: boolean, run: (database: OpenDatabase) => Promise<void>): Promise<void> {
  return withDatabase(async (database) => {
    const queue = await openQueue();
    const threads = (sharedThreads.poolplanThreads = new ThreadPool());
    let stopWorker;
    try {
      stopWorker = hasWorker ? await startWorker(queue) : undefined;
      await run(database);
    } finally {
      stopWorker?.();
      await queue.close();
      await threads.stop();
    }
  });
}
