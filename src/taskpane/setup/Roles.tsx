// The list of columns under "What was read", each with a menu of what it can be taken for.
import React from "react";
import { DataTable } from "../controls/DataTable";
import { usePane } from "../state/pane";
import { type ColumnRole, columnRoles } from "../state/roles";

export function Roles() {
  const { pane, state } = usePane();
  const rows = columnRoles(pane);
  if (rows.length === 0) return null;
  const control = ({ column, role, choices, choose }: ColumnRole) => (
    <select
      className="role"
      aria-label={`Role of ${column}`}
      value={role}
      onChange={({ target }) => choose(target.value)}
    >
      {choices.map(({ key, text, disabled }) => (
        <option key={key} value={key} disabled={disabled}>
          {text}
        </option>
      ))}
    </select>
  );
  return (
    <DataTable
      label="Roles of the columns"
      rows={rows}
      firstRows={state.model.table ? 20 : 6}
      columns={[
        { header: "Column", cell: ({ column }) => column },
        { header: "Taken as", cell: control },
      ]}
    />
  );
}
