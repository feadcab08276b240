import { useEffect, useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { GlyphButton } from "./Glyph";
import { stepFor } from "./keys";

// Days are dates at midnight UTC, so that no time zone or change of clocks can shift one.
const DAY = 86_400_000;
const asIso = (day: Date): string => day.toISOString().slice(0, 10);
const plusDays = (day: Date, days: number): Date => new Date(day.getTime() + days * DAY);
const inWords = (day: Date, parts: Intl.DateTimeFormatOptions): string =>
  day.toLocaleDateString(document.documentElement.lang || "en", { ...parts, timeZone: "UTC" });

function today(): Date {
  const now = new Date();
  return new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()));
}

function plusMonths(day: Date, months: number): Date {
  const result = new Date(day);
  result.setUTCMonth(day.getUTCMonth() + months, Math.min(day.getUTCDate(), 28));
  return result;
}

interface Props {
  /** Each is YYYY-MM-DD, or anything else for none. */
  chosen: string;
  min: string;
  max: string;
  onPick: (day: string) => void;
  onClose: () => void;
}

export function Calendar({ chosen, min, max, onPick, onClose }: Props): ReactNode {
  const [cursor, setCursor] = useState(() => {
    const day = new Date(/^\d{4}-\d\d-\d\d$/.test(chosen) ? chosen : NaN);
    return Number.isNaN(day.getTime()) ? today() : day;
  });
  const focused = useRef<HTMLButtonElement>(null);
  useEffect(() => focused.current?.focus(), [cursor]);
  useEffect(() => {
    focused.current?.parentElement?.scrollIntoView({ block: "nearest" });
  }, []);

  const first = plusDays(cursor, 1 - cursor.getUTCDate());
  const monday = plusDays(first, -((first.getUTCDay() + 6) % 7));
  const days = Array.from({ length: 42 }, (_, index) => plusDays(monday, index));
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = stepFor(event, "across") + 7 * stepFor(event, "down");
    if (step !== 0) setCursor(plusDays(cursor, step));
    else if (event.key === "PageUp" || event.key === "PageDown") {
      event.preventDefault();
      setCursor(plusMonths(cursor, event.key === "PageUp" ? -1 : 1));
    } else if (event.key === "Escape") {
      event.preventDefault();
      event.stopPropagation();
      onClose();
    }
  };

  return (
    <div
      className="fw-popup fw-calendar"
      role="presentation"
      onKeyDown={onKeyDown}
      onMouseDown={(event) => event.preventDefault()}
    >
      <div className="fw-month">
        <GlyphButton shape="left" label="Previous month" onClick={() => setCursor(plusMonths(cursor, -1))} />
        <span aria-live="polite">{inWords(cursor, { month: "long", year: "numeric" })}</span>
        <GlyphButton shape="right" label="Next month" onClick={() => setCursor(plusMonths(cursor, 1))} />
      </div>
      {days.slice(0, 7).map((day) => (
        <span key={day.getUTCDay()} className="fw-weekday" aria-hidden>
          {inWords(day, { weekday: "narrow" })}
        </span>
      ))}
      {days.map((day, index) => {
        const iso = asIso(day);
        const outOfRange = iso < min || (max !== "" && iso > max);
        return (
          <button
            key={index}
            ref={iso === asIso(cursor) ? focused : undefined}
            type="button"
            className={`fw-day ${day.getUTCMonth() === cursor.getUTCMonth() ? "" : "fw-other-month"}`}
            tabIndex={iso === asIso(cursor) ? 0 : -1}
            aria-label={inWords(day, { dateStyle: "long" })}
            aria-pressed={iso === chosen}
            aria-current={iso === asIso(today()) ? "date" : undefined}
            aria-disabled={outOfRange}
            onClick={outOfRange ? undefined : () => onPick(iso)}
          >
            {day.getUTCDate()}
          </button>
        );
      })}
    </div>
  );
}
