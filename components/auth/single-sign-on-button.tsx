"use client";

import { signIn } from "next-auth/react";
import { useHydrated } from "../forms/use-hydrated";

export function SingleSignOnButton({ name, next }: { name: string; next: string }) {
  return (
    <button
      type="button"
      className="button w-full"
      disabled={!useHydrated()}
      onClick={() => signIn("oidc", { callbackUrl: next })}
    >
      Continue with {name}
    </button>
  );
}
