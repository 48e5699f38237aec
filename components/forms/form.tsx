"use client";

import { useEffect, useRef, useState, type FormEvent, type ReactNode } from "react";
import { ProblemNotice } from "../ui/problem-notice";
import { ProgressBar } from "../ui/progress-bar";
import { api, type CallOptions, type Method } from "./api";
import { FaultsContext, isFaultOf } from "./faults";
import { readForm, type FormValues } from "./read-form";
import { useAction } from "./use-action";
import { useHydrated } from "./use-hydrated";

type Target =
  { action: string; method?: Method } | { send(values: FormValues, options: CallOptions): Promise<unknown> };

type FormProps = Target & {
  submit: string;
  /** Where to go afterwards. "{id}" stands for the answer's ID. */
  next?: string;
  /** What to say afterwards, where the user stays. */
  done?: string;
  clearsWhenDone?: boolean;
  /** Values that are sent and not shown. */
  fixed?: FormValues;
  /** Shown beside the button. */
  aside?: ReactNode;
  children: ReactNode;
};

/** Its fields are uncontrolled, so a refusal leaves everything as it was typed. */
export function Form({ submit, next, done, clearsWhenDone, fixed, aside, children, ...target }: FormProps) {
  const { run, cancel, isBusy, problem, progress } = useAction();
  const [isDone, setDone] = useState(false);
  const [names, setNames] = useState<string[]>([]);
  const isHydrated = useHydrated();
  const element = useRef<HTMLFormElement>(null);

  useEffect(() => {
    const invalid = element.current?.querySelectorAll<HTMLElement>("[aria-invalid=true]") ?? [];
    for (const control of invalid) control.closest("details")?.setAttribute("open", "");
    invalid[0]?.focus();
  }, [problem]);

  async function onSubmit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = event.currentTarget;
    const values = { ...fixed, ...readForm(form) };
    setNames([...form.querySelectorAll<HTMLElement>("[data-faults]")].map((control) => control.dataset.faults!));
    setDone(false);
    const worked = await run(
      (options) =>
        "send" in target ? target.send(values, options) : api(target.method ?? "POST", target.action, values, options),
      next,
    );
    setDone(worked);
    if (worked && clearsWhenDone) form.reset();
  }

  const faults = problem?.errors ?? [];
  const homeless = faults.filter((fault) => !names.some((name) => isFaultOf(name, fault)));
  const detail =
    homeless.map(({ message }) => message).join("\n") || "Nothing was saved. Correct what is marked, and try again.";

  return (
    <form
      ref={element}
      method="post"
      noValidate
      onSubmit={onSubmit}
      onInput={() => setDone(false)}
      className="space-y-4"
    >
      <FaultsContext value={faults}>{children}</FaultsContext>
      <ProblemNotice problem={problem && faults.length > 0 ? { ...problem, detail } : problem} />
      <div className="flex flex-wrap items-center gap-3">
        <button className="button button-primary" disabled={!isHydrated || isBusy}>
          {submit}
        </button>
        {aside}
        <p role="status" className="font-medium text-good">
          {isDone && !isBusy && done}
        </p>
      </div>
      {isBusy && <ProgressBar progress={progress} onCancel={cancel} />}
    </form>
  );
}
