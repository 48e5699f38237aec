import Form from "next/form";

export function SearchBox({
  label,
  query,
  keep = [],
}: {
  label: string;
  query: Record<string, string>;
  keep?: string[];
}) {
  return (
    <Form
      action=""
      prefetch={false}
      scroll={false}
      role="search"
      aria-label={label}
      className="flex gap-2 print:hidden"
    >
      {keep.map((name) => query[name] && <input key={name} type="hidden" name={name} value={query[name]} />)}
      <input
        key={query.q}
        type="search"
        name="q"
        maxLength={200}
        defaultValue={query.q}
        aria-label={label}
        placeholder={label}
        className="input sm:w-60"
      />
      <button className="button">Find</button>
    </Form>
  );
}
