import { rmSync } from "node:fs";
import { csvRows, PASSWORD } from "../support/client";
import { scratchFolder, startServer } from "../support/command";
import { button, download, expect, expectAccessible, test } from "./fixtures";

test("a new user goes from the first start to a downloaded plan", async ({ page }) => {
  const folder = scratchFolder();
  const server = await startServer({ POOLPLAN_DATA: folder });
  try {
    await page.goto(server.setupLink);
    await expectAccessible(page);
    await page.getByLabel("Organisation").fill("Test health department");
    await page.getByLabel("Email").fill("admin@example.org");
    await page.getByLabel("Password").fill("short");
    await button(page, "Create and sign in").click();
    await expect(page.getByLabel("Password")).toHaveAccessibleDescription(/Use 8 to 200 characters/);
    await page.getByLabel("Password").fill(PASSWORD);
    await button(page, "Create and sign in").click();

    await expect(page.getByRole("heading", { name: "Test health department" })).toBeVisible();
    await expectAccessible(page);
    await button(page, "Load the example").click();
    await page.getByLabel("Tests available").fill("120");
    await expect(page.getByText("Synthetic data").first()).toBeVisible();
    await expectAccessible(page);
    await button(page, "Make the plan").click();

    const answer = page.getByRole("region", { name: "The answer" });
    await expect(answer).toContainText(/Test \d+ of 500 people/);
    await expect(answer).toContainText(/averts \d+% more harm than testing one by one/);
    await page.getByText("How this was worked out").click();
    await expect(page.getByText("infections are independent")).toBeVisible();
    await expectAccessible(page);

    const rows = csvRows(await download(page, page.getByRole("link", { name: "Download CSV" })));
    expect(rows).toHaveLength(500);
    const tested = rows.filter(({ action }) => action !== "untested");
    await expect(answer).toContainText(`Test ${tested.length} of 500`);

    const pooled = rows.findLast(({ pool }) => pool);
    await page.getByRole("searchbox").fill(pooled.name);
    await button(page, "Find").click();
    await expect(page.getByRole("row", { name: pooled.id })).toContainText(`Pool ${pooled.pool}`);

    const planAddress = page.url();
    await button(page, "Sign out").click();
    await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
    await page.goto(server.setupLink);
    await expect(page.getByRole("heading", { name: "This link does not work" })).toBeVisible();

    await page.goto(planAddress);
    await page.getByLabel("Email").fill("Admin@Example.org");
    await page.getByLabel("Password").fill("not the password");
    await button(page, "Sign in").click();
    await expect(page.getByText("The email address or the password is wrong.")).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel("Password").fill(PASSWORD);
    await button(page, "Sign in").click();
    await expect(answer).toContainText(`Test ${tested.length} of 500`);
  } finally {
    await server.stop();
    rmSync(folder, { recursive: true });
  }
});
