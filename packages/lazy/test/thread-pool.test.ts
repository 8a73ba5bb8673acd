import { EventEmitter } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { run, scratchFolder } from "../../../tools/testing/index.js";
import { ThreadPool } from "../src/platform/node-pool.js";
import { takeTicket } from "../src/platform/node-tickets.js";

/** A thread that moves only when the test says so. */
class SteppedWorker extends EventEmitter {
  inbox = [];
  running = [];
  keepsProcessAlive = true;
  isStopped = false;
  ref = () => (this.keepsProcessAlive = true);
  unref = () => (this.keepsProcessAlive = false);
  postMessage = (message) => this.inbox.push(message);
  terminate = () => (this.isStopped = true);

  begin() {
    const message = this.inbox.shift();
    if (!message || !takeTicket(message.tickets, message.slot, message.ticket)) return undefined;
    this.running.push(message);
    return message.task;
  }

  finish() {
    const message = this.running.shift();
    if (message) this.emit("message", { slot: message.slot, reply: message.task });
  }
}

const moves = ["run", "run", "run", "begin", "begin", "finish", "recall", "drop", "crash"];

it("answers every task, and keeps the process alive just while one is awaited, in any order of events", async () => {
  const script = fc.array(fc.tuple(fc.constantFrom(...moves), fc.nat(20)), { maxLength: 60, size: "max" });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 3 }), script, async (size, events) => {
    const started = [];
    const pool = new ThreadPool(size, () => started[started.push(new SteppedWorker()) - 1]);
    const workers = () => started.filter((worker) => !worker.isStopped);
    const [tasks, begun, recalled, answers] = [[], [], [], new Map()];
    const act = {
      run(pick) {
        const task = Uint8Array.of(tasks.length);
        tasks.push(task);
        const answer = (value) => answers.set(task, value);
        pool.run({ jobId: pick % 3, task }).then(answer, (error) => answer(error.code));
      },
      begin: (pick) => begun.push(workers()[pick % workers().length]?.begin()),
      finish: (pick) => workers()[pick % workers().length]?.finish(),
      crash: (pick) => workers()[pick % workers().length]?.emit("exit", 1),
      recall: (pick) => pool.recall(tasks.at(-1 - (pick % 4))) && recalled.push(tasks.at(-1 - (pick % 4))),
      drop: (pick) => pool.drop(pick % 3),
    };
    const step = async (move, pick) => {
      act[move](pick);
      await Promise.resolve();
      const holders = workers().filter((worker) => worker.keepsProcessAlive);
      if (answers.size === tasks.length) expect(holders).toEqual([]);
      else expect(holders.some((worker) => worker.inbox.length + worker.running.length > 0)).toBe(true);
    };
    for (const [move, pick] of events) await step(move, pick);
    for (let i = 0; answers.size < tasks.length; i++) {
      expect(i).toBeLessThan(1000);
      await step("begin", i);
      await step("finish", i);
    }
    for (const task of tasks) {
      const runs = begun.filter((other) => other === task).length;
      if (recalled.includes(task)) expect([runs, answers.get(task)]).toEqual([0, "withdrawn"]);
      else if (answers.get(task) === task) expect(runs).toBe(1);
      else expect(["withdrawn", "worker-failed"]).toContain(answers.get(task));
    }
  });
  await fc.assert(property, { numRuns: 300 });
});

const folder = scratchFolder();
const lazyUrl = new URL("../dist/node/index.js", import.meta.url).href;

it.each(fc.sample(fc.integer({ min: 1, max: 2 ** 31 - 2 }), 3))("runs a script to its end under delays %i", (seed) => {
  const random = `let state = ${seed}; const random = (most) => (state = (state * 48271) % 2147483647) % most;`;
  const pause = "const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);";
  const files = {
    "slow-start.cjs": `${random} ${pause}
      const { isMainThread, threadId } = require("node:worker_threads");
      if (!isMainThread) pause(random(300) * threadId);`,
    "square.mjs": `import { defineTaskFunction } from "${lazyUrl}"; ${pause}
      export const square = defineTaskFunction({ module: "test", name: "square", url: import.meta.url },
        async ([value, ms]) => (pause(ms), value ** 2));`,
    "script.mjs": `import { callEach } from "${lazyUrl}"; import { square } from "./square.mjs"; ${random}
      for (let round = 0; round < 30; round++) {
        const inputs = [1, 2, 3, 4, 5, 6].map((value) => [value, random(12)]);
        const signal = round % 3 === 1 ? AbortSignal.timeout(random(15)) : undefined;
        const squares = await callEach(square, inputs, { work: 100, workers: [2, 2, 3][random(3)], signal })
          .catch((error) => { if (error !== signal?.reason) throw error; });
        if (!signal) console.log(squares.join());
      }`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const output = run("node", ["--require", "./slow-start.cjs", "script.mjs"], { cwd: folder });
  expect(output.trim().split("\n")).toEqual(Array(20).fill("1,4,9,16,25,36"));
});
