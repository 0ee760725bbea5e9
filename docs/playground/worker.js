// Runs lrec.wasm off the page's thread. The other side of the boundary is src/playground/wasm.rs.

const compiled = WebAssembly.compileStreaming(fetch("lrec.wasm"));

/** @param {unknown} request */
async function respond(request) {
  const module = await compiled;
  const bytes = new TextEncoder().encode(JSON.stringify(request));
  // A pointer above 2 GiB arrives as a negative number.
  /** @type {(start: number, length: number) => Uint8Array} */
  const view = (start, length) => new Uint8Array(memory.buffer, start >>> 0, length);
  /** @type {WebAssembly.Imports} */
  const imports = {
    page: {
      /** @type {(start: number) => void} */
      read_request: (start) => view(start, bytes.length).set(bytes),
      /** @type {(start: number, length: number) => void} */
      write_message: (start, length) => postMessage(JSON.parse(new TextDecoder().decode(view(start, length)))),
    },
  };
  // A dependency declares wasm-bindgen's imports, for a clock that is never read.
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    (imports[from] ??= {})[name] ??= () => {
      throw new Error(`${name} was called`);
    };
  }
  // A new instance starts with clean memory, however the last request ended.
  const { exports } = await WebAssembly.instantiate(module, imports);
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  /** @type {(length: number) => void} */ (exports.respond)(bytes.length);
}

/** @param {unknown} error */
function explain(error) {
  // Firefox reports a full stack as an InternalError.
  if (error instanceof RangeError || (error instanceof Error && error.name === "InternalError")) {
    return "This is too deep for the browser's stack. The command has no such limit.";
  }
  return error instanceof WebAssembly.RuntimeError
    ? "The browser ended this, perhaps for lack of memory. Try the command."
    : `lrec could not be started: ${error}`;
}

addEventListener("message", async ({ data }) => {
  try {
    await respond(data);
  } catch (error) {
    postMessage({ kind: "remark", text: explain(error), tone: "unsure", places: [] });
  }
  postMessage(null);
});
