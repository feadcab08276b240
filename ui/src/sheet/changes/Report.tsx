// What a change would do, cell by cell.

import { useMemo } from "react";
import type { ReactNode } from "react";
import { Difference } from "../../diff/Difference";
import { Callout } from "../../kit/Callout";
import { Paged } from "../../kit/Paged";
import { count, titleOf } from "../../kit/words";
import { nameOfMany } from "../../list/Bulk";
import type { CellProblem, ChangeReport } from "../../shell";
import type { Sheet } from "../sheet";

type Cell = Pick<CellProblem, "key" | "title" | "column">;

export function Report({ sheet, report }: { sheet: Sheet; report: ChangeReport }): ReactNode {
  const { keys, layout, type } = sheet;
  const rows = useMemo(() => new Map(keys.map((key, at) => [key, at + 1])), [keys]);
  const { cells, records, replacements, refused, left_alone: leftAlone, new_terms: terms } = report;

  function list<Item extends Cell>(
    title: string,
    total: number,
    items: Item[],
    tell: (item: Item) => ReactNode,
  ): ReactNode {
    if (items.length === 0) return null;
    return (
      <section aria-label={title}>
        <h3>
          {title}{" "}
          <span className="total">
            {total > items.length && `the first ${items.length} of `}
            {total.toLocaleString()}
          </span>
        </h3>
        <Paged items={items}>
          {(item) => (
            <div key={items.indexOf(item)} className="sheet-finding">
              <div>
                <p className="clip">{titleOf(item)}</p>
                <p className="clip muted small">
                  Row {rows.get(item.key)}
                  {item.column &&
                    ` · ${layout.all.find(({ id }) => id === item.column)?.label ?? item.column}`}
                </p>
              </div>
              {tell(item)}
            </div>
          )}
        </Paged>
      </section>
    );
  }
  const reason = ({ message }: CellProblem): ReactNode => <p className="side">{message}</p>;
  const matches = replacements > 0 ? `${count(replacements, "match", "matches")}: ` : "";

  return (
    <>
      <Callout
        tone={refused > 0 ? "warning" : cells > 0 ? "good" : "info"}
        detail={terms.length > 0 && `This makes ${terms.join(", ")}.`}
      >
        {cells > 0
          ? `${matches}${count(cells, "cell")} in ${nameOfMany(type, records)} will change.`
          : "Nothing will change."}
        {refused > 0 && ` ${count(refused, "cell is", "cells are")} refused.`}
      </Callout>
      {cells + refused + leftAlone > 0 && (
        // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it
        <div className="sheet-findings" role="group" aria-label="Preview" tabIndex={0}>
          {list("Refused", refused, report.refusals, reason)}
          {list("Left alone", leftAlone, report.left_alone_in, reason)}
          {list("Before and after", cells, report.examples, ({ before, after }) => (
            <Difference left={before} right={after} />
          ))}
        </div>
      )}
    </>
  );
}
