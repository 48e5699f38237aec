import type { ReactNode } from "react";
import { Link } from "./link";

interface HeaderProps {
  title: string;
  /** The page above this one. */
  parent?: { href: string; label: string };
  detail?: ReactNode;
  children?: ReactNode;
}

export function PageHeader({ title, parent, detail, children }: HeaderProps) {
  return (
    <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0">
        {parent && (
          <Link href={parent.href} className="link inline-block min-h-6 max-w-full print:hidden">
            ← {parent.label}
          </Link>
        )}
        <h1>{title}</h1>
        {detail && <div className="mt-1 text-muted">{detail}</div>}
      </div>
      {children && <Actions>{children}</Actions>}
    </div>
  );
}

export function Actions({ children }: { children: ReactNode }) {
  return <div className="flex flex-wrap items-center gap-2 in-[td]:min-w-52 print:hidden">{children}</div>;
}

interface SectionProps {
  title: string;
  id?: string;
  detail?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Section({ title, id, detail, actions, className = "", children }: SectionProps) {
  return (
    <section id={id} aria-label={title} className={`card space-y-3 ${className}`}>
      <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-56">
          <h2>{title}</h2>
          {detail && <p className="mt-0.5 max-w-3xl text-muted">{detail}</p>}
        </div>
        {actions && <Actions>{actions}</Actions>}
      </div>
      {children}
    </section>
  );
}

export function Columns({ children }: { children: ReactNode }) {
  return <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">{children}</div>;
}

export function Disclosure({ summary, open, children }: { summary: string; open?: boolean; children: ReactNode }) {
  return (
    <details open={open} className="print:not-open:hidden">
      <summary className="min-h-6 w-fit font-medium text-accent">{summary}</summary>
      <div className="mt-3 space-y-4">{children}</div>
    </details>
  );
}

export function Empty({ children }: { children: ReactNode }) {
  return <p className="rounded-md border border-dashed border-line px-4 py-6 text-center text-muted">{children}</p>;
}

export function Facts({ facts }: { facts: { label: string; value: ReactNode }[] }) {
  return (
    <dl className="grid grid-cols-[minmax(0,auto)_minmax(50%,1fr)] gap-x-6 gap-y-1">
      {facts.map(({ label, value }) => (
        <div key={label} className="contents">
          <dt className="text-muted">{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Heads a run of cards. */
export function Topic({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <div className="break-after-avoid pt-2">
      <h2 className="text-lg">{title}</h2>
      {children && <p className="text-muted">{children}</p>}
    </div>
  );
}
