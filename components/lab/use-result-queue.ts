import { useRouter } from "next/navigation";
import { useRef, useState, useTransition } from "react";
import type { SentReport } from "@/lib/lab/reports";
import type { ResultsAnswer } from "@/lib/server/lab/record-results";
import { api, problemFrom, type ApiError } from "../forms/api";
import { useLeaveWarning } from "../forms/use-leave-warning";

export interface Refused {
  report: SentReport;
  problem: ApiError["problem"];
}

export function describeReport({ code, person, plate, well, result }: SentReport): string {
  return `${code ?? person ?? `Plate ${plate}, well ${well}`}: ${result}`;
}

/** Sends results in the order given, however fast they are typed or scanned. A refusal stays until it is dismissed. */
export function useResultQueue(planId: string) {
  const router = useRouter();
  const [, startRefresh] = useTransition();
  const [sending, setSending] = useState<SentReport[]>([]);
  const [refused, setRefused] = useState<Refused[]>([]);
  const [lastSaid, setLastSaid] = useState("");
  const queue = useRef(Promise.resolve());
  useLeaveWarning(sending.length > 0);

  async function deliver(report: SentReport) {
    try {
      const { stored } = await api<ResultsAnswer>("POST", `/api/v1/plans/${planId}/results`, { results: [report] });
      setLastSaid(`${describeReport(report)} ${stored > 0 ? "was stored" : "was already stored, so nothing changed"}.`);
    } catch (error) {
      const problem = problemFrom(error);
      const detail = problem.errors?.map(({ message }) => message).join(" ") ?? problem.detail;
      setLastSaid("");
      setRefused((earlier) => [...earlier, { report, problem: { ...problem, detail } }]);
      // A refresh that fails would reload the page, and lose the refusal.
      if (![409, 422].includes(problem.status)) return setSending((all) => all.filter((other) => other !== report));
    }
    // The well shows as being saved until the page has caught up.
    startRefresh(() => {
      router.refresh();
      setSending((all) => all.filter((other) => other !== report));
    });
  }

  function send(report: SentReport) {
    setSending((all) => [...all, report]);
    queue.current = queue.current.then(() => deliver(report));
  }

  return {
    send,
    sending,
    refused,
    lastSaid,
    dismiss: (done: Refused) => setRefused((all) => all.filter((other) => other !== done)),
  };
}
