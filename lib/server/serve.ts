import { withDatabase } from "./database/open";
import { startWebServer } from "./http/web-server";
import { startThreads } from "./threads/start-threads";
import { setupKey } from "./users/first-user";

export function serve(isDev: boolean, stopped: Promise<void>): Promise<void> {
  return withDatabase(async (database) => {
    const stopThreads = startThreads();
    try {
      const key = await setupKey();
      const web = await startWebServer(isDev);
      console.log(`PoolPlan is running at ${web.url.origin}\nIts data is in ${database.description}.`);
      if (key)
        console.log(`\nCreate the first administrator with this one-time link:\n${web.url.origin}/setup?key=${key}\n`);
      console.log("Press Ctrl-C to stop.");
      await stopped;
      await web.stop();
    } finally {
      await stopThreads();
    }
  });
}
