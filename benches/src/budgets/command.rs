//! The whole `terrain` command, from its start to a picture on disk.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::{Budget, Contest, Work};

/// The budgets of the command at `terrain`.
pub fn commands(terrain: &Path) -> Vec<Budget> {
    let picture = |arguments: &str, milliseconds| {
        let (terrain, line) = (terrain.to_owned(), format!("{arguments} --seed 1 -o map.png"));
        Budget::new(format!("command: {arguments}, as PNG"), milliseconds, move || {
            Contest::Clock(run(terrain.clone(), line.clone()))
        })
    };
    let mut budgets =
        Vec::from(["hex", "island", "relf", "voxel", "noise"].map(|kind| picture(kind, 100.0)));
    budgets.push(picture("noise --size 4096x4096", 2000.0));

    let terrain = terrain.to_owned();
    budgets.push(Budget::new("command: 200 islands, two threads", 1.0 / 1.7, move || {
        let batch = |threads| format!("island --seeds 0..200 --digest --threads {threads}");
        let [two, one] = [2, 1].map(|threads| run(terrain.clone(), batch(threads)));
        two.against([one.named("one thread")])
    }));
    budgets
}

fn run(terrain: PathBuf, line: String) -> Work {
    let folder = tempfile::tempdir().expect("a temporary folder");
    Work::ours(move || {
        let mut command = Command::new(&terrain);
        command.args(line.split(' ')).current_dir(&folder);
        let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
        assert!(status.is_ok_and(|status| status.success()), "{command:?} failed");
    })
}
