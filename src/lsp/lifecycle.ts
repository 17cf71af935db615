import { PassThrough } from "node:stream";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  type RequestMessage,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

type Phase = "starting" | "serving" | "shut down";

/** For input that ends within a message, which swallows the `exit` that follows it. */
const LAST_WAIT_MS = 5000;

function refusalOf(phase: Phase, { method, params }: RequestMessage): ResponseMessage["error"] {
  if (phase === "shut down") return { code: ErrorCodes.InvalidRequest, message: "the server is shut down" };
  if (method !== "initialize")
    return phase === "starting"
      ? { code: ErrorCodes.ServerNotInitialized, message: "initialize must come first" }
      : undefined;
  if (phase === "serving") return { code: ErrorCodes.InvalidRequest, message: "the server is already initialized" };
  const hasCapabilities = params && "capabilities" in params && params.capabilities instanceof Object;
  return hasCapabilities ? undefined : { code: ErrorCodes.InvalidParams, message: "initialize needs capabilities" };
}

/** The end of the input counts as an `exit`, which waits its turn behind what was sent before. */
function standardInputThenExit(): PassThrough {
  const input = new PassThrough();
  process.stdin.pipe(input, { end: false });
  process.stdin.once("end", () => {
    void new StreamMessageWriter(input).write({ jsonrpc: "2.0", method: "exit" } as Message);
    setTimeout(() => process.exit(1), LAST_WAIT_MS);
  });
  return input;
}

/** A connection on standard input and output, whose handlers hear only what comes between `initialize` and `shutdown`. */
export function openConnection(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  let phase: Phase = "starting";
  let answered: Promise<unknown> = Promise.resolve();

  const handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isNotification(message)) {
      if (message.method === "exit") return answered.then(() => next(message));
      return phase === "serving" ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);
    const error = refusalOf(phase, message);
    if (!error) phase = message.method === "shutdown" ? "shut down" : "serving";
    const refusal: ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
    answered = Promise.allSettled([answered, error ? writer.write(refusal) : next(message)]).then(() => {});
    return undefined;
  };
  return createConnection(new StreamMessageReader(standardInputThenExit()), writer, {
    messageStrategy: { handleMessage },
  });
}
