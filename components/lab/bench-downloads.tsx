"use client";

import { useState } from "react";
import { Checkbox } from "../forms/fields";
import { DownloadLink } from "../plan/download-link";
import { Choice } from "../ui/choice";
import { Section } from "../ui/layout";

const FILES = {
  pdf: ["PDF pack", "A summary, the collection list by site, the worksheets and the plate maps."],
  labels: ["Barcode labels", "Code 128 for specimens and pools, on Avery L7160 (A4) or 5160 (Letter). Print at 100%."],
  transfers: [
    "Transfer list",
    "For a pooling robot, as CSV: source rack and well, destination rack and well, microlitres.",
  ],
  gwl: [
    "Tecan worklist",
    "The same transfers as .gwl. It has not been run on an instrument, so try it with water first.",
  ],
  wells: ["Result sheet", "One CSV row a well, to fill in and read back."],
};

export function BenchDownloads({ planId, lab, isListed }: { planId: string; lab?: string; isListed: boolean }) {
  const [options, setOptions] = useState({ round: "first", paper: "a4", names: "true" });
  return (
    <Section
      title="Take it to the bench"
      detail={!isListed && "This cohort was given as counts, so these use numbered placeholders."}
    >
      <div className="grid grid-cols-2 items-end gap-3 sm:grid-cols-3">
        <Choice
          label="Round"
          value={options.round}
          options={[
            ["first", "First tests"],
            ["retest", "Waiting retests"],
          ]}
          onChange={(round) => setOptions({ ...options, round: round! })}
        />
        <Choice
          label="Paper"
          value={options.paper}
          options={[
            ["a4", "A4"],
            ["letter", "Letter"],
          ]}
          onChange={(paper) => setOptions({ ...options, paper: paper! })}
        />
        <div className="pb-1.5">
          <Checkbox
            label="Leave names off"
            checked={options.names === "false"}
            onChange={({ target }) => setOptions({ ...options, names: String(!target.checked) })}
          />
        </div>
      </div>
      <ul className="divide-y divide-line">
        {Object.entries(FILES).map(([format, [name, detail]]) => (
          <li key={format} className="flex flex-wrap items-center gap-x-3 gap-y-1 py-2">
            <p className="flex-1 basis-48 text-muted">{detail}</p>
            <DownloadLink
              planId={planId}
              options={{ ...options, format, lab, placeholders: isListed ? undefined : "true" }}
              className={`w-36 ${format === "pdf" ? "button-primary" : ""}`}
            >
              {name}
            </DownloadLink>
          </li>
        ))}
      </ul>
    </Section>
  );
}
