// How a thread gets credentials from the one that holds them. The channel does not leave the process.
import { CubesError } from "../errors.js";

interface Message {
  readonly id: string;
  /** In a question. */
  readonly ticket?: string;
  readonly refused?: string;
  /** In an answer. */
  readonly value?: object;
  readonly failure?: string;
}

const CHANNEL = "@cubes/lazy credentials";
/** The holder may be busy computing, or waiting for a user to log in. */
const LONGEST_WAIT_MS = 300_000;

function listen(hear: (message: Message) => void) {
  const channel = new (process.getBuiltinModule("node:worker_threads").BroadcastChannel)(CHANNEL);
  channel.onmessage = (event) => hear((event as { data: Message }).data);
  return channel;
}

let name: string | undefined;

export function processName(): string {
  name ??= `${process.pid}@${process.getBuiltinModule("node:os").hostname()}`;
  return name;
}

/** `answer` gives undefined for a ticket that this thread does not hold. */
export function answerThreads(answer: (ticket: string, refused?: string) => Promise<object> | undefined): void {
  const channel = listen(({ id, ticket, refused }) => {
    if (ticket === undefined) return;
    answer(ticket, refused)?.then(
      (value) => channel.postMessage({ id, value } satisfies Message),
      (error: Error) => channel.postMessage({ id, failure: error.message } satisfies Message),
    );
  });
  channel.unref();
}

export function askThreads(ticket: string, refused?: string): Promise<object> {
  const id = crypto.randomUUID();
  return new Promise((resolve, reject) => {
    const settle = ({ value, failure = "no thread holds the credentials that were given" }: Message) => {
      clearTimeout(timer);
      channel.close();
      if (value) resolve(value);
      else reject(new CubesError("bad-credentials", failure));
    };
    const timer = setTimeout(() => settle({ id }), LONGEST_WAIT_MS);
    const channel = listen((message) => message.id === id && settle(message));
    channel.postMessage({ id, ticket, refused } satisfies Message);
  });
}
