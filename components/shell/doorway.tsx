import type { ReactNode } from "react";
import { Logo } from "./logo";

/** The frame of pages that are seen before signing in. */
export function Doorway({ children }: { children: ReactNode }) {
  return (
    <main className="mx-auto max-w-md space-y-5 px-4 py-10 sm:py-20">
      <Logo />
      <div className="card space-y-4">{children}</div>
    </main>
  );
}
