import Link from "next/link";
import { Doorway } from "../shell/doorway";

export function DeadLink({ advice }: { advice: string }) {
  return (
    <Doorway>
      <h1>This link does not work</h1>
      <p>
        It is incomplete, too old or has been used.{" "}
        <Link href="/sign-in" className="link">
          Sign in
        </Link>
        , or {advice}.
      </p>
    </Doorway>
  );
}
