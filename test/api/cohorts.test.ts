import { beforeEach, expect, inject, test } from "vitest";
import { newUser, upload } from "../support/client";
import { syntheticPeople } from "../support/cohorts";

let admin;
beforeEach(async () => (admin = await newUser(inject("app"))) && undefined);

const peopleIn = async ({ id }) => (await admin.get(`cohorts/${id}/people?pageSize=1000`)).items;

test("an import says how many it read, and one bad row stores nothing", async () => {
  const file = "id,risk,harm\nA,high,\nB,,low\n";
  const refused = await admin.call("POST", "cohorts", upload(file, { name: "Ward", blankHarm: "low" }));
  expect(refused).toMatchObject({ status: 422, body: { errors: [{ field: "row 3" }] } });
  expect((await admin.get("cohorts")).total).toBe(0);

  const stored = await admin.call(
    "POST",
    "cohorts",
    upload(file, { name: "Ward", blankHarm: "low", blankRisk: "average" }),
  );
  expect(stored).toMatchObject({ status: 201, body: { people: 2 } });
  expect((await admin.get(`cohorts/${stored.body.id}`)).counts).toMatchObject({ "high-low": 1, "average-low": 1 });
});

test("a file past the limit is refused, and the limit is named", async () => {
  const response = await admin.call("POST", "cohorts", upload(Buffer.alloc(50 * 2 ** 20 + 1, "a"), { name: "Large" }));
  expect(response).toMatchObject({ status: 413, body: { detail: expect.stringContaining("50 MB") } });
});

test.each([
  [{ counts: { "low-low": 1 } }, "name"],
  [{ name: "x\0y", counts: { "low-low": 1 } }, "name"],
  [{ name: "Ward", counts: {} }, "counts"],
  [{ name: "Ward", counts: { "low-low": 10_000_000, "high-low": 1 } }, "counts"],
  [{ name: "Ward", counts: { lowlow: 1 } }, "counts.lowlow"],
  [{ name: "Ward", people: [{ id: "A", risk: 21, harm: "low" }] }, "people[0].risk"],
])("%j is refused at %s", async (body, field) => {
  expect((await admin.call("POST", "cohorts", body)).body.errors[0].field).toBe(field);
});

test("lists are paged and searched", async () => {
  for (const name of ["North", "South", "north_east"]) await admin.post("cohorts", { name, counts: { "low-low": 1 } });
  const names = async (query) => (await admin.get(`cohorts?${query}`)).items.map(({ name }) => name);
  expect(await names("pageSize=2")).toEqual(["north_east", "South"]);
  expect(await names("pageSize=2&page=2")).toEqual(["North"]);
  expect(await names("q=NORTH")).toEqual(["north_east", "North"]);
  expect(await names("q=_")).toEqual(["north_east"]);
  expect((await admin.call("GET", "cohorts?page=0")).status).toBe(422);
});

test("people can swap IDs, and a change against an old revision is refused", async () => {
  const [one, two, three] = syntheticPeople(3);
  const cohort = await admin.post("cohorts", { name: "Ward", people: [one, two, three] });
  const replace = [
    { id: "S1", with: { ...one, id: "S2" } },
    { id: "S2", with: { ...two, id: "S1", risk: 1e-7 } },
  ];
  await admin.patch(`cohorts/${cohort.id}`, { revision: 1, replace, remove: ["S3"] });
  expect(await peopleIn(cohort)).toMatchObject([
    { id: "S2", name: one.name },
    { id: "S1", risk: 1e-7 },
  ]);

  expect((await admin.call("PATCH", `cohorts/${cohort.id}`, { revision: 1, add: [three] })).status).toBe(409);
  expect((await admin.call("PATCH", `cohorts/${cohort.id}`, { name: "Lost", add: [one] })).status).toBe(422);
  expect(await admin.get(`cohorts/${cohort.id}`)).toMatchObject({ name: "Ward", people: 2 });
});

test("people added at the same moment are all kept", async () => {
  const [first, ...rest] = syntheticPeople(7);
  const cohort = await admin.post("cohorts", { name: "Ward", people: [first] });
  await Promise.all(rest.map((person) => admin.patch(`cohorts/${cohort.id}`, { add: [person] })));
  expect((await admin.get(`cohorts/${cohort.id}`)).people).toBe(7);
  expect(await peopleIn(cohort)).toHaveLength(7);
});

test("a file is added by ID, and blanks or generated IDs overwrite nobody", async () => {
  const cohort = await admin.post(
    "cohorts",
    upload("id,name,risk,harm,site\nA,One,high,high,North\n,Two,low,low,\nC,Three,low,low,", { name: "Ward" }),
  );
  const file = "id,name,risk,harm\nA,,,\n,Four,low,low\nC,Three,high,";
  const blanks = { blankRisk: "low", blankHarm: "average" };
  const preview = (content) => admin.post("cohorts/preview", upload(content, { cohortId: cohort.id }));
  expect((await preview(`${file}\nE,Five,,low`)).faults).toMatchObject([{ kind: "blank", rows: [5] }]);
  const { merge } = await preview(file);
  expect(merge).toMatchObject({ addedCount: 1, unchanged: 1, changed: [{ fields: ["risk"] }] });
  expect(await peopleIn(cohort)).toHaveLength(3);

  await admin.post(`cohorts/${cohort.id}/import`, upload(file, blanks));
  expect((await peopleIn(cohort)).map(({ name, risk, harm, site }) => [name, risk, harm, site].join())).toEqual([
    "One,high,high,North",
    "Two,low,low,",
    "Three,high,low,",
    "Four,low,low,",
  ]);
});

test("the organisation's own occupation table sets harm", async () => {
  await admin.put("settings/occupations", { occupations: [{ words: "teacher", harm: "average" }] });
  const cohort = await admin.post(
    "cohorts",
    upload("id,risk,job\nA,low,Music teacher\nB,low,Nurse", { name: "Ward", blankHarm: "low" }),
  );
  expect((await peopleIn(cohort)).map(({ harm }) => harm)).toEqual(["average", "low"]);
});

test("a copy of the example is still marked as synthetic", async () => {
  const example = await admin.post("cohorts/example");
  const copy = await admin.post(`cohorts/${example.id}/copy`);
  expect(copy).toMatchObject({ isSynthetic: true, people: 500 });
  expect(await peopleIn(copy)).toEqual(await peopleIn(example));
});

test("a barcode that the cohort already has is a fault of its row, in the preview too", async () => {
  const cohort = await admin.post("cohorts", upload("id,risk,harm,barcode\nA,low,low,T1", { name: "Ward" }));
  const file = "id,risk,harm,barcode\nB,low,low,T1";
  expect((await admin.post("cohorts/preview", upload(file, { cohortId: cohort.id }))).faults).toMatchObject([
    { rows: [2], column: "barcode" },
  ]);
  expect((await admin.call("POST", `cohorts/${cohort.id}/import`, upload(file))).body.errors).toMatchObject([
    { field: "row 2" },
  ]);
});

test("absurd input is refused, and is no failure of the server", async () => {
  expect((await admin.call("POST", "cohorts", `{"name":${"[".repeat(20_000)}${"]".repeat(20_000)}}`)).status).toBe(422);
  expect((await admin.call("GET", "audit?from=0000-01-01")).status).toBe(422);
});

test("awkward text is stored exactly, in a cohort and in its plan", async () => {
  const people = ["NULL", '{"a",b}', "back\\slash\\", "two\nlines", "$1 ' 😀"].map((text) => ({
    id: text,
    name: text,
    risk: 0.1 + 0.2,
    harm: 1e-7,
  }));
  const cohort = await admin.post("cohorts", { name: "Ward", people });
  const plan = await admin.post(`cohorts/${cohort.id}/plans`, { capacity: 2 });
  expect((await admin.get(`plans/${plan.id}/people`)).items).toMatchObject(people);
});
