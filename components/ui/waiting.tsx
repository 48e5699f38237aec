import type { Asking } from "../forms/use-answer";
import { ProblemNotice } from "./problem-notice";
import { ProgressBar } from "./progress-bar";

interface StatusProps {
  what: string;
  asking: Asking;
}

/** How a question to the server is getting on. It shows nothing once there is an answer. */
export function AskingStatus({ what, asking: { isWaiting, progress, problem, cancel, retry } }: StatusProps) {
  if (isWaiting) return <ProgressBar progress={progress ?? { stage: `Working out ${what}` }} onCancel={cancel} />;
  if (!problem) return null;
  // The same question would only be refused again.
  const isRefused = [413, 422].includes(problem.status);
  return (
    <div className="w-full space-y-3">
      <ProblemNotice problem={problem} />
      {!isRefused && (
        <button type="button" className="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

/** Holds the place of something that the server is still working out, or could not. */
export function Waiting(props: StatusProps) {
  return (
    <div className="card flex min-h-40 items-center">
      <AskingStatus {...props} />
    </div>
  );
}
