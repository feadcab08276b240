import type { ReactNode } from "react";
import type { JsonValue } from "../../shell/generated";

/** A stored value that no control can edit. */
export function OddValue({ value, onClear }: { value: JsonValue; onClear?: () => void }): ReactNode {
  return (
    <div className="fw-odd">
      <pre>{typeof value === "string" ? value : JSON.stringify(value, null, 2)}</pre>
      <p className="fw-help">
        This does not fit the form, and is kept as it is.{" "}
        {onClear && (
          <button type="button" className="fw-text-button" onClick={onClear}>
            Clear it
          </button>
        )}
      </p>
    </div>
  );
}
