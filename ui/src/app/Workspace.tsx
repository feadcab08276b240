import { useMemo } from "react";
import type { ReactNode } from "react";
import { SiteMap } from "../assignment/SiteMap";
import { Changes } from "../changes/Changes";
import { ConflictScreen } from "../changes/ConflictScreen";
import { SampleBanner } from "../connect/Sample";
import { SignInBanner, SignInDialog } from "../connect/SignIn";
import { DesignScreen } from "../design/DesignScreen";
import { Records } from "../list/Records";
import { MediaLayer } from "../media/MediaLayer";
import { MediaScreen } from "../media/MediaScreen";
import { ATTACHMENT } from "../media/pictures";
import { MenusScreen } from "../menus/MenusScreen";
import { useIsSheet } from "../sheet/ModeSwitch";
import { SheetScreen } from "../sheet/SheetScreen";
import { asProblem } from "../shell";
import type { SiteState } from "../shell";
import { Sidebar } from "../sidebar/Sidebar";
import { SiteSwitcher } from "../sidebar/SiteSwitcher";
import { BrokenStore } from "../site/BrokenStore";
import { FirstPull } from "../site/FirstPull";
import { SiteScreen } from "../site/SiteScreen";
import { WidgetsScreen } from "../widgets/WidgetsScreen";
import { useRead } from "./data";
import { useNavigation } from "./navigation";
import { SiteContext, shownType, useSite } from "./site";
import { SiteActions } from "./SiteActions";

export function Workspace({ state, sites }: { state: SiteState; sites: SiteState[] }): ReactNode {
  const site = state.info.name;
  const { data: schema, error: schemaError } = useRead("schema", { site });
  const { data: summary, error: summaryError } = useRead("summary", { site });
  const signingIn = useNavigation((navigation) => navigation.dialog === "sign-in");
  const failure = schemaError ?? summaryError;
  const problem = failure ? asProblem(failure) : state.outcome?.problem;
  const broken = problem && (failure || problem.kind === "store_damaged") ? problem : null;
  const open = useMemo(
    () => schema && summary && { ...state, site, schema, summary },
    [state, site, schema, summary],
  );

  return (
    <SiteContext.Provider value={open ?? null}>
      <div className="workspace">
        <aside className="sidebar" aria-label="Site">
          <SiteSwitcher info={state.info} title={schema?.title} sites={sites} />
          {open && !broken && <Sidebar />}
        </aside>
        <main className="stage">
          {broken && <BrokenStore info={state.info} problem={broken} />}
          {open && !broken && (
            <>
              <SampleBanner />
              <SignInBanner />
              <Screen />
              <MediaLayer />
              <SiteActions />
              {signingIn && <SignInDialog />}
            </>
          )}
        </main>
      </div>
    </SiteContext.Provider>
  );
}

function Screen(): ReactNode {
  const view = useNavigation((navigation) => navigation.view);
  const { schema } = useSite();
  const isSheet = useIsSheet();
  switch (view.screen) {
    case "changes":
      return <Changes />;
    case "conflict":
      return <ConflictScreen type={view.type} recordKey={view.key} />;
    case "design":
      return <DesignScreen open={view.open} />;
    case "menus":
      return <MenusScreen open={view.open} />;
    case "widgets":
      return <WidgetsScreen open={view.open} />;
    case "map":
      return <SiteMap type={view.type} openKey={view.key} />;
    case "site":
      return <SiteScreen />;
    case "records": {
      const type = shownType(schema, view.type);
      if (type && isSheet(type)) return <SheetScreen key={type.name} type={type} openKey={view.key} />;
      if (type?.name === ATTACHMENT) return <MediaScreen type={type} openKey={view.key} />;
      return type ? <Records key={type.name} type={type} openKey={view.key} /> : <FirstPull />;
    }
  }
}
