import type { ComponentProps } from "react";
import { ProblemNotice } from "./problem-notice";
import { ProgressBar } from "./progress-bar";

/** Holds the place of something that the server is still working out, or could not. */
export function Waiting({ what, problem }: { what: string } & ComponentProps<typeof ProblemNotice>) {
  return (
    <div className="card flex min-h-40 items-center">
      {problem ? <ProblemNotice problem={problem} /> : <ProgressBar progress={{ stage: `Working out ${what}` }} />}
    </div>
  );
}
