import "./changes.css";
import { CircleCheck, Send } from "lucide-react";
import type { ReactNode } from "react";
import { apply, attempt, sync } from "../app/actions";
import { useRead } from "../app/data";
import { showDialog } from "../app/navigation";
import { useSite } from "../app/site";
import { useNeedsSignIn } from "../connect/SignIn";
import { ChangeList } from "../diff/Difference";
import { Button } from "../kit/Button";
import { Callout, Failure } from "../kit/Callout";
import { Empty } from "../kit/Empty";
import { Paged } from "../kit/Paged";
import { count, hostOf } from "../kit/words";
import { ResizeOffer } from "../media/ResizeOffer";
import type { Notice, Pending, RecordState } from "../shell";
import { LastSync } from "./LastSync";
import { PendingCard, RecordName } from "./PendingCard";

const SECTIONS: { state: RecordState; title: string }[] = [
  { state: "conflict", title: "Conflicts" },
  { state: "refused", title: "Not sent" },
  { state: "waiting", title: "Waiting to be sent" },
  { state: "held", title: "Held back" },
];

export function Changes(): ReactNode {
  const { site, info, summary, progress } = useSite();
  const { data: status, error } = useRead("status", { site });
  const needsSignIn = useNeedsSignIn();
  const sending = summary.waiting + summary.refused;
  return (
    <div className="screen">
      <header className="toolbar">
        <h1>Changes</h1>
        <span className="muted spacer clip">
          {info.sample && "A sample site has no server to send these to"}
          {sending > 0 && !info.sample && `Sync sends ${count(sending, "change")} to ${hostOf(info.url)}`}
          {info.auto_sync && `${sending > 0 ? " · " : ""}Automatic sync is on`}
        </span>
        <Button
          tone="primary"
          icon={Send}
          shortcut="Enter"
          disabled={progress !== null || info.sample}
          onClick={() => (needsSignIn ? showDialog("sign-in") : sync(site))}
        >
          {progress ? "Syncing…" : "Sync now"}
        </Button>
      </header>
      <div className="page">
        <LastSync />
        <ResizeOffer />
        <Failure error={error} />
        {SECTIONS.map(({ state, title }) => (
          <Section
            key={state}
            title={title}
            items={status?.pending.filter((pending) => pending.state === state)}
          >
            {(pending: Pending) => <PendingCard key={`${pending.type} ${pending.key}`} pending={pending} />}
          </Section>
        ))}
        <Section title="Stored differently by the site" items={status?.notices}>
          {(notice) => (
            <NoticeCard key={`${notice.type} ${notice.key} ${notice.change.name}`} notice={notice} />
          )}
        </Section>
        {status?.pending.length === 0 && status.notices.length === 0 && (
          <Empty icon={CircleCheck} title="No changes waiting">
            <p>What you edit is saved on this computer, and listed here until it is sent.</p>
          </Empty>
        )}
      </div>
    </div>
  );
}

function Section<Item>({
  title,
  items,
  children,
}: {
  title: string;
  items?: Item[];
  children: (item: Item) => ReactNode;
}): ReactNode {
  if (!items?.length) return null;
  return (
    <section className="stack" aria-label={title}>
      <h2>
        {title} <span className="total">{items.length.toLocaleString()}</span>
      </h2>
      <Paged items={items}>{children}</Paged>
    </section>
  );
}

function NoticeCard({ notice }: { notice: Notice }): ReactNode {
  const { site } = useSite();
  return (
    <article className="card">
      <header>
        <RecordName record={notice} />
        <span className="spacer" />
        <Button
          tone="quiet"
          onClick={() => attempt(apply(site, notice.type, [notice.key], { action: "dismiss_notices" }))}
        >
          Dismiss
        </Button>
      </header>
      <Callout tone="warning" detail="What you wrote is on the left, and stays in the record’s history.">
        {notice.message}
      </Callout>
      <ChangeList changes={[notice.change]} />
    </article>
  );
}
