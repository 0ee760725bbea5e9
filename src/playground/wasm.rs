//! The boundary with `docs/playground/worker.js`, which makes a new instance for each request.

use super::actions;
use super::message::Message;
use crate::base::stack::grow;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// Copies the request, as JSON, to `bytes`.
    fn read_request(bytes: *mut u8);
    /// Takes one message, as JSON.
    fn write_message(bytes: *const u8, length: usize);
}

fn send(message: Message) {
    let json = serde_json::to_vec(&message).expect("a message is JSON");
    // SAFETY: the worker reads just these bytes.
    unsafe { write_message(json.as_ptr(), json.len()) }
}

/// Answers the request, which has `length` bytes.
#[cfg_attr(target_family = "wasm", unsafe(no_mangle))]
#[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "it is compiled to be linted"))]
extern "C" fn respond(length: usize) {
    std::panic::set_hook(Box::new(|panic| {
        send(Message::remark(format!("a bug in lrec: {panic}")))
    }));
    let mut request = vec![0; length];
    // SAFETY: the worker writes the `length` bytes that it announced.
    unsafe { read_request(request.as_mut_ptr()) }
    // egg reads a clock for its logs. A browser's would need the bindings of wasm-bindgen.
    let (stopped_clock, _) = quanta::Clock::mock();
    quanta::with_clock(&stopped_clock, || {
        // The first stack's size is unknown here, so every recursion would start a new one.
        grow(|| match serde_json::from_slice(&request) {
            Ok(request) => actions::respond(&request, send),
            Err(error) => send(Message::remark(error)),
        })
    });
}
