// A bounded load test against a server that it starts on loopback. Every answer is checked.
import { Agent, request } from "node:http";
import { serve } from "./server.js";

const CONNECTIONS = 64;
const SECONDS = 15;
const server = await serve();
const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });

/** With a declared length and no body, only the head is sent, as a client that waits would. */
function send(route, body, declaredLength) {
  return new Promise((resolve) => {
    const length = declaredLength ?? body?.length;
    const options = length
      ? {
          method: "POST",
          headers: { "Content-Type": "application/json", "Content-Length": length },
        }
      : {};
    const call = request(
      `${server.url}api/v1/${route}`,
      { agent, ...options },
      async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        if (declaredLength) call.destroy();
        resolve({ status: response.statusCode, text });
      },
    );
    call.on("error", (error) => resolve({ status: error.code, text: "" }));
    if (declaredLength) call.flushHeaders();
    else call.end(body);
  });
}

const json = (value) => Buffer.from(JSON.stringify(value));
const field = async (name, route, body) => JSON.parse((await send(route, json(body))).text)[name];
const design = await field("design", "design", { n: 5000, d: 3 });
const positive = [
  ...new Set((await field("content", "pools", { design, items: [7, 4321] })).match(/(?<=,)\d+/g)),
];
const comparison = (await send("compare?n=384&d=2")).text;
const sheet = json({
  d: 3,
  samples: {
    text: `id\n${Array.from({ length: 90_000 }, (_, i) => `patient-sample-${i}`).join("\n")}`,
  },
});
const crowded = json({ design, positive: Array(1_500_000).fill(1) });
let fresh = 1000;

// Each kind: its share of the mix, the request, the status due, and a test of the answer.
const cached = [60, () => send("compare?n=384&d=2"), 200, (text) => text === comparison];
const kinds = [
  cached,
  [
    10,
    () => send(`compare?n=${fresh++}&d=4`),
    200,
    (text) => JSON.parse(text).best.scheme === "algebraic",
  ],
  [
    10,
    () => send("decode", json({ design, positive })),
    200,
    (text) => JSON.parse(text).defectives.join() === "7,4321",
  ],
  [8, () => send("compare?n=x&d=2"), 400, (text) => JSON.parse(text).field === "n"],
  [5, () => send("design", Buffer.from("{broken")), 400, () => true],
  [5, () => send("design", undefined, 50_000_000), 413, () => true],
  [1, () => send("decode", crowded), 413, () => true],
  [1, () => send("design", sheet), 200, (text) => JSON.parse(text).design.labels.length === 90_000],
];

async function run(name, mix) {
  const turns = mix.flatMap((kind) => Array(kind[0]).fill(kind));
  const tally = {};
  const end = Date.now() + 1000 * SECONDS;
  let count = 0;
  await Promise.all(
    Array.from({ length: CONNECTIONS }, async () => {
      while (Date.now() < end) {
        const [, ask, due, isRight] = turns[(37 * count++) % turns.length];
        const { status, text } = await ask();
        const isFine = status === due ? isRight(text) : status === 503 && text.includes("busy");
        const outcome = isFine ? status : `WRONG ${status}, not ${due}`;
        tally[outcome] = (tally[outcome] ?? 0) + 1;
        if (!isFine) process.exitCode = 1;
      }
    }),
  );
  console.log(`${name}: ${Math.round(count / SECONDS)} requests a second`, tally);
}

try {
  await run("Mixed", kinds);
  await run("Cached compare", [cached]);
  console.log(server.log().trim() || "The server logged nothing.");
} finally {
  server.stop();
}
