//! Files that someone has edited, which no command may misjudge or destroy.

use std::fs;

use crate::Desk;

/// A desk with `plain.board` as it was made, and `edited.board` with a hex raised.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.ok("hex --size 8x8 --seed 1 -o plain.board");
    let board = fs::read_to_string(desk.path("plain.board")).unwrap();
    fs::write(desk.path("edited.board"), board.replace("hex 0404 ", "hex 0404 1")).unwrap();
    desk
}

#[test]
fn an_edit_is_never_undone_in_silence() {
    let desk = desk();
    let stderr = desk.ok("convert edited.board -o e.png -o e.npz -o e.tmj").stderr;
    assert!(stderr.contains("The map was edited"), "{stderr}");
    for line in ["check e.png", "convert e.npz -o back.board", "run e.tmj"] {
        let outcome = desk.run(line);
        assert!(outcome.code == Some(2) && outcome.stderr.contains("no recipe"), "{line}");
    }
    desk.ok("convert e.tmj -o back.board");
    assert!(fs::read_to_string(desk.path("back.board")).unwrap().contains("hex 0404 1"));
    assert_eq!(desk.ok("convert plain.board -o p.png -o p.toml").stderr.lines().count(), 1);
}

#[test]
fn a_command_says_when_a_recipe_stands_in_for_content() {
    let desk = desk();
    desk.ok("convert plain.board -o p.png -o p.toml -o p.npz");
    let says_so = |line| desk.ok(line).stderr.contains("using its recipe");
    assert_eq!(
        ["check p.png", "convert p.png --digest", "run edited.board --digest"].map(says_so),
        [true; 3]
    );
    assert_eq!(["check p.toml", "check p.npz", "run p.png --digest"].map(says_so), [false; 3]);
}

#[test]
fn an_input_is_replaced_only_if_nothing_is_lost() {
    let desk = desk();
    desk.ok(
        "noise --size 40x30 --frequency 0.1 --seed 1 -o island-1.png -o n.png -o n.toml -o n.npz",
    );
    fs::copy(desk.path("edited.board"), desk.path("1.board")).unwrap();
    let painted = [fs::read(desk.path("n.png")).unwrap(), b"more".into()].concat();
    fs::write(desk.path("painted.png"), painted).unwrap();
    let losses = [
        ("edited.board", "run edited.board -o edited.board"),
        ("edited.board", "run edited.board -o a.toml -o ./edited.board"),
        ("1.board", "run 1.board --seeds 1..2 -o {seed}.board"),
        ("painted.png", "convert painted.png -o painted.png"),
        ("island-1.png", "island --shape island-1.png -o island-1.png"),
        ("island-1.png", "island --shape island-1.png --seed 1"),
        ("island-1.png", "island --shape island-1.png --seeds 0..2 --sheet island-1.png"),
    ];
    for (name, line) in losses {
        let (before, outcome) = (fs::read(desk.path(name)).unwrap(), desk.run(line));
        assert!(outcome.code == Some(2) && outcome.stderr.contains("this is the input"), "{line}");
        assert_eq!(fs::read(desk.path(name)).unwrap(), before, "{line}");
    }
    desk.ok("convert edited.board -o edited.board");
    for name in ["plain.board", "n.png", "n.toml", "n.npz"] {
        desk.ok(&format!("run {name} --seed 2 -o {name}"));
    }
}
