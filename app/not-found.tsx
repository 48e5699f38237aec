import { Doorway } from "@/components/shell/doorway";
import { NotFound } from "@/components/shell/not-found";

export default function NoSuchAddress() {
  return (
    <Doorway>
      <NotFound />
    </Doorway>
  );
}
