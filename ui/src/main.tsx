import "./kit/tokens.css";
import "./kit/kit.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./app/App";
import { closeWhenSaved } from "./app/Closing";
import { queries, refreshSites } from "./app/data";
import { logPageErrors } from "./app/pageErrors";
import { isTextField } from "./app/shortcuts";
import { noteAdding } from "./media/adding";
import { followDrag } from "./media/zones";
import { chooseFromMenu } from "./menubar/NativeMenus";
import { subscribe } from "./shell";
import { refreshAtPause } from "./writing/refreshAtPause";

logPageErrors();

// The web view's own menu offers Back and Reload, which mean nothing here.
document.addEventListener("contextmenu", (event) => {
  if (!isTextField(event.target) && getSelection()?.isCollapsed) event.preventDefault();
});

const root = document.getElementById("root");
if (!root) throw new Error("The page has no root element.");

// Subscribing first means that no change falls between a read and its event.
void subscribe((event) => {
  if (event.kind === "sites") void refreshSites();
  else if (event.kind === "store") refreshAtPause(event.site);
  else if (event.kind === "drag") followDrag(event.drag);
  else if (event.kind === "adding") noteAdding(event);
  else if (event.kind === "menu") chooseFromMenu(event.id);
  else void closeWhenSaved();
}).then(() => {
  createRoot(root).render(
    <StrictMode>
      <QueryClientProvider client={queries}>
        <App />
      </QueryClientProvider>
    </StrictMode>,
  );
});
