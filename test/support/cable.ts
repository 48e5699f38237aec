import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A connection to a local database that a test can unplug. */
export async function cableTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const databasePort = Number(url.port);
  const sockets = new Set();
  const server = createServer((near) => {
    const far = connect(databasePort, "127.0.0.1");
    for (const socket of [near, far]) sockets.add(socket.on("error", () => socket.destroy()));
    near.pipe(far).pipe(near);
  });
  const plugIn = (port = Number(url.port)) => once(server.listen(port, "127.0.0.1"), "listening");
  await plugIn(0);
  url.port = String(server.address().port);

  function unplug() {
    server.close();
    for (const socket of sockets) socket.destroy();
  }
  return { url: url.href, plugIn, unplug };
}
