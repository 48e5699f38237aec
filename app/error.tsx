"use client";

import { Doorway } from "@/components/shell/doorway";

export default function UnexpectedError() {
  return (
    <Doorway>
      <h1>This page could not be shown</h1>
      <p>
        The server or its database may be restarting. Nothing that was saved is lost. If it keeps happening, tell your
        administrator.
      </p>
      <button className="button button-primary" onClick={() => location.reload()}>
        Try again
      </button>
    </Doorway>
  );
}
