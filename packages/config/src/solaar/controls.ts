export { CONTROL_NAMES, controlName, findControl } from "@hidkit/solaar";
