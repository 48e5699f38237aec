import { Link } from "./link";

export interface Tab {
  href: string;
  label: string;
  isCurrent: boolean;
}

/** Links, so that each view has an address of its own. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }) {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-x-5 border-b border-line print:hidden">
      {tabs.map(({ href, label, isCurrent }) => (
        <Link
          key={href}
          href={href}
          scroll={false}
          aria-current={isCurrent ? "page" : undefined}
          className={`-mb-px border-b-2 py-2 font-medium ${isCurrent ? "border-accent text-accent" : "border-transparent text-muted hover:text-ink"}`}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}
