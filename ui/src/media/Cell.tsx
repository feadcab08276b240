// An item in the grid, and in the list.

import type { ReactNode } from "react";
import { StateMark } from "../kit/StateMark";
import { siteDay } from "../kit/words";
import type { MediaItem } from "../shell";
import { Picture } from "./Picture";
import { factsOf, nameOf } from "./pictures";

interface Props {
  /** Absent while it is read. */
  item: MediaItem | undefined;
  /** Its place in the order of choosing. */
  tick: number | undefined;
}

function Frame({ item, tick }: Props): ReactNode {
  return (
    <span className="media-frame">
      {item && <Picture item={item} />}
      {tick !== undefined && <span className="media-tick">{tick}</span>}
    </span>
  );
}

export function Cell({ item, tick }: Props): ReactNode {
  return (
    <>
      <Frame item={item} tick={tick} />
      <span className="media-caption">
        <span className="clip spacer" dir="auto">
          {item && nameOf(item)}
        </span>
        {item && <StateMark state={item.state} />}
      </span>
    </>
  );
}

export function Line({ item, tick }: Props): ReactNode {
  return (
    <>
      <Frame item={item} tick={tick} />
      {item && (
        <>
          <span className="media-words">
            <span className="clip row-title" dir="auto">
              {nameOf(item)}
            </span>
            <span className="clip muted small">
              {[item.file_name, factsOf(item)].filter(Boolean).join(" · ")}
            </span>
          </span>
          <StateMark state={item.state} />
          <span className="media-column clip muted small">{item.uploaded_to ?? "Unattached"}</span>
          <span className="media-column day clip muted small">{item.date && siteDay(item.date)}</span>
        </>
      )}
    </>
  );
}
