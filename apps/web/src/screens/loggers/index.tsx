import type { VNode } from "preact";
import { Page } from "../../components/layout.js";

export default function LoggersScreen(): VNode {
  return <Page title="Loggers" />;
}
