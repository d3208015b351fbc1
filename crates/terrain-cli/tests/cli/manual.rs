//! Every `terrain` command in the manual works, as a reader would type it down the page.

#[expect(dead_code, reason = "the Rust examples are run elsewhere")]
#[path = "../../../../tests/manual/pages.rs"]
mod pages;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::Desk;
use crate::arenas::walled;

const IN_A_CHECKOUT: &str = "cargo run --release --";

/// A folder with the files that the manual takes a reader to have.
fn readers_desk() -> Desk {
    let desk = Desk::new();
    fs::write(desk.path("mine.npy"), walled("|b1", &[1], false)).unwrap();
    fs::write(desk.path("their.board"), "size 1 1\nhex 0101 0 \"rough:1\" \"\"\nend\n").unwrap();
    desk.ok("noise --seed 1 --size 32x32 --frequency 0.1 -o sketch.png");
    desk
}

fn commands(page: &Path) -> Vec<String> {
    let blocks = pages::blocks(page).into_iter().filter(|block| block.language == "sh");
    let script =
        blocks.map(|block| block.text).collect::<String>().replace(IN_A_CHECKOUT, "terrain");
    script.lines().filter(|line| line.starts_with("terrain ")).map(str::to_owned).collect()
}

#[test]
fn the_commands_run() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let binaries = Path::new(env!("CARGO_BIN_EXE_terrain")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut count = 0;
    for page in pages::pages(&root) {
        let is_fenced = !fs::read_to_string(&page).unwrap().contains("\n    terrain ");
        assert!(is_fenced, "{}: a command runs only in an `sh` block", page.display());
        let desk = readers_desk();
        for line in commands(&page) {
            let mut shell = Command::new("bash");
            shell.args(["-o", "pipefail", "-c", &line]).current_dir(&desk.0);
            let output = shell.env("PATH", &path).env("HOME", desk.path("")).output().unwrap();
            let expected = i32::from(line.contains("# exits with 1"));
            let errors = String::from_utf8_lossy(&output.stderr);
            assert_eq!(
                output.status.code(),
                Some(expected),
                "{}: {line}\n{errors}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count > 40, "only {count} commands were found");
}
