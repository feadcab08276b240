import "./app.css";
import type { ReactNode } from "react";
import { ConnectDialog, Welcome } from "../connect/Connect";
import { Help } from "../help/Help";
import { Failure } from "../kit/Callout";
import { Toasts } from "../kit/Toasts";
import { NativeMenus } from "../menubar/NativeMenus";
import { Palette } from "../palette/Palette";
import { AppActions } from "./AppActions";
import { Closing } from "./Closing";
import { useRead } from "./data";
import { useNavigation } from "./navigation";
import { Workspace } from "./Workspace";

export function App(): ReactNode {
  const { data: sites, error } = useRead("sites", {});
  const chosen = useNavigation((state) => state.site);
  const dialog = useNavigation((state) => state.dialog);
  const open = sites?.find(({ info }) => info.name === chosen) ?? sites?.[0];
  return (
    <>
      {sites && open && <Workspace key={open.info.name} state={open} sites={sites} />}
      {sites?.length === 0 && <Welcome />}
      {!sites && error && (
        <main className="centered">
          <Failure error={error} />
        </main>
      )}
      {dialog === "connect" && <ConnectDialog />}
      <AppActions site={open?.info.name} sites={sites ?? []} />
      <Palette site={open?.info.name} sites={sites ?? []} />
      <Help />
      <NativeMenus site={open?.info.name} />
      <Closing />
      <Toasts />
    </>
  );
}
