import { DownloadButton, type DownloadProps } from "../forms/download-button";

interface PlanDownloadProps extends Omit<DownloadProps, "href"> {
  planId: string;
  options: Record<string, string | undefined>;
}

export function DownloadLink({ planId, options, ...button }: PlanDownloadProps) {
  const given = Object.entries(options).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return <DownloadButton href={`/api/v1/plans/${planId}/download?${new URLSearchParams(given)}`} {...button} />;
}
