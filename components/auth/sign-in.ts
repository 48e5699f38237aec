import { signIn } from "next-auth/react";
import { ApiError } from "../forms/api";

export async function signInWithPassword(email: unknown, password: unknown): Promise<void> {
  const result = await signIn("credentials", { email: email ?? "", password: password ?? "", redirect: false });
  if (result?.ok && !result.error) return;
  const isWrong = result?.error === "CredentialsSignin";
  const detail = isWrong
    ? "The email address or the password is wrong."
    : (result?.error ?? "Signing in failed. Try again.");
  throw new ApiError({ status: 400, detail });
}
