import { useEffect, useRef, useState } from "react";
import type { ReactNode } from "react";
import type { FileHost, HeldFile } from "../files";

interface Props {
  host: FileHost;
  /** Takes an address that is not the library's, too. */
  any: boolean;
  /** Without a file if the user gives up. */
  onDone: (file?: HeldFile) => void;
}

export function FileAddress({ host, any, onDone }: Props): ReactNode {
  const [typed, setTyped] = useState("");
  const [problem, setProblem] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.focus(), []);
  const finish = async (): Promise<void> => {
    const url = typed.trim();
    const isAddress = /^(https?:\/\/[^\s/]|\/.)/i.test(url);
    const [found] = isAddress ? await host.describe([{ id: null, url }]).catch(() => []) : [];
    if (url === "") onDone();
    else if (!isAddress) setProblem("An address starts with https:// or http://.");
    else if (found || any) onDone({ id: found?.id ?? null, url });
    else setProblem("This field takes only files of the library, and none has that address.");
  };
  return (
    <div>
      <div className="fw-file-address">
        <input
          type="text"
          className="fw-input"
          aria-label="Address of the file"
          aria-invalid={problem ? true : undefined}
          placeholder="https://"
          ref={input}
          spellCheck={false}
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setProblem(undefined);
          }}
          onKeyDown={(event) => {
            if (event.key !== "Enter" && event.key !== "Escape") return;
            // Enter would submit wp-admin's form.
            event.preventDefault();
            if (event.key === "Enter") void finish();
            else onDone();
          }}
        />
        <button type="button" className="fw-button" onClick={() => void finish()}>
          Use
        </button>
      </div>
      {problem && (
        <p className="fw-flaw" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
