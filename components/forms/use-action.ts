import { useRouter } from "next/navigation";
import { useRef, useState, useTransition } from "react";
import { problemFrom, type ApiError, type CallOptions, type Progress } from "./api";

/** One change at a time, with its progress and its problem. */
export function useAction() {
  const router = useRouter();
  const [isSending, setSending] = useState(false);
  const [isMoving, startMove] = useTransition();
  const [problem, setProblem] = useState<ApiError["problem"]>();
  const [progress, setProgress] = useState<Progress>();
  const current = useRef<AbortController>(undefined);

  /**
   * On success goes to `next`, where "{id}" stands for the answer's ID, or else shows this page afresh.
   * Resolves to whether it worked.
   */
  async function run(send: (options: CallOptions) => Promise<unknown>, next?: string): Promise<boolean> {
    if (current.current) return false;
    const { signal } = (current.current = new AbortController());
    setSending(true);
    setProblem(undefined);
    try {
      const answer = (await send({ signal, onProgress: setProgress })) as { id?: string } | null | undefined;
      startMove(() => {
        if (next) router.push(next.replace("{id}", answer?.id ?? ""));
        router.refresh();
      });
      return true;
    } catch (error) {
      if (!signal.aborted) setProblem(problemFrom(error));
      return false;
    } finally {
      current.current = undefined;
      setSending(false);
      setProgress(undefined);
    }
  }

  return { run, cancel: () => current.current?.abort(), isBusy: isSending || isMoving, problem, progress };
}
