import { type AtkMouse, type Dpi, ignoring } from "@hidkit/atk";

const same = (a: Dpi | undefined, b: Dpi) => a?.x === b.x && a.y === b.y;

/** The one stage that is rewritten. */
interface Borrowed {
  readonly stage: number;
  readonly original: Dpi;
  holds: Dpi;
  /** The stage that we left active. */
  selected: number;
}

/**
 * Brings the mouse to a DPI at the least cost to its stages. One that holds the value is selected. Any other value
 * goes into the stage that was active before the first change, so that asking for the first value again leaves every
 * stage as it was, whatever came between.
 */
export class Resolution {
  readonly #mouse: AtkMouse;
  /** By profile. */
  readonly #borrowed = new Map<number | undefined, Borrowed>();

  constructor(mouse: AtkMouse) {
    this.#mouse = mouse;
  }

  /** `x` sets both axes. */
  async set(axis: "x" | "y", value: number): Promise<void> {
    const mouse = this.#mouse;
    const [active, count] = [await mouse.get("activeStage"), await mouse.get("stageCount")];
    const current = await mouse.dpi(active);
    let wanted = { x: axis === "x" ? value : current.x, y: value };
    if (same(current, wanted)) return;

    const stages: (Dpi | undefined)[] = [];
    for (let stage = 0; stage < count; stage++) {
      stages.push(stage === active ? current : await mouse.dpi(stage).catch(ignoring("unsupported")));
    }
    const profile = await mouse.profile().catch(ignoring("refused"));
    const earlier = this.#borrowed.get(profile);
    const isOurs =
      earlier &&
      same(stages[earlier.stage], earlier.holds) &&
      (!same(earlier.holds, earlier.original) || (active === earlier.selected && active !== earlier.stage));
    const home = isOurs ? earlier : { stage: active, original: current, holds: current, selected: active };
    this.#borrowed.set(profile, home);
    // Going back also brings back a Y that differed from X.
    if (isOurs && axis === "x" && value === home.original.x && current.x !== value) wanted = home.original;

    const holder = same(home.original, wanted) ? -1 : stages.findIndex((dpi) => same(dpi, wanted));
    if (holder < 0) {
      await mouse.setDpi(wanted, home.stage);
      home.holds = wanted;
    }
    home.selected = holder < 0 ? home.stage : holder;
    await mouse.set({ activeStage: home.selected });
  }
}
