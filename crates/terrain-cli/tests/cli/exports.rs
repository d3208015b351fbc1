//! Engines, tiles, contact sheets and completions.

use std::fs;

use crate::Desk;

#[test]
fn an_engine_sets_the_size_and_the_file_and_says_how_to_import_it() {
    let desk = Desk::new();
    let outcome = desk.ok("noise --seed 1 --size 60x50 --engine Unity");
    assert!(outcome.stderr.contains("Resolution: 65\n"), "{}", outcome.stderr);
    assert_eq!(desk.files(), ["noise-1.raw", "noise-1.raw.json"]);
    assert_eq!(fs::read(desk.path("noise-1.raw")).unwrap().len(), 2 * 65 * 65);
    let digest = desk.ok("noise --seed 1 --size 65x65 --digest").stdout;
    assert_eq!(desk.ok("run noise-1.raw.json --digest").stdout, digest);
}

#[test]
fn tiles_are_named_as_the_engine_expects() {
    let desk = Desk::new();
    desk.ok("island --regions 99 --resolution 65 --engine unity --tiles 2×1 -o u.raw");
    desk.ok("relf --size 9x9 --tiles 1X2 -o r.png");
    let names =
        ["r.png.json", "r_x0_y0.png", "r_x0_y1.png", "u.raw.json", "u_0_0.raw", "u_1_0.raw"];
    assert_eq!(desk.files(), names);
}

#[test]
fn a_model_too_wide_for_an_editor_gets_a_hint_that_works() {
    let (desk, line) = (Desk::new(), "island --regions 99 --resolution 9 -o a.glb");
    assert!(desk.ok(line).stderr.contains("try --scale 0.01\n"));
    assert!(!desk.ok(&format!("{line} --scale 0.01")).stderr.contains("hint"));
}

#[test]
fn an_option_that_would_do_nothing_is_refused() {
    let faults = [
        ("hex -o a.r16", "fits a battle map: png, svg, json, npz, toml, board, glb, tmj, jpg"),
        ("voxel --layer height", "fits a voxel arena"),
        ("relf --view stars -o a.glb", "fits this view"),
        ("noise --layer heigth", "(did you mean height?)"),
        ("island --layer rivers -o a.png", "no output is .geojson"),
        ("noise --engine unity -o a.png", "must be raw for unity"),
        ("noise --engine unreal -o a.glb", "no output is a height map"),
        ("noise --tiles 2x2 -o a.json", "no output is a height map"),
        ("noise --size 3x3 --tiles 3x1", "more than the number of tiles"),
        ("noise --tiles 2", "such as 4x4"),
        ("noise --seeds 0..2 --sheet a.json", "png, svg, jpg or pdf"),
        ("hex --paper a4 -o a.png", "no output is a PDF file"),
        ("hex --paper leter -o a.pdf", "(did you mean letter?)"),
        ("hex --width 99 -o a.pdf", "no output is a picture in pixels"),
        ("hex --style classic --size 161x2 -o a.pdf", "must be at most 160x140"),
        ("noise --scale 2 -o a.png", "no output is a mesh or a height map"),
        ("noise --scale -2 -o a.glb", "scale is -2"),
        ("noise --scale nan -o a.glb", "scale is NaN"),
        ("noise --width 99 -o a.glb", "no output is a picture"),
        ("noise --width 0", "width is 0"),
        ("noise --size 9x9 --engine godot --scale 101", "for godot to take this map"),
        ("noise --engine unity -o a.tif", "must be raw for unity"),
    ];
    let desk = Desk::new();
    for (line, message) in faults {
        let outcome = desk.run(line);
        assert!(
            outcome.code == Some(2) && outcome.stderr.contains(message),
            "{line}: {}",
            outcome.stderr
        );
    }
    assert!(desk.files().is_empty());
}

#[test]
fn a_sheet_labels_each_seed_in_order_and_is_the_only_file() {
    let desk = Desk::new();
    desk.ok("hex --size 3x3 --style classic --seeds 8..11 --sheet");
    desk.ok("noise --size 9x5 --seeds 8..11 --threads 3 --sheet s.svg");
    assert_eq!(desk.files(), ["hex-sheet.png", "s.svg"]);
    let svg = fs::read_to_string(desk.path("s.svg")).unwrap();
    assert_eq!(svg.matches("<image").count(), 3);
    assert!([8, 9, 10].map(|seed| svg.find(&format!("seed {seed}")).unwrap()).is_sorted());
}

#[test]
fn completions_know_commands_flags_and_names() {
    for shell in ["bash", "zsh", "fish"] {
        let script = Desk::new().ok(&format!("completions {shell}")).stdout;
        for word in ["island", "skip-existing", "temperate", "unreal"] {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
    }
}
