import type { SettingValue } from "@hidkit/devices";
import { useEffect } from "preact/hooks";
import { useAction, useLoad } from "../../state/use-async.js";
import type { Target } from "./target.js";
import { writesEnded } from "./writer.js";

export interface InUse {
  /** Absent where the device has no modes. */
  readonly mode?: SettingValue;
  readonly active?: number;
  readonly error?: string;
  setMode(mode: SettingValue): void;
  activate(number: number): void;
}

/** Which profile the device runs, as it changes. */
export function useInUse({ live: { device }, store }: Target): InUse {
  const action = useAction();
  const modeSetting = () => device.setting("onboard.mode");
  const { value, error, reload } = useLoad(
    async () => ({ mode: await (await modeSetting())?.read(), active: await store.getActive() }),
    [store],
  );
  useEffect(reload, [writesEnded.value]);
  useEffect(() => device.onEvent(({ type }) => ["setting", "awake"].includes(type) && reload()), [device]);
  const change = (job: () => Promise<unknown>) => void action.run(job).then(reload);
  return {
    ...value,
    error: action.error ?? error,
    setMode: (mode) => change(async () => (await modeSetting())?.write(mode)),
    activate: (number) => change(() => store.activate(number)),
  };
}
