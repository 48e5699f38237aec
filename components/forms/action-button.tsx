"use client";

import type { ReactNode } from "react";
import { ProblemNotice } from "../ui/problem-notice";
import { ProgressBar } from "../ui/progress-bar";
import { api, type Method } from "./api";
import { useAction } from "./use-action";
import { useHydrated } from "./use-hydrated";

export interface ActionProps {
  action: string;
  method?: Method;
  body?: object;
  /** Where to go afterwards. "{id}" stands for the answer's ID. */
  next?: string;
  className?: string;
  children: ReactNode;
}

export function ActionButton({ action, method = "POST", body, next, className = "", children }: ActionProps) {
  const { run, cancel, isBusy, problem, progress } = useAction();
  const isHydrated = useHydrated();
  return (
    <>
      <button
        type="button"
        className={`button ${className}`}
        disabled={!isHydrated || isBusy}
        aria-busy={isBusy}
        onClick={() => run((options) => api(method, action, body, options), next)}
      >
        {children}
        {isBusy && "…"}
      </button>
      {progress && <ProgressBar progress={progress} onCancel={cancel} />}
      <ProblemNotice problem={problem} />
    </>
  );
}
