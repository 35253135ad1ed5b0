import type { VNode } from "preact";
import { Page } from "../../components/layout.js";

export default function PairingScreen(): VNode {
  return <Page title="Pairing" />;
}
