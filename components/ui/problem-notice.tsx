import { Notice } from "./notice";

export function ProblemNotice({ problem }: { problem?: { status: number; detail: string } }) {
  if (!problem) return null;
  return (
    <Notice tone="danger" role="alert" className="w-full whitespace-pre-line">
      {problem.status === 401 ? (
        <>
          You have been signed out.{" "}
          <a href="/sign-in" target="_blank" className="underline">
            Sign in in a new tab
          </a>
          , then try again here. Nothing that you typed is lost.
        </>
      ) : (
        problem.detail
      )}
    </Notice>
  );
}
