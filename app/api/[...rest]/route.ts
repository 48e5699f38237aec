import { openRoute } from "@/lib/server/http/route";
import { Refusal } from "@/lib/server/problems";

const noSuchRoute = openRoute(() => {
  throw new Refusal(404, "There is no such route. /api/v1/openapi.json lists them all.");
});

export { noSuchRoute as DELETE, noSuchRoute as GET, noSuchRoute as PATCH, noSuchRoute as POST, noSuchRoute as PUT };
