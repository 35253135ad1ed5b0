import type { VNode } from "preact";

function Mouse({ pressed }: { pressed: "left" | "right" | "both" }): VNode {
  return (
    <svg class="click-mouse" viewBox="0 0 24 34" aria-hidden="true">
      {pressed !== "right" && <path class="pressed" d="M12 1A11 11 0 0 0 1 12v4h11z" />}
      {pressed !== "left" && <path class="pressed" d="M12 1a11 11 0 0 1 11 11v4H12z" />}
      <path d="M12 1A11 11 0 0 0 1 12v10a11 11 0 0 0 22 0V12A11 11 0 0 0 12 1v15M1 16h22" />
    </svg>
  );
}

interface Props {
  readonly name: string;
  readonly digits: string;
  readonly clicks?: readonly ("left" | "right")[];
}

export function Passkey({ name, digits, clicks }: Props): VNode {
  if (!clicks) {
    return (
      <>
        <p>
          On <strong>{name}</strong>, type this and press Enter:
        </p>
        <p class="passkey-digits">
          {Array.from(digits, (digit, index) => (
            <kbd key={index}>{digit}</kbd>
          ))}
        </p>
      </>
    );
  }
  return (
    <>
      <p>
        On <strong>{name}</strong>, click in this order:
      </p>
      <ol class="passkey-clicks" aria-label="Clicks">
        {clicks.map((side, index) => (
          <li key={index} class={side}>
            <Mouse pressed={side} />
            {side === "left" ? "Left" : "Right"}
          </li>
        ))}
      </ol>
      <p class="passkey-end">
        <Mouse pressed="both" />
        Then press both buttons together.
      </p>
    </>
  );
}
