import { PARSERS, type ValueKind } from "./typed-values";

export type FormValues = Record<string, unknown>;

/** Builds a request's body from fields named by their path in it, such as "assay.sensitivity" or "labs[0].wells". */
export function readForm(form: HTMLFormElement): FormValues {
  const values: FormValues = {};
  for (const control of form.querySelectorAll<HTMLInputElement | HTMLSelectElement>("input[name], select[name]")) {
    if (control.disabled) continue;
    const keys = control.name.split(/\]?[.[]|\]/).filter(Boolean);
    const key = keys.at(-1)!;
    const parent = keys
      .slice(0, -1)
      .reduce((inner, step, index) => (inner[step] ??= /^\d+$/.test(keys[index + 1]!) ? [] : {}) as FormValues, values);

    if (control.type === "checkbox") {
      const { checked } = control as HTMLInputElement;
      // Boxes with values make a list of those that are ticked.
      parent[key] = control.hasAttribute("value")
        ? [...((parent[key] as string[]) ?? []), ...(checked ? [control.value] : [])]
        : checked;
    } else {
      const typed = control.type === "password" ? control.value : control.value.trim();
      // A null is refused with the field's own message, where leaving it out would silently bring in a default.
      if (typed === "" && control.required) parent[key] = null;
      if (typed !== "") parent[key] = PARSERS[(control.dataset.kind ?? "text") as ValueKind](typed);
    }
  }
  return values;
}
