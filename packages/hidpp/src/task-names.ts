// Ids: Solaar, OpenLogi and libratbag.
import { namesFromRuns, numbered } from "./name-runs.js";

const NAMES = namesFromRuns([
  [0x01, "Volume up, Volume down, Mute, Play or pause, Next track, Previous track, Stop, Application switcher"],
  [0x09, "Burn disc, Calculator, Calendar, Close, Eject, Mail, Help, Word processor, Spreadsheet, Slides, Undo"],
  [0x14, "Redo, Print, Save, Smart key, Favourites, Gadgets, Home page, Restore windows, Minimize windows"],
  [0x1d, "Media player, Media centre (Logitech), Media centre (Microsoft), Custom menu, Messenger, Documents"],
  [0x23, "Music, Webcam, Pictures, Videos, Computer, Picture viewer, Search, Record, Reload page, Rotate right"],
  [0x2d, "Search files, Shuffle, Sleep, Stop loading, Synchronize, Zoom, Zoom in, Zoom in, Zoom out, Zoom out"],
  [0x37, "Reset zoom, Left click, Right click, Middle click, Back, Back button, Forward, Forward button"],
  [0x3f, "Scroll left, Scroll right, Quick switch, Show battery, Show desktop, Lock screen, Open file, Open folder"],
  [0x47, "Open web address, Mouse button, Keystroke, Start program, Minimize or maximize, Mute silently, New, Copy"],
  [0x4f, "Cruise down, Cruise up, Cut, Nothing, Page Down, Page Up, Paste, Search pictures, Reply, Photo gallery"],
  [0x59, "Rewind, Fast forward, Send, Control panel, Universal scroll, Auto scroll, Button, Next track"],
  [0x61, "Previous track, Nothing, Snap left, Snap right, Minimize or restore, Maximize or restore, Stretch window"],
  [0x68, "Window to left monitor, Window to right monitor, Presentation mode, Mobility centre, Scroll sideways once"],
  [0x77, "Back or forward or sideways scroll, Switch app (Windows 8), App bar (Windows 8), Charms (Windows 8)"],
  [0x7b, "Calculator (virtual key), Search (Windows 8), Share (Windows 8), Settings (Windows 8)"],
  [0x7f, "Devices (Windows 8), Start screen (Windows 8)"],
  [0x82, "Back or scroll left, Forward or scroll right, Back (Windows 8), Forward (Windows 8)"],
  [0x86, "Charms or switch app, Search (Windows 8), Share (Windows 8), Devices (Windows 8), Settings (Windows 8)"],
  [0x8b, "Back or scroll left, Forward or scroll right, Start screen or forward, Show desktop or back"],
  [0x90, "Switch app (Windows 8)"],
  [0x92, "Show Logitech software, Switch screen, Minimize window, Maximize window, Switch app, Home, Menu, Back"],
  [0x9a, "Switch language, Screen capture, Gestures, Wheel mode, Show app windows, Smart zoom, Look up"],
  [0xa1, "Microphone on or off, Wi-Fi on or off, Brightness down, Brightness up, Project screen, Open apps"],
  [0xa7, "All open apps, Switch app, Navigation gestures, Fn swap, Back, Forward, Gestures, Host 1, Host 2, Host 3"],
  [0xb1, "Search, Home or Mission Control, Menu or Launchpad, Virtual gesture button, Cursor, Right arrow"],
  [0xb7, "Highlight, Left arrow, Unassigned, Switch language, Second highlight, Fast forward, Rewind"],
  [0xbe, "Switch highlight, Task view, Dashboard, Backlight down, Backlight up, Context menu, DPI change, New tab"],
  [0xc6, `${numbered("F", 2, 8)}, F1, Laser, Laser held, Start presentation, Blank screen, DPI switch`],
  [0xd3, "Home or desktop, Switch app or dashboard, Switch app, Fn swap, Left and right click, Dictation"],
  [0xd9, "Heart eyes emoji, Crying emoji, Smiling emoji, Tears of joy emoji, Emoji, Switch app or Launchpad"],
  [0xdf, "Screen capture, Grave, Tab, Caps Lock, Left Shift, Left Ctrl, Left Option or Start, Left Command or Alt"],
  [0xe7, "Right Command or Alt, Right Option or Start, Right Ctrl, Right Shift, Insert, Delete, Home, End, Page Up"],
  [0xf0, "Page Down, Mute microphone, Do not disturb, Backslash, Refresh, Close tab, Switch language, Letter"],
  [0xf8, "Right Option or Start, Left Option, Right Option, Left Command, Right Command"],
]);

/** A task is what a control does when it is left alone. */
export function taskName(id: number): string | undefined {
  return NAMES.get(id);
}
