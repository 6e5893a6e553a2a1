// What the pane's menus share.
import { ContextualMenuItemType, type IContextualMenuItem } from "office-ui-fabric-react/lib/ContextualMenu";

/** A menu's items, with a rule between their groups. */
export const divided = (groups: readonly IContextualMenuItem[][]): IContextualMenuItem[] =>
  groups
    .filter((group) => group.length > 0)
    .flatMap((group, i) => [
      ...(i > 0 ? [{ key: `rule ${i}`, itemType: ContextualMenuItemType.Divider }] : []),
      ...group,
    ]);
