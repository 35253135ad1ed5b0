import { exportLibinput, formatLibinputConfig, type LibinputTarget } from "@hidkit/pointing/analysis";
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { Button, Choice, Dialog } from "../../components/controls.js";
import { Loading, Notice } from "../../components/layout.js";
import { download } from "../../state/download.js";
import { useAction, useLoad } from "../../state/use-async.js";
import { desk } from "./bench.js";
import { transferOf } from "./curve.js";

type Target = LibinputTarget | "uri";

const TARGETS: readonly { value: Target; label: string }[] = [
  { value: "xorg", label: "Xorg" },
  { value: "sway", label: "sway" },
  { value: "hyprland", label: "Hyprland" },
  { value: "uri", label: "URI" },
];
const FILES = {
  xorg: "50-pointer-curve.conf",
  sway: "sway-curve.conf",
  hyprland: "hyprland-curve.conf",
  uri: "curve.txt",
};

export function ExportDialog({ name, uri, onClose }: { name: string; uri: string; onClose(): void }): VNode {
  const id = useId();
  const [target, setTarget] = useState<Target>("xorg");
  const [copied, setCopied] = useState<string>();
  const copying = useAction();
  const { cpi, hz, ppi } = desk.value;
  const { value: table, error } = useLoad(async () => {
    // The fit takes a moment, so the dialog is drawn first.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return exportLibinput(transferOf(uri, { cpi, hz, ppi }));
  }, [uri, cpi, hz, ppi]);
  const text = target === "uri" ? uri : table && formatLibinputConfig(table, target);
  const copy = async (what: string) =>
    (await copying.run(() => navigator.clipboard.writeText(what))) && setCopied(what);
  return (
    <Dialog
      title={`Export ${name}`}
      onClose={onClose}
      actions={
        <>
          <Button onClick={onClose}>Close</Button>
          <Button
            icon={text && copied === text ? "check" : undefined}
            disabled={!text}
            onClick={() => text && copy(text)}
          >
            {text && copied === text ? "Copied" : "Copy"}
          </Button>
          <Button
            tone="primary"
            icon="download"
            disabled={!text}
            onClick={() => text && download(FILES[target], text, "application/octet-stream")}
          >
            Download
          </Button>
        </>
      }
    >
      <div class="cluster">
        <span id={id}>For</span>
        <Choice aria-labelledby={id} options={TARGETS} value={target} onChange={setTarget} />
      </div>
      {text && (
        <textarea
          class="curve-export"
          aria-label="Exported text"
          readOnly
          rows={9}
          wrap={target === "uri" ? "soft" : "off"}
          value={text}
        />
      )}
      {!text && (error ? <Notice tone="error">{error}</Notice> : <Loading>Fitting libinput's table…</Loading>)}
      <Notice>
        {target === "uri"
          ? "The URI is the whole curve, exactly. It works in the config, in hidkit pointing, and in the URI field here."
          : table && `${table.error.summary} It holds for ${cpi} DPI at ${hz} Hz, on ${ppi} PPI.`}
      </Notice>
      <Notice tone="warning">
        {target === "sway" && "Stock sway has no custom profile. This needs the patch that the comment names."}
      </Notice>
      <Notice tone="error">
        {copying.error && "The browser did not allow copying. Select the text, and copy it yourself."}
      </Notice>
    </Dialog>
  );
}
