export async function dumpPage(..._: unknown[]): Promise<boolean> {
  return false;
}
export async function writePage(..._: unknown[]): Promise<boolean> {
  return false;
}
