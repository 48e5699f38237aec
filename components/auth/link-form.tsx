"use client";

import type { ReactNode } from "react";
import { api } from "../forms/api";
import { Form } from "../forms/form";
import type { FormValues } from "../forms/read-form";
import { signInWithPassword } from "./sign-in";

/** Uses up a one-time link to set a password, and signs in with it. */
export function LinkForm({
  action,
  linkKey,
  submit,
  children,
}: {
  action: string;
  linkKey: string;
  submit: string;
  children: ReactNode;
}) {
  async function send(values: FormValues) {
    const { email } = await api<{ email: string }>("POST", action, values);
    await signInWithPassword(email, values.password);
  }
  return (
    <Form submit={submit} next="/" fixed={{ key: linkKey }} send={send}>
      {children}
    </Form>
  );
}
