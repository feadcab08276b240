import type { ReactNode } from "react";
import { Select } from "../../kit/Select";
import type { Choice, Design, Direction, Field, Pipe } from "../../shell";
import { useModel } from "../model";
import type { Scope } from "../model";
import { writtenOut } from "../rules/changes";
import { columnsFor, isText } from "../rules/fieldTypes";
import { flawsUnder } from "../rules/sections";
import { OneOf, Setting, Text } from "../settings/Setting";
import { Filters } from "./Filters";

const P2P = "p2p:";

const DIRECTIONS: Record<Direction, { label: string; hint: string }> = {
  both: { label: "Both ways", hint: "The field is another view of it, and stores nothing of its own." },
  write: { label: "Write to it", hint: "An edit is stored in the field and copied there." },
  read: { label: "Read from it", hint: "The field shows it until the field has a value of its own." },
};

function relationships({ boxes, field_sets }: Design): Choice[] {
  const sides = Object.values(boxes)
    .flatMap(({ fields }) => writtenOut(fields, field_sets))
    .filter(({ type }) => type === "relationship")
    .flatMap((field) => (field.reverse ? [field, field.reverse] : [field]));
  const labels = new Map(sides.map(({ key, label }) => [key, label || key]));
  return [...labels].map(([key, label]) => ({
    value: `relationship:${key}`,
    label: `The relationship “${label}”`,
  }));
}

export function PipeSettings({ of }: { of: Scope<Field> }): ReactNode {
  const { design } = useModel();
  const field = of.value;
  const { pipe } = field;
  const flaws = flawsUnder(of.flaws, ["pipe"]);
  const links = [...relationships(design), { value: P2P, label: "A Posts 2 Posts connection" }];
  const choices = [
    { value: "", label: "Nothing" },
    ...columnsFor(field),
    ...(field.type === "post" ? links : []),
  ];
  const connected = pipe?.to.startsWith(P2P);
  const scope: Scope<Pipe> | undefined = pipe
    ? { value: pipe, flaws, set: (members) => of.set({ pipe: { ...pipe, ...members } }) }
    : undefined;
  return (
    <>
      <Setting label="Tie it to" flaws={flaws.filter(({ path }) => path.length === 0 || path[0] === "to")}>
        {(id) => (
          <Select
            id={id}
            value={connected ? P2P : (pipe?.to ?? "")}
            choices={choices}
            onChange={(to) => of.set({ pipe: to ? { direction: "both", ...pipe, to } : undefined })}
          />
        )}
      </Setting>
      {scope && (
        <>
          {connected && (
            <Text
              of={{
                value: { to: scope.value.to.slice(P2P.length) },
                flaws: [],
                set: ({ to = "" }) => scope.set({ to: P2P + to }),
              }}
              name="to"
              label="Connection type"
              code
            />
          )}
          <OneOf
            of={scope}
            name="direction"
            label="Direction"
            hint={DIRECTIONS[scope.value.direction].hint}
            choices={Object.entries(DIRECTIONS).map(([value, { label }]) => ({ value, label }))}
          />
          {(["read", "write"] as const)
            .filter(
              (way) =>
                scope.value[way]?.length || (isText(field) && [way, "both"].includes(scope.value.direction)),
            )
            .map((way) => (
              <Filters
                key={way}
                of={scope}
                name={way}
                label={way === "read" ? "When reading" : "When writing"}
              />
            ))}
        </>
      )}
    </>
  );
}
