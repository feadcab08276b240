import { FolderPlus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { addMedia } from "./adding";
import type { Destination } from "./adding";

export function AddButtons({ to, many }: { to: Destination; many: boolean }): ReactNode {
  const { site } = useSite();
  const { data: overview } = useRead("media_overview", { site });
  if (overview?.can_upload === false) return <span className="muted">This account may not upload.</span>;
  return (
    <>
      {many && (
        <Button icon={FolderPlus} label="Add a folder" onClick={() => void addMedia(site, "folder", to)} />
      )}
      <Button icon={Plus} shortcut="N" onClick={() => void addMedia(site, "files", to)}>
        {many ? "Add files" : "Add a file"}
      </Button>
    </>
  );
}
