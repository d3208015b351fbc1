//! A peer in Python, which does its work once for each line that it is sent.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use terrain_core::ndarray::Array2;

use crate::Work;

/// Starts `peer.py`, and lets it compile and warm up before any timing.
pub(crate) fn work(python: &Path, library: &str, heights: &Array2<f32>) -> Work {
    let mut command = Command::new(python);
    command.args(["-c", include_str!("peer.py"), library, &heights.nrows().to_string()]);
    let started = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = started.unwrap_or_else(|error| panic!("{}: {error}", python.display()));
    let (mut input, mut output) = child.stdin.take().zip(child.stdout.take()).expect("pipes");
    // It ends when its input closes.
    std::thread::spawn(move || child.wait());

    let bytes = Vec::from_iter(heights.iter().flat_map(|height| height.to_le_bytes()));
    input.write_all(&bytes).expect("the peer reads its heights");
    let mut run = move || {
        input
            .write_all(b"\n")
            .and_then(|()| output.read_exact(&mut [0]))
            .expect("the peer answers");
    };
    run();
    Work::new(library, run)
}
