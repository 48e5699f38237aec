import { useEffect, useEffectEvent, useRef, useState } from "react";
import { problemFrom, type ApiError, type CallOptions, type Progress } from "./api";

interface Outcome<Answer> {
  question: unknown;
  answer?: Answer;
  problem?: ApiError["problem"];
}

const CANCELLED = { status: 409, detail: "This was cancelled." };

/**
 * Asks the server whenever `question` changes. One request is in flight at a time, and questions that were overtaken
 * meanwhile are never sent. `answer` is only ever for the present question; `earlier` is the last that came.
 */
export function useAnswer<Answer>(question: unknown, ask: (options: CallOptions) => Promise<Answer>) {
  const [outcome, setOutcome] = useState<Outcome<Answer>>();
  const [earlier, setEarlier] = useState<Answer>();
  const [progress, setProgress] = useState<Progress>();
  const inFlight = useRef<AbortController>(undefined);
  const isCurrent = outcome !== undefined && outcome.question === question;

  const send = useEffectEvent(async () => {
    const { signal } = (inFlight.current = new AbortController());
    const result: Outcome<Answer> = { question };
    try {
      result.answer = await ask({ signal, onProgress: setProgress });
      setEarlier(result.answer);
    } catch (error) {
      if (signal.aborted && signal.reason !== CANCELLED) return;
      result.problem = signal.aborted ? CANCELLED : problemFrom(error);
    }
    inFlight.current = undefined;
    setProgress(undefined);
    setOutcome(result);
  });

  useEffect(() => {
    if (!isCurrent && !inFlight.current) void send();
  }, [question, outcome, isCurrent]);

  useEffect(
    () => () => {
      inFlight.current?.abort();
      inFlight.current = undefined;
    },
    [],
  );

  const { answer, problem } = isCurrent ? outcome : ({} as Partial<Outcome<Answer>>);
  return {
    answer,
    problem,
    earlier,
    progress,
    isWaiting: !isCurrent,
    cancel: () => inFlight.current?.abort(CANCELLED),
    retry: () => setOutcome(undefined),
  };
}

export type Asking = Omit<ReturnType<typeof useAnswer>, "answer" | "earlier">;
