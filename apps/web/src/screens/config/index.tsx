import type { VNode } from "preact";
import { Page } from "../../components/layout.js";

export default function ConfigScreen(): VNode {
  return <Page title="Config" />;
}
