import "./relays.css";
import type { VNode } from "preact";
import { AddDevice, NoDevices } from "../../components/device-parts.js";
import { Page } from "../../components/layout.js";
import { devices } from "../../state/hardware.js";
import { BoardCard } from "./board-card.js";

export default function RelaysScreen(): VNode {
  const boards = devices.value.flatMap((live) => (live.device.relay ? { live, board: live.device.relay } : []));
  return (
    <Page
      title="Relays"
      lead="A relay stays as you leave it, until its board loses power."
      actions={boards.length > 0 && <AddDevice />}
    >
      {boards.map(({ live, board }) => (
        <BoardCard key={board} live={live} board={board} />
      ))}
      {boards.length > 0 ? (
        <p class="hint">
          A state is what the board tells the coil. Without its own supply, a board can say on while nothing clicks.
        </p>
      ) : (
        <NoDevices icon="relay" title="No relay boards">
          Plug in a USB relay board from dcttech, Ucreatefun or LCUS.
        </NoDevices>
      )}
    </Page>
  );
}
