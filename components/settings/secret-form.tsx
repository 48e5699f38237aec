"use client";

import { useState, type ReactNode } from "react";
import { api, type CallOptions } from "../forms/api";
import { Form } from "../forms/form";
import type { FormValues } from "../forms/read-form";
import { Notice } from "../ui/notice";

interface SecretFormProps {
  action: string;
  submit: string;
  /** The field of the answer that is shown this once. */
  secret: "token" | "link";
  explanation: string;
  children?: ReactNode;
}

export function SecretForm({ action, submit, secret, explanation, children }: SecretFormProps) {
  const [shown, setShown] = useState<string>();

  async function send(values: FormValues, options: CallOptions) {
    setShown(undefined);
    setShown((await api<Record<typeof secret, string>>("POST", action, values, options))[secret]);
  }

  return (
    <div className="space-y-3">
      <Form send={send} submit={submit} clearsWhenDone>
        {children}
      </Form>
      {shown && <ShownOnce secret={shown} explanation={explanation} />}
    </div>
  );
}

export function ShownOnce({ secret, explanation }: { secret: string; explanation: string }) {
  return (
    <Notice tone="good" role="status">
      <label className="block">
        {explanation}
        <input
          readOnly
          value={secret}
          onFocus={({ target }) => target.select()}
          className="input mt-1 font-mono text-xs"
        />
      </label>
    </Notice>
  );
}
