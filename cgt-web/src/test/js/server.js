import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../../../", import.meta.url));

/** Starts `./cgt serve` on a free loopback port, in the heap that it is promised to fit. */
export async function serve() {
  const child = spawn(`${root}cgt`, ["serve", "--port", "0", "--verbose"], {
    env: { ...process.env, CGT_JAVA_OPTS: "-Xmx256m" },
  });
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  for await (const line of createInterface({ input: child.stdout })) {
    return { url: line.match(/http\S+/)[0], log: () => log, stop: () => child.kill() };
  }
  throw new Error(`cgt serve did not start: ${log}`);
}
