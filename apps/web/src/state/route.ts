import { type Signal, signal } from "@preact/signals";

export interface Route {
  readonly screen: string;
  /** What the screen shows, such as a device's path. */
  readonly item?: string;
}

function current(): Route {
  const [screen, item] = location.hash.replace(/^#\/?/, "").split("/");
  return { screen: screen || "devices", item: new URLSearchParams(`=${item ?? ""}`).get("") || undefined };
}

export const route: Signal<Route> = signal(current());

addEventListener("hashchange", () => {
  route.value = current();
});

/** Whole, since a bare `#…` would be taken from the page's base. */
export function hrefOf(screen: string, item?: string): string {
  return `${location.pathname}${location.search}#/${screen}${item ? `/${encodeURIComponent(item)}` : ""}`;
}
