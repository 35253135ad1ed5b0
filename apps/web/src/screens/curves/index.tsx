import type { VNode } from "preact";
import { Page } from "../../components/layout.js";

export default function CurvesScreen(): VNode {
  return <Page title="Curves" />;
}
