import "./sidebar.css";
import { Check, ChevronsUpDown, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useRead } from "../app/data";
import { showDialog, showSite } from "../app/navigation";
import { Menu, MenuItem } from "../kit/Menu";
import { hostOf } from "../kit/words";
import type { SiteInfo, SiteState } from "../shell";

export function SiteSwitcher({
  info,
  title,
  sites,
}: {
  info: SiteInfo;
  title?: string;
  sites: SiteState[];
}): ReactNode {
  const name = title?.length ? title : info.name;
  const place = info.sample ? "Sample site" : hostOf(info.url);
  return (
    <Menu
      label={`${name} ${place}: switch or add a site`}
      className="site-switcher"
      button={
        <>
          {/* WebKit does not redraw the letter when only the attribute changes. */}
          <span key={name} className="site-initial" data-initial={Array.from(name)[0]} />
          <span className="spacer">
            <strong className="clip">{name}</strong> <span className="muted small clip">{place}</span>
          </span>
          <ChevronsUpDown aria-hidden />
        </>
      }
    >
      {sites.map(({ info: other }) => (
        <MenuItem
          key={other.name}
          icon={other.name === info.name ? Check : undefined}
          onClick={() => showSite(other.name)}
        >
          <SiteName info={other} />
        </MenuItem>
      ))}
      <hr />
      <MenuItem icon={Plus} onClick={() => showDialog("connect")}>
        Add a site…
      </MenuItem>
    </Menu>
  );
}

function SiteName({ info }: { info: SiteInfo }): ReactNode {
  const title = useRead("schema", { site: info.name }).data?.title;
  return (
    <>
      <span className="clip">{title?.length ? title : info.name}</span>
      <span className="muted clip">{info.sample ? "Sample site" : `${info.user} · ${hostOf(info.url)}`}</span>
    </>
  );
}
