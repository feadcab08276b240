import "./assignment.css";
import { useId } from "react";
import type { ReactNode } from "react";
import { Select } from "../kit/Select";
import type { Effect, Slot } from "../shell";
import { INHERIT, commonEffect, commonOwn, sentence } from "./effects";

const MIXED = "";

interface Props {
  slots: Slot[];
  /** For each record, one for each slot. */
  effects: Effect[][];
  disabled: boolean;
  /** What choosing nothing is called. */
  inherit?: string;
  onChoose: (slot: Slot, choice: string) => void;
  /** More to say under a slot. */
  below?: (slot: Slot, column: number) => ReactNode;
}

/** A drop-down for each slot of one record or many, over what is in effect and where that comes from. */
export function Choices({ slots, effects, disabled, inherit, onChoose, below }: Props): ReactNode {
  const id = useId();
  const row = (slot: Slot, column: number): ReactNode => {
    const ofSlot = effects.flatMap((all) => all[column] ?? []);
    const own = commonOwn(ofSlot) ?? MIXED;
    const effect = commonEffect(ofSlot);
    const choices = [
      { value: INHERIT, label: inherit ?? "Inherit" },
      { value: "none", label: "None" },
      ...slot.choices,
    ];
    if (!choices.some(({ value }) => value === own))
      choices.unshift({ value: own, label: own === MIXED ? "Mixed" : "Deleted, so it inherits" });
    return (
      <div key={slot.name} className="slot">
        <label htmlFor={`${id}${column}`}>{slot.label}</label>
        <Select
          id={`${id}${column}`}
          aria-describedby={`${id}${column}effect`}
          value={own}
          choices={choices}
          disabled={disabled}
          onChange={(choice) => onChoose(slot, choice)}
        />
        <p id={`${id}${column}effect`} className="muted small">
          {effect && effect.by !== "own" && sentence(effect)}
        </p>
        {below?.(slot, column)}
      </div>
    );
  };
  return <div className="slots">{slots.map(row)}</div>;
}
