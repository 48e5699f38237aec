import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { newUser, PASSWORD, signIn } from "../support/client";

export { expect };

export const test = base.extend({
  app: [({}, provide) => provide(JSON.parse(process.env.SHARED_APP)), { scope: "worker" }],

  baseURL: ({ app }, provide) => provide(app.url),

  /** Fails the test on a script error, a breach of the content security policy or a request to another host. */
  page: async ({ page }, provide) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => /^https?:\/\/(?!127\.0\.0\.1)/.test(request.url()) && faults.push(request.url()));
    await provide(page);
    expect(faults).toEqual([]);
  },

  /** The administrator of a new organisation, signed in on `page`, with an API client for setting things up. */
  admin: async ({ app, page }, provide) => {
    const user = await newUser(app);
    await actAs(page, app, user);
    await provide(user);
  },
});

export async function actAs(page, app, user) {
  const [name, value] = (await signIn(app.url, user.actor.email, PASSWORD)).cookie.split("=");
  await page.context().addCookies([{ name, value, url: app.url }]);
}

export function button(within, name) {
  return within.getByRole("button", { name, exact: typeof name === "string" });
}

export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return readFileSync(await file.path());
}

export async function chooseFile(page, name, content) {
  const input = page.locator("input[type=file]");
  await expect(input).toBeEnabled();
  await input.setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

/** No violation of WCAG 2.2 AA that axe can find, and no sideways scrolling on a phone. */
export async function expectAccessible(page) {
  await expect(page).toHaveTitle(/PoolPlan/);
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const { violations } = await new AxeBuilder({ page }).withTags(tags).setLegacyMode().analyze();
  expect(
    violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).slice(0, 3)}`),
    page.url(),
  ).toEqual([]);

  const laptop = page.viewportSize();
  await page.setViewportSize({ width: 360, height: 740 });
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth), page.url())
    .toBeLessThanOrEqual(360);
  await page.setViewportSize(laptop);
}
