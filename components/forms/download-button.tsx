"use client";

import { useState, type MouseEvent, type ReactNode } from "react";
import { ProblemNotice } from "../ui/problem-notice";
import { ProgressBar } from "../ui/progress-bar";
import { problemFrom, type ApiError, type Progress } from "./api";
import { saveDownload } from "./save-download";

export interface DownloadProps {
  href: string;
  className?: string;
  children: ReactNode;
}

/** A plain link, which once the page is live also shows progress, and the reason if there is no file to be had. */
export function DownloadButton({ href, className = "", children }: DownloadProps) {
  const [work, setWork] = useState<AbortController>();
  const [progress, setProgress] = useState<Progress>();
  const [problem, setProblem] = useState<ApiError["problem"]>();

  async function onClick(event: MouseEvent) {
    event.preventDefault();
    if (work) return;
    const controller = new AbortController();
    setWork(controller);
    setProblem(undefined);
    await saveDownload(href, { signal: controller.signal, onProgress: setProgress }).catch(
      (error: unknown) => controller.signal.aborted || setProblem(problemFrom(error)),
    );
    setWork(undefined);
    setProgress(undefined);
  }

  return (
    <>
      <a download href={href} className={`button ${className}`} onClick={onClick}>
        {children}
      </a>
      {work && <ProgressBar progress={progress} onCancel={() => work.abort()} />}
      <ProblemNotice problem={problem} />
    </>
  );
}
