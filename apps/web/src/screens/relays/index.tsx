import type { VNode } from "preact";
import { Page } from "../../components/layout.js";

export default function RelaysScreen(): VNode {
  return <Page title="Relays" />;
}
