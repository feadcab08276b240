import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { attempt } from "../../app/actions";
import { read } from "../../app/data";
import { useSite } from "../../app/site";
import { BoxFields } from "../../fields";
import { useLatest } from "../../fields/hooks";
import { useFieldHost } from "../../form/host";
import { Button } from "../../kit/Button";
import { Failure } from "../../kit/Callout";
import { call } from "../../shell";
import type { Form, JsonValue, ShortcodeDesign } from "../../shell";
import { compose } from "./compose";
import type { Composed } from "./compose";
import { useFirstFocus } from "./useFirstFocus";

interface Props {
  entryKey: string;
  design: ShortcodeDesign;
  onInsert: (text: string) => void;
  onBack: () => void;
}

export function ShortcodeForm({ entryKey: key, design, onInsert, onBack }: Props): ReactNode {
  const { site } = useSite();
  const host = useFieldHost();
  const [values, setValues] = useState<Record<string, JsonValue>>({});
  const [tried, setTried] = useState(false);
  const question = useLatest({ site, section: "shortcodes" as const, key, values });
  const { data: form, error } = useQuery({
    ...read("preview_box", { site, section: "shortcodes", key, values }),
    placeholderData: keepPreviousData,
  });
  const box = form?.boxes[0]?.design;
  if (!form || !box) return <Failure error={error} />;

  const composed = (checked: Form): Composed => {
    const { text, flaws } = compose(design.tag || key, box.fields, checked.values, design.content);
    return { text, flaws: [...checked.flaws, ...flaws] };
  };
  const insert = async (): Promise<void> => {
    // The form that is drawn may be a keystroke behind.
    const { text, flaws } = composed(await call("preview_box", question.current));
    if (flaws.length === 0) onInsert(text);
    else setTried(true);
  };
  const { text, flaws } = composed(form);
  return (
    <Focused onEnter={() => attempt(insert())}>
      <BoxFields
        box={box}
        values={{ ...form.values, ...values }}
        flaws={flaws.filter(({ path: [name = ""] }) => tried || name in values)}
        host={host}
        onChange={(name, value) => setValues((all) => ({ ...all, [name]: value }))}
      />
      <output className="shortcode-text" aria-label="Shortcode" aria-live="off">
        {text}
      </output>
      <footer>
        <Button onClick={onBack}>Back</Button>
        <Button tone="primary" onClick={() => attempt(insert())}>
          Insert
        </Button>
      </footer>
    </Focused>
  );
}

/** Other controls have their own use for Enter. */
const ONE_LINE = ":is([data-type=text], [data-type=number]) input";

function Focused({ children, onEnter }: { children: ReactNode; onEnter: () => void }): ReactNode {
  const onKeyDown = ({ key, target, repeat, nativeEvent }: KeyboardEvent): void => {
    const isEnter = key === "Enter" && !repeat && !nativeEvent.isComposing;
    if (isEnter && target instanceof Element && target.matches(ONE_LINE)) onEnter();
  };
  return (
    <div
      ref={useFirstFocus<HTMLDivElement>()}
      className="stack shortcode-form"
      role="presentation"
      onKeyDown={onKeyDown}
    >
      {children}
    </div>
  );
}
