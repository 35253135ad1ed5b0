import type { VNode } from "preact";
import { Page } from "../../components/layout.js";

export default function ProfilesScreen(): VNode {
  return <Page title="Profiles" />;
}
