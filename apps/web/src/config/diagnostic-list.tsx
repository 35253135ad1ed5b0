import type { Diagnostic } from "@hidkit/config";
import type { VNode } from "preact";

interface DiagnosticListProps {
  readonly diagnostics: readonly Diagnostic[];
  /** Makes each line number a button. */
  readonly onChoose?: (line: number) => void;
}

export function DiagnosticList({ diagnostics, onChoose }: DiagnosticListProps): VNode | null {
  if (diagnostics.length === 0) return null;
  return (
    <ul class="diagnostics" aria-label="Problems">
      {diagnostics.map(({ severity, line, message }, index) => (
        <li key={index} class={severity}>
          {line && onChoose ? (
            <button type="button" class="badge" onClick={() => onChoose(line)}>
              Line {line}
            </button>
          ) : (
            <span class="badge">{line ? `Line ${line}` : "File"}</span>
          )}
          <span>
            <strong>{severity === "error" ? "Error: " : "Warning: "}</strong>
            {message}
          </span>
        </li>
      ))}
    </ul>
  );
}
