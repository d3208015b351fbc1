//! A peer in Python, which does its work once for each line that it is sent.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use terrain_core::ndarray::Array2;

use crate::Work;

/// Starts `peer.py`, and lets it compile and warm up before any timing.
pub(crate) fn work(python: &Path, library: &str, heights: &Array2<f32>) -> Work {
    let mut command = Command::new(python);
    // With the fault handler, even a crash in a library's native code prints where it was.
    command.args(["-X", "faulthandler"]);
    command.args(["-c", include_str!("peer.py"), library, &heights.nrows().to_string()]);
    let started =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::inherit()).spawn();
    let mut child = started.unwrap_or_else(|error| panic!("{}: {error}", python.display()));
    let (mut input, mut output) = child.stdin.take().zip(child.stdout.take()).expect("pipes");
    // It ends when its input closes.
    let mut ending = Some(std::thread::spawn(move || child.wait()));

    let (mut unsent, name) =
        (Vec::from_iter(heights.iter().flat_map(|it| it.to_le_bytes())), library.to_owned());
    let mut run = move || {
        unsent.push(b'\n');
        let answer = input.write_all(&unsent).and_then(|()| output.read_exact(&mut [0]));
        unsent.clear();
        if answer.is_err() {
            let status = ending.take().and_then(|thread| thread.join().ok()?.ok());
            let status = status.map_or("no status".into(), |status| status.to_string());
            panic!("{name} ended with {status}; its own messages are above");
        }
    };
    run();
    Work::new(library, run)
}
