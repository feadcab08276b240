import type { ButtonHTMLAttributes, ReactNode } from "react";

const PATHS = {
  grip: "M6 3.5h0M10 3.5h0M6 8h0M10 8h0M6 12.5h0M10 12.5h0",
  left: "M10 4 6 8l4 4",
  right: "m6 4 4 4-4 4",
  down: "m4 6 4 4 4-4",
  plus: "M8 3.5v9M3.5 8h9",
  cross: "m4.5 4.5 7 7m0-7-7 7",
  copy: "M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1",
  eye: "M1.5 8Q8 0 14.5 8 8 16 1.5 8zM8 6.5a1.5 1.5 0 1 0 .01 0",
  "eye-shut": "M2 6q6 7 12 0M8 9.5V12M4.5 8.5l-1.5 2M11.5 8.5l1.5 2",
  bin: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  picture: "M2.5 3h11v10h-11zM2.5 11l3.5-3.5 3 3 1.5-1.5 3 3M10.5 6h0",
  calendar: "M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v2.5M10.5 2v2.5",
};

export function Glyph({ shape }: { shape: keyof typeof PATHS }): ReactNode {
  return (
    <svg className={`fw-glyph fw-glyph-${shape}`} viewBox="0 0 16 16" aria-hidden>
      <path d={PATHS[shape]} />
    </svg>
  );
}

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  shape: keyof typeof PATHS;
  label: string;
}

export function GlyphButton({ shape, label, className = "", ...rest }: Props): ReactNode {
  return (
    <button
      type="button"
      className={`fw-glyph-button ${className}`}
      aria-label={label}
      title={label}
      {...rest}
    >
      <Glyph shape={shape} />
    </button>
  );
}
