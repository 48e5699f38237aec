import { Field } from "../forms/fields";

export function NewPasswordField({ label = "Password" }: { label?: string }) {
  return (
    <Field
      name="password"
      label={label}
      type="password"
      autoComplete="new-password"
      required
      hint="At least 8 characters. A few unrelated words work well."
    />
  );
}
