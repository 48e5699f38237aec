import type { Command } from "commander";
import type { Person } from "../cohort/person";
import { printJson } from "./files";
import { readPeople, takesLineList, type LineListFlags } from "./line-list";

export function defineRead(program: Command): void {
  takesLineList(program.command("read"))
    .description("print how a line list is understood, as JSON")
    .action(async (file: string, flags: LineListFlags) => {
      const { people, notes } = await readPeople(file, flags);
      printJson({ people: people.map(withoutEmptyDetails), notes });
    });
}

function withoutEmptyDetails({ id, name, risk, harm, ...details }: Person) {
  const stated = Object.entries(details).filter(
    ([field, value]) => value || (field === "symptomatic" && value === false),
  );
  return { id, name, risk, harm, ...Object.fromEntries(stated) };
}
