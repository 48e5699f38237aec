import { usePlotArea, useYAxisScale } from "recharts";

const LINE_HEIGHT = 14;

/** Names each line at its end, moving names apart where lines end together. */
export function LineLabels({ ends }: { ends: { name: string; colour: string; value: number }[] }) {
  const area = usePlotArea();
  const heightOf = useYAxisScale();
  if (!area || !heightOf) return null;

  const wanted = ends.map((end) => ({ ...end, y: heightOf(end.value) ?? area.y })).sort((a, b) => a.y - b.y);
  const pushedDown = wanted.map((_, index) =>
    Math.max(...wanted.slice(0, index + 1).map(({ y }, above) => y + (index - above) * LINE_HEIGHT)),
  );
  const lowestFor = (index: number) => area.y + area.height - (wanted.length - 1 - index) * LINE_HEIGHT;
  return wanted.map(({ name, colour }, index) => (
    <text
      key={name}
      x={area.x + area.width + 7}
      y={Math.min(pushedDown[index]!, lowestFor(index))}
      dy="0.35em"
      fill={colour}
      fontSize={11}
      fontWeight={600}
    >
      {name}
    </text>
  ));
}
