import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import type { ReactNode } from "react";
import { write } from "../app/actions";
import { showRecord } from "../app/navigation";
import { useSite } from "../app/site";
import { Button } from "../kit/Button";
import { Failure } from "../kit/Callout";
import { Dialog } from "../kit/Dialog";
import { Select } from "../kit/Select";
import { Labelled } from "../menus/parts";
import { call } from "../shell";
import type { JsonValue, Navigation } from "../shell";
import { newBlock } from "./blocks";
import { BLOCKS, CLASSIC, initialSettings } from "./catalog";
import type { Settings } from "./catalog";

interface Props {
  navigation: Navigation;
  sidebar: string;
  onClose: () => void;
}

interface Offer {
  label: string;
  base: string;
  raw: Settings;
}

const BLOCK_OFFERS: Offer[] = [
  ...Object.entries(BLOCKS).flatMap(([name, form]) =>
    form ? [{ label: form.label, base: "block", raw: { content: newBlock(name, form) } }] : [],
  ),
  { label: "Other blocks", base: "block", raw: { content: "" } },
];

export function AddWidget({ navigation, sidebar: first, onClose }: Props): ReactNode {
  const { site } = useSite();
  const [sidebar, setSidebar] = useState(first);
  const adding = useMutation({
    mutationFn: async ({ base, raw }: Offer) => {
      const values = { id_base: base, sidebar, instance: { raw } as JsonValue };
      const edits = Object.entries(values).map(([name, json]) => ({ name, value: { json } }));
      showRecord("widget", (await write(site, () => call("create", { site, type: "widget", edits }))).key);
    },
    onSuccess: onClose,
  });
  const classic = navigation.widget_types
    .filter(({ value }) => value !== "block")
    .map(({ value, label }) => ({ label, base: value, raw: initialSettings(CLASSIC[value]) }))
    .sort((one, other) => one.label.localeCompare(other.label));
  const choices = navigation.sidebars.map(({ id, name }) => ({ value: id, label: name }));
  const group = (title: string, offers: Offer[]): ReactNode => (
    <section className="widget-offers" aria-label={title}>
      <h3>{title}</h3>
      {offers.map((offer) => (
        <Button
          key={offer.base + offer.label}
          disabled={adding.isPending}
          onClick={() => adding.mutate(offer)}
        >
          <span className="clip">{offer.label}</span>
        </Button>
      ))}
    </section>
  );
  return (
    <Dialog title="Add a widget" onClose={onClose}>
      <Labelled label="To">
        {(id) => <Select id={id} value={sidebar} choices={choices} onChange={setSidebar} />}
      </Labelled>
      {group("Blocks", BLOCK_OFFERS)}
      {classic.length > 0 && group("Classic widgets", classic)}
      <Failure error={adding.error} />
    </Dialog>
  );
}
