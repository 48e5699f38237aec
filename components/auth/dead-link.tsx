import { Doorway } from "../shell/doorway";
import { Link } from "../ui/link";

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
