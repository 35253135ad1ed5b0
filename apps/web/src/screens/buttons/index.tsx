import type { VNode } from "preact";
import { Page } from "../../components/layout.js";

export default function ButtonsScreen(): VNode {
  return <Page title="Buttons" />;
}
