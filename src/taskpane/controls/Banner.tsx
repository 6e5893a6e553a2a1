import { IconButton } from "office-ui-fabric-react/lib/Button";
import { Icon } from "office-ui-fabric-react/lib/Icon";
import React from "react";

const ICONS = { info: "Info", success: "Completed", warning: "Warning", error: "ErrorBadge" };

interface Props {
  readonly kind: keyof typeof ICONS;
  readonly testId?: string;
  readonly onDismiss?: () => void;
  readonly children: React.ReactNode;
}

export function Banner({ kind, testId, onDismiss, children }: Props) {
  return (
    <div className={`banner ${kind}`} role={kind === "error" ? "alert" : undefined} data-testid={testId}>
      <Icon iconName={ICONS[kind]} />
      <div className="banner-text">{children}</div>
      {onDismiss && <IconButton iconProps={{ iconName: "Cancel" }} ariaLabel="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

/** The first line of a result: how far it is proven, unless the model has left it behind. */
export function Status({
  kind,
  title,
  isCurrent,
  children,
}: Pick<Props, "kind" | "children"> & { title: string; isCurrent: boolean }) {
  const shown = isCurrent ? kind : "warning";
  return (
    <div className={`banner status ${shown}`} role="status">
      <Icon iconName={ICONS[shown]} />
      <div className="banner-text">
        <h2 data-testid="status">{isCurrent ? title : "Out of date"}</h2>
        {isCurrent ? children : <p>The model or its cells changed after these figures.</p>}
      </div>
    </div>
  );
}
