import iconv from "iconv-lite";
import { button, chooseFile, expect, expectAccessible, test } from "./fixtures";

const MESSY = [
  "Kontakte Woche 12;;;;",
  "Kennung;Wer;Kontaktart;Beruf;Telefon",
  "007;Beispiel Müller;eng;Pflege;0123 456",
  "008;Beispiel Zwei;lose;Büro;0123 457",
  ";;;;",
  "008;Beispiel Drei;eng;Büro;0123 458",
  "010;Beispiel Vier;;Nurse;0123 459",
].join("\r\n");

test("a messy file goes through the mapping step, which is remembered for the next", async ({ page, admin }) => {
  await page.goto("/cohorts/new");
  await chooseFile(page, "week 12.csv", iconv.encode(MESSY, "windows-1252"));
  await expect(page.getByText("No ID, name or risk column was recognised.")).toBeVisible();
  await expect(button(page, /^Import/)).toBeDisabled();
  for (const [column, heading] of Object.entries({
    ID: "Kennung",
    Name: "Wer",
    Risk: "Kontaktart",
    Occupation: "Beruf",
  })) {
    await page.getByRole("combobox", { name: `${column} column`, exact: true }).selectOption(heading);
  }

  await expect(page.getByText('Rows 3 and 6: Unknown risk "eng".')).toBeVisible();
  await expect(page.getByText('Rows 4 and 6: Repeated ID "008".')).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Risk “eng” means").selectOption("high");
  await page.getByLabel("Risk “lose” means").selectOption("low");
  await page.getByLabel("Level where risk is blank").selectOption("average");
  await page.getByLabel("Level where harm is blank").selectOption("low");
  await page.getByText("What each value means").click();
  await page.getByLabel("Occupation “Pflege” means").selectOption("high");
  await page.getByLabel("ID on row 6").fill("009");
  await page.getByLabel("ID on row 6").press("Enter");
  await button(page, "Import 4 people").click();

  await expect(page.getByRole("heading", { name: "week 12" })).toBeVisible();
  const [cohort] = (await admin.get("cohorts")).items;
  const people = async () => (await admin.get(`cohorts/${cohort.id}/people`)).items;
  expect((await people()).map(({ id, name, risk, harm }) => [id, name, risk, harm])).toEqual([
    ["007", "Beispiel Müller", "high", "high"],
    ["008", "Beispiel Zwei", "low", "low"],
    ["009", "Beispiel Drei", "high", "low"],
    ["010", "Beispiel Vier", "average", "high"],
  ]);
  expect(JSON.stringify(await people())).not.toContain("0123");

  await page.getByRole("link", { name: "Add a file" }).click();
  await page.getByText("Or paste rows from a spreadsheet").click();
  await page
    .getByLabel("Pasted rows")
    .fill("Kennung\tWer\tKontaktart\tBeruf\tTelefon\n008\t\teng\tPflege\t\n011\tBeispiel Fünf\tlose\tPflege\t\n");
  await button(page, "Read these rows").click();
  await expect(page.getByRole("heading", { name: "1 new, 1 changed, 0 unchanged" })).toBeVisible();
  await expect(page.getByText("Risk: low → high")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Add to the cohort").click();
  await expect(page.getByText("5 people, last changed")).toBeVisible();
  expect((await people())[1]).toMatchObject({ id: "008", name: "Beispiel Zwei", risk: "high", harm: "high" });
});

test("a file that cannot be read says what to do, and bare numbers are asked about", async ({ page, admin }) => {
  await page.goto("/cohorts/new");
  await chooseFile(page, "list.pdf", "%PDF-1.7");
  await expect(page.getByText("This is a PDF.")).toBeVisible();

  await chooseFile(page, "list.csv", "id,risk,harm\nA1,1,high\nA2,3,low\n");
  await page.getByLabel("Numbers in the risk column are").selectOption("1-is-high");
  await button(page, "Import 2 people").click();
  await expect(page.getByText("2 people, last changed")).toBeVisible();
  const [{ id }] = (await admin.get("cohorts")).items;
  expect((await admin.get(`cohorts/${id}`)).counts).toMatchObject({ "high-high": 1, "low-low": 1 });
});
