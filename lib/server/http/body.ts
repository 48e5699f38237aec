import { badInput, checkFileSize, TooLargeError } from "../../input";
import { parseJson } from "../../json";
import { LIMITS } from "../../limits";
import type { Upload } from "../cohorts/import-cohort";

const MEGABYTE = 2 ** 20;

/** The length is checked as declared, and again as it arrives. */
export async function readBody(request: Request, limit: number, allowance = 0): Promise<Uint8Array<ArrayBuffer>> {
  const tooLarge = () =>
    new TooLargeError([
      {
        field: "",
        message: `The limit is ${limit / MEGABYTE} MB. Send less at a time, or delete the columns that are not needed.`,
      },
    ]);
  if (Number(request.headers.get("content-length")) > limit + allowance) throw tooLarge();
  const chunks: Uint8Array[] = [];
  let length = 0;
  const reader = request.body?.getReader();
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    if ((length += next.value.length) > limit + allowance) throw tooLarge();
    chunks.push(next.value);
  }
  return Buffer.concat(chunks);
}

export async function readJson(request: Request, limit = MEGABYTE): Promise<unknown> {
  const bytes = await readBody(request, limit);
  return bytes.length === 0 ? {} : parseJson(bytes);
}

export function isUpload(request: Request): boolean {
  return /^multipart\/form-data/i.test(request.headers.get("content-type") ?? "");
}

/** The form fields that hold JSON. The rest are plain text. */
const JSON_FIELDS = ["headerRow", "columns", "values", "corrections", "skipRows", "revision"];

export async function readUpload(request: Request): Promise<Upload> {
  const body = await readBody(request, LIMITS.fileBytes, MEGABYTE);
  const headers = { "content-type": request.headers.get("content-type") ?? "" };
  const form = await new Response(body, { headers }).formData().catch(() => {
    throw badInput("file", 'Send the file as multipart/form-data, in a field called "file".');
  });
  const files = form.getAll("file");
  if (files.length !== 1) throw badInput("file", "Choose one file.");
  const file = new Blob(files);
  checkFileSize(file.size);

  const entries = [...form].filter(([name, value]) => name !== "file" && value !== "");
  const fields = entries.map(([name, value]) => [name, JSON_FIELDS.includes(name) ? jsonField(name, value) : value]);
  return { file: new Uint8Array(await file.arrayBuffer()), fields: Object.fromEntries(fields) };
}

function jsonField(name: string, value: FormDataEntryValue): unknown {
  try {
    return JSON.parse(String(value));
  } catch {
    throw badInput(name, "Give this field as JSON.");
  }
}
