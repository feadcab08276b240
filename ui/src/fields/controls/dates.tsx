// Typed as text, with a calendar beside it. Browsers' own date inputs differ, and blank what they cannot read.

import { useRef, useState } from "react";
import type { ReactNode } from "react";
import { Calendar } from "../parts/Calendar";
import { GlyphButton } from "../parts/Glyph";
import { TextInput, textProps } from "../parts/TextInput";
import type { ControlProps } from "../types";
import { asText } from "../values";

const padded = (text: string): string => text.trim().replace(/\b\d\b/g, "0$&");

const tidyDate = (text: string): string => (/^\s*\d{4}-\d\d?-\d\d?\s*$/.test(text) ? padded(text) : text);

function tidyTime(text: string): string {
  const [, hours, minutes = "00"] = /^\s*(\d\d?)(?:[:.]?(\d\d))?\s*$/.exec(text) ?? [];
  return hours === undefined ? text : `${padded(hours)}:${minutes}`;
}

function tidyDateTime(text: string): string {
  const parts = /^\s*(\d{4}-\d\d?-\d\d?)(?:[ T]+(\d\d?:\d\d)(:\d\d)?)?\s*$/.exec(text);
  const [, date, time = "00:00", seconds = ":00"] = parts ?? [];
  return date === undefined ? text : padded(`${date} ${time}${seconds}`);
}

interface Format {
  hint: string;
  /** Completes what was typed: 9:30 becomes 09:30. */
  tidy: (text: string) => string;
}

function TidiedInput({ hint, tidy, ...props }: ControlProps & Format): ReactNode {
  const typed = useRef(false);
  const text = asText(props.value);
  const finish = (): void => {
    if (typed.current && tidy(text) !== text) props.onChange(tidy(text));
    typed.current = false;
  };
  return (
    <TextInput
      {...textProps(props, hint)}
      spellCheck={false}
      onChange={(next) => {
        typed.current = true;
        props.onChange(next);
      }}
      onBlur={finish}
    />
  );
}

function WithCalendar({
  withDay,
  ...props
}: ControlProps & Format & { withDay: (day: string) => string }): ReactNode {
  const { field, value, onChange, place, labelled } = props;
  const [open, setOpen] = useState(false);
  const close = (): void => {
    document.getElementById(labelled.id)?.focus();
    setOpen(false);
  };
  return (
    <div
      className="fw-dated"
      onBlur={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget)) setOpen(false);
      }}
    >
      <TidiedInput {...props} />
      {!place.readOnly && (
        <GlyphButton
          shape="calendar"
          label="Choose a day"
          aria-expanded={open}
          onMouseDown={(event) => event.preventDefault()}
          onClick={open ? close : () => setOpen(true)}
        />
      )}
      {open && (
        <Calendar
          chosen={props.tidy(asText(value)).slice(0, 10)}
          min={asText(field.min).slice(0, 10)}
          max={asText(field.max).slice(0, 10)}
          onClose={close}
          onPick={(day) => {
            close();
            onChange(withDay(day));
          }}
        />
      )}
    </div>
  );
}

export function DateControl(props: ControlProps): ReactNode {
  return <WithCalendar {...props} hint="YYYY-MM-DD" tidy={tidyDate} withDay={(day) => day} />;
}

export function Time(props: ControlProps): ReactNode {
  return <TidiedInput {...props} hint="HH:MM" tidy={tidyTime} />;
}

export function DateTime(props: ControlProps): ReactNode {
  const time = /\d\d?:\d\d(:\d\d)?/.exec(asText(props.value))?.[0] ?? "";
  const withDay = (day: string): string => tidyDateTime(`${day} ${time}`);
  return <WithCalendar {...props} hint="YYYY-MM-DD HH:MM" tidy={tidyDateTime} withDay={withDay} />;
}
