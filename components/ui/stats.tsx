export interface Stat {
  label: string;
  value: string;
  detail?: string;
}

export function Stats({ stats }: { stats: Stat[] }) {
  return (
    <dl className="grid grid-cols-[repeat(auto-fit,minmax(8.5rem,1fr))] gap-x-4 gap-y-3">
      {stats.map(({ label, value, detail }) => (
        <div key={label} className="border-l-2 border-line pl-3">
          <dt className="text-xs font-medium text-muted">{label}</dt>
          <dd className="text-xl font-semibold tabular-nums">{value}</dd>
          {detail && <dd className="hint">{detail}</dd>}
        </div>
      ))}
    </dl>
  );
}
