import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { read } from "../app/data";
import { useSite, useType } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Select } from "../kit/Select";
import { count, titleOf } from "../kit/words";
import type { MenuEdit, MenuLink, TypeInfo } from "../shell";

interface Props {
  /** Records and links as they are, or all that is under one record. */
  what: "items" | "children";
  onAdd: (edit: MenuEdit) => Promise<void>;
  onClose: () => void;
}

type Chosen = Extract<MenuLink, { to: "record" }>;

const SHOWN = 100;
/** No type has this name. */
const CUSTOM = "";

const isLinkable = ({ kind, name }: TypeInfo): boolean =>
  (kind === "post" || kind === "term") && !name.startsWith("wp_") && name !== "attachment";

export function AddItems({ what, onAdd, onClose }: Props): ReactNode {
  const { schema } = useSite();
  const many = what === "items";
  const types = schema.types.filter((type) => isLinkable(type) && (many || type.hierarchical));
  const sources = types.map(({ name, label }) => ({ value: name, label }));
  const [type, setType] = useState((types.find(({ name }) => name === "page") ?? types[0])?.name ?? CUSTOM);
  const [chosen, setChosen] = useState<Chosen[]>([]);
  const [address, setAddress] = useState({ url: "", label: "" });
  const adding = useMutation({ mutationFn: onAdd, onSuccess: onClose });
  const hasAddress = address.url.trim() !== "" && address.label.trim() !== "";
  const links: MenuLink[] = hasAddress ? [...chosen, { to: "address", ...address }] : chosen;

  const submit = (): void => {
    const [root] = chosen;
    if (many) adding.mutate({ edit: "add", links, parent: null });
    else if (root) adding.mutate({ edit: "add_children", type: root.type, key: root.key, parent: null });
  };
  const typed = (name: keyof typeof address, label: string, placeholder?: string): ReactNode => (
    <label className="labelled">
      {label}
      <input
        type="text"
        value={address[name]}
        placeholder={placeholder}
        onChange={({ target }) => setAddress({ ...address, [name]: target.value })}
      />
    </label>
  );

  return (
    <Dialog title={many ? "Add items" : "Build from a page"} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        {!many && <p className="muted">Everything under the one you choose is added, nested as it is now.</p>}
        <Select
          aria-label="Link to"
          value={type}
          choices={many ? [...sources, { value: CUSTOM, label: "Custom link" }] : sources}
          onChange={setType}
        />
        {type === CUSTOM ? (
          <>
            {typed("url", "Address", "https://")}
            {typed("label", "Label")}
          </>
        ) : (
          <Candidates key={type} type={type} many={many} chosen={chosen} onChange={setChosen} />
        )}
        <Failure error={adding.error} />
        <footer>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" tone="primary" disabled={links.length === 0 || adding.isPending}>
            {!many ? "Add its children" : links.length > 0 ? `Add ${count(links.length, "item")}` : "Add"}
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}

interface CandidatesProps {
  type: string;
  many: boolean;
  chosen: Chosen[];
  onChange: (chosen: Chosen[]) => void;
}

function Candidates({ type, many, chosen, onChange }: CandidatesProps): ReactNode {
  const { site } = useSite();
  const statuses = useType(type)?.statuses;
  const [search, setSearch] = useState("");
  const { data: page, error } = useQuery({
    ...read("list", { site, type, query: { search, sort: "title", limit: SHOWN } }),
    placeholderData: keepPreviousData,
  });
  const others = (key: string): Chosen[] => chosen.filter((one) => one.type !== type || one.key !== key);
  return (
    <>
      <input
        type="text"
        aria-label="Search"
        placeholder="Search"
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <Failure error={error} />
      <div className="candidates" role="group" aria-label="Results">
        {page?.rows.map(({ key, status, detail, ...row }) => (
          <label key={key} className="row">
            <input
              type={many ? "checkbox" : "radio"}
              name="candidate"
              checked={others(key).length < chosen.length}
              onChange={({ target }) =>
                onChange(
                  target.checked ? [...(many ? chosen : []), { to: "record", type, key }] : others(key),
                )
              }
            />
            <span className="clip spacer">{titleOf(row)}</span>
            {status !== null && status !== "publish" && (
              <span className="tag">{statuses?.find(({ value }) => value === status)?.label ?? status}</span>
            )}
            <span className="muted small clip">{detail.startsWith("in ") && detail}</span>
          </label>
        ))}
        {page?.total === 0 && <p className="muted">{search ? "Nothing matches." : "There are none yet."}</p>}
        {page && page.total > SHOWN && (
          <p className="muted">Search to find the other {page.total - SHOWN}.</p>
        )}
      </div>
    </>
  );
}
