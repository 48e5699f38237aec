import { Link } from "../ui/link";

export function NotFound() {
  return (
    <div className="space-y-3">
      <h1>There is nothing here</h1>
      <p>
        It may have been deleted, or the address may be mistyped.{" "}
        <Link href="/" className="link">
          Go to the home page
        </Link>
        .
      </p>
    </div>
  );
}
