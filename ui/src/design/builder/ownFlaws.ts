import type { Flaw } from "../../shell";
import { flawsUnder } from "../rules/sections";
import type { Path } from "../rules/tree";

/** The flaws of a part, without those of the parts inside it. */
export function ownFlaws(flaws: Flaw[], path: Path): Flaw[] {
  return flawsUnder(flaws, path).filter(
    ({ path: [member, index] }) => index === undefined || (member !== "fields" && member !== "layouts"),
  );
}
