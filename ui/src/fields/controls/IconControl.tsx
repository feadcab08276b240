import type { ReactNode } from "react";
import type { RecordId } from "../../shell/generated";
import type { Option } from "../parts/Combobox";
import { Picker } from "../parts/Picker";
import type { ControlProps } from "../types";

export function IconControl(props: ControlProps): ReactNode {
  const { host } = props.place;
  const describe = (id: RecordId): Option => {
    const name = String(id);
    return { id, title: name, detail: "", picture: <host.Icon name={name} /> };
  };
  const search = async (text: string): Promise<Option[]> => {
    const wanted = text.toLowerCase().replaceAll(" ", "-");
    const names = (await host.icons()).filter((name) => name.includes(wanted));
    return names.sort((one, other) => Number(other === wanted) - Number(one === wanted)).map(describe);
  };
  return (
    <Picker
      {...props}
      many={false}
      columns={6}
      describe={describe}
      search={search}
      onChange={([name]) => props.onChange(name ?? "")}
    />
  );
}
