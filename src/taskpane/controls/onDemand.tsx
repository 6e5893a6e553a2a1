// Views whose code is downloaded when they are first shown, so that the pane itself opens quickly.
import { Link } from "office-ui-fabric-react/lib/Link";
import React, { useEffect } from "react";
import { Store, useStore } from "../state/store";
import { Banner } from "./Banner";

export type OnDemand<Props = object> = React.FC<Props> & { load(): Promise<void> };

/** For a test, which draws the pane without running effects. */
export const VIEWS_ON_DEMAND: { load(): Promise<void> }[] = [];

export function onDemand<Props extends object>(fetch: () => Promise<React.ComponentType<Props>>): OnDemand<Props> {
  const fetched = new Store<{ View?: React.ComponentType<Props>; hasFailed?: boolean }>({});
  const load = () =>
    fetch().then(
      (View) => fetched.update({ View }),
      () => fetched.update({ hasFailed: true }),
    );
  function Loading(props: Props) {
    const { View, hasFailed } = useStore(fetched);
    useEffect(() => void (fetched.value.View ?? load()), []);
    if (View) return <View {...props} />;
    if (!hasFailed) return null;
    return (
      <Banner kind="error">
        This part of Lotwise could not be downloaded. Check your connection. <Link onClick={load}>Try again</Link>
      </Banner>
    );
  }
  const view = Object.assign(Loading, { load });
  VIEWS_ON_DEMAND.push(view);
  return view;
}
