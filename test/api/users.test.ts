import { beforeEach, expect, inject, test } from "vitest";
import { clientOf, newUser, PASSWORD, signIn } from "../support/client";
import { poolplan } from "../support/command";
import { everythingIn, sql } from "../support/postgres";

const app = inject("app");
const NEW_PASSWORD = "some other test words";
let admin, planner;

beforeEach(async () => {
  admin = await newUser(app);
  planner = await newUser(app, { role: "planner", organisation: admin.organisation });
});

const statusOf = async (client, path = "cohorts") => (await client.call("GET", path)).status;
const join = (link, password) =>
  clientOf(app.url).call("POST", "/api/join", { key: new URL(link).searchParams.get("key"), password });

test("a reset voids the password, sign-ins and tokens, and its link works once and not when expired", async () => {
  const browser = await signIn(app.url, planner.actor.email);
  const stale = await admin.post(`users/${planner.actor.id}/reset`);
  expect([await statusOf(browser), await statusOf(planner)]).toEqual([401, 401]);
  expect((await signIn(app.url, planner.actor.email)).cookie).toBeUndefined();
  await sql(app.databaseUrl, `UPDATE "PasswordLink" SET "expiresAt" = now() WHERE "userId" = $1`, [planner.actor.id]);
  expect((await join(stale.link, NEW_PASSWORD)).status).toBe(403);

  const { link } = await admin.post(`users/${planner.actor.id}/reset`);
  const uses = await Promise.all([join(link, NEW_PASSWORD), join(link, NEW_PASSWORD)]);
  expect(uses.map(({ status }) => status).sort()).toEqual([200, 403]);
  expect(await statusOf(await signIn(app.url, planner.actor.email, NEW_PASSWORD))).toBe(200);
});

test("a change of role and a deactivation take effect at once, for cookies and tokens", async () => {
  const both = [planner, await signIn(app.url, planner.actor.email)];
  const tryToPlan = () =>
    Promise.all(both.map(async (client) => (await client.call("DELETE", "settings/mapping")).status));
  expect(await tryToPlan()).toEqual([204, 204]);
  await admin.patch(`users/${planner.actor.id}`, { role: "viewer" });
  expect(await tryToPlan()).toEqual([403, 403]);
  await admin.patch(`users/${planner.actor.id}`, { isActive: false });
  expect(await tryToPlan()).toEqual([401, 401]);
});

test("the last administrator cannot be removed, even by two at the same moment", async () => {
  expect((await admin.call("PATCH", `users/${admin.actor.id}`, { isActive: false })).status).toBe(422);
  await admin.patch(`users/${planner.actor.id}`, { role: "admin" });
  const demote = (by, whom) => by.call("PATCH", `users/${whom.actor.id}`, { role: "viewer" });
  const answers = await Promise.all([demote(admin, planner), demote(planner, admin)]);
  expect(answers.filter(({ status }) => status === 204)).toHaveLength(1);
});

test("changing a password needs the present one, and ends the other sign-ins", async () => {
  const [here, elsewhere] = [await signIn(app.url, planner.actor.email), await signIn(app.url, planner.actor.email)];
  expect((await here.call("PUT", "account/password", { current: "a guess", password: NEW_PASSWORD })).status).toBe(422);
  await here.put("account/password", { current: PASSWORD, password: NEW_PASSWORD });
  expect([await statusOf(here), await statusOf(elsewhere)]).toEqual([200, 401]);
});

test("a sign-in lasts while it is used, and expires when idle", async () => {
  const browser = await signIn(app.url, planner.actor.email);
  const idle = (minutes) =>
    sql(
      app.databaseUrl,
      `UPDATE "Session" SET "lastSeenAt" = "lastSeenAt" - $2 * interval '1 minute' WHERE "userId" = $1`,
      [planner.actor.id, minutes],
    );
  const seen = [];
  for (const minutes of [20, 20, 31]) seen.push(await idle(minutes).then(() => statusOf(browser)));
  expect(seen).toEqual([200, 200, 401]);
});

test("a sign-in ends after 12 hours, however much it is used", async () => {
  const browser = await signIn(app.url, planner.actor.email);
  const age = `UPDATE "Session" SET "createdAt" = "createdAt" - $2 * interval '1 hour' WHERE "userId" = $1`;
  const seen = [];
  for (const hours of [11.9, 0.2])
    seen.push(await sql(app.databaseUrl, age, [planner.actor.id, hours]).then(() => statusOf(browser)));
  expect(seen).toEqual([200, 401]);
});

test("passwords, tokens and links are stored only as hashes, and a revoked token stops working", async () => {
  const { id, token } = await planner.post("tokens", { name: "Robot" });
  const { link } = await admin.post("users", { email: `new-${planner.actor.email}`, role: "lab" });
  const stored = JSON.stringify(await everythingIn(app.databaseUrl, admin.actor.organisationId));
  for (const secret of [PASSWORD, token, link.split("key=")[1]]) expect(stored).not.toContain(secret);
  expect(stored).toContain("$argon2id$");

  const robot = clientOf(app.url, { authorization: `Bearer ${token}` });
  expect(await statusOf(robot)).toBe(200);
  await planner.delete(`tokens/${id}`);
  expect(await statusOf(robot)).toBe(401);
});

test("cross-site writes are refused, and pages carry a strict policy with a fresh nonce", async () => {
  const browser = await signIn(app.url, planner.actor.email);
  const write = async (headers) => (await browser.call("DELETE", "settings/mapping", undefined, headers)).status;
  expect(await write({ origin: app.url })).toBe(204);
  for (const headers of [{ origin: "https://example.org" }, { origin: "null" }, { "sec-fetch-site": "cross-site" }])
    expect(await write(headers)).toBe(403);

  const policy = async () => (await browser.call("GET", "/")).headers.get("content-security-policy");
  expect(await policy()).toMatch(/script-src 'self' 'nonce-.*frame-ancestors 'none'/);
  expect(await policy()).not.toContain("unsafe");
  expect(await policy()).not.toBe(await policy());
});

test("a locked-out administrator recovers from the command line", async () => {
  const { email, id } = planner.actor;
  await admin.patch(`users/${id}`, { isActive: false });
  await Promise.all(Array.from({ length: 11 }, () => signIn(app.url, email, "a guess")));
  expect(
    (
      await poolplan(["user", "reset", email, "--admin"], {
        input: NEW_PASSWORD,
        env: { DATABASE_URL: app.databaseUrl },
      })
    ).code,
  ).toBe(0);
  expect(await statusOf(await signIn(app.url, email, NEW_PASSWORD), "users")).toBe(200);
  expect(await statusOf(planner), "an earlier token").toBe(401);
});
