//! `terrain voxel`, and `terrain check` on arenas and on other people's arrays.

use std::fs;
use std::io::{Cursor, Read, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::{Desk, Outcome};

pub(crate) const REGIONS: &str = "--blue 4,4 --red 35,35 --objective 17,16,7x7";

/// A `.npy` file of 5 x 40 x 40, with a wall of `value` right across at y = 10.
pub(crate) fn walled(descr: &str, value: &[u8], fortran: bool) -> Vec<u8> {
    let order = if fortran { "True" } else { "False" };
    let header =
        format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': (5, 40, 40), }}");
    let mut file = [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes()].concat();
    for index in 0..5 * 40 * 40 {
        let y = index / if fortran { 5 } else { 40 } % 40;
        file.extend(value.iter().map(|&byte| if y == 10 { byte } else { 0 }));
    }
    file
}

#[test]
fn our_arena_passes_until_it_is_edited_and_fix_mends_it() {
    let desk = Desk::new();
    desk.ok(
        "voxel --seed 1 --size 48x56x8 --biomes forest,rail-yard --corridors diagonal -o a.json",
    );
    desk.ok("check a.json");
    let mut file = desk.json("a.json");
    assert_eq!(file["template"], "diagonal");

    // Rock, from wall to wall.
    file["voxels"] = serde_json::json!([3, 48 * 56 * 8]);
    fs::write(desk.path("b.json"), file.to_string()).unwrap();
    let outcome = desk.run("check b.json");
    assert!(outcome.code == Some(1) && outcome.stdout.contains("spawn-blocked"));
    assert!(desk.ok("check b.json --fix -o c.json").stderr.contains("narrow-corridor: widen"));
    desk.ok("check c.json");
}

#[test]
fn arrays_of_any_type_are_checked_and_repaired_in_kind() {
    let desk = Desk::new();
    let types: [(_, &[u8], _); 3] =
        [("|b1", &[1], false), (">i2", &[0, 7], true), ("<f4", &2.5_f32.to_le_bytes(), false)];
    for (descr, value, fortran) in types {
        let before = walled(descr, value, fortran);
        fs::write(desk.path("in.npy"), &before).unwrap();
        let outcome = desk.run(&format!("check in.npy {REGIONS}"));
        assert!(outcome.code == Some(1) && outcome.stdout.starts_with("no-route: cell 4,4"));

        desk.ok(&format!("check in.npy {REGIONS} --fix -o out.npy"));
        desk.ok(&format!("check out.npy {REGIONS}"));
        let after = fs::read(desk.path("out.npy")).unwrap();
        let changed = before.iter().zip(&after).filter(|(old, new)| old != new).count();
        assert!(after.len() == before.len() && (1..200).contains(&changed), "{changed}");
    }
}

#[test]
fn bad_arrays_and_flags_are_refused() {
    let desk = Desk::new();
    let sound = walled("|u1", &[1], false);
    let files: [(&[u8], _, _); 6] = [
        (&sound, "--json", "give --blue, --red and --objective"),
        (&sound, "--blue 1,1 --red 35,35 --objective 20,20", "the blue spawn is 7x7 at -2,-2"),
        (&sound, &format!("{REGIONS} --fix -o out.png"), "a .npy file"),
        (&sound[..500], REGIONS, "do not fit the shape"),
        (&sound[..40], REGIONS, "header is damaged"),
        (&walled("<c8", &[1; 8], false), REGIONS, "boolean, integer or float"),
    ];
    for (bytes, flags, complaint) in files {
        fs::write(desk.path("in.npy"), bytes).unwrap();
        let outcome = desk.run(&format!("check in.npy {flags}"));
        assert!(
            outcome.code == Some(2) && outcome.stderr.contains(complaint),
            "{}",
            outcome.stderr
        );
    }
    assert_eq!(desk.files(), ["in.npy"]);
}

/// A `.npz` file of these members, as `numpy.savez_compressed` packs them.
fn npz(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    for (name, bytes) in members {
        zip.start_file(*name, options.large_file(true)).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn member(desk: &Desk, file: &str, name: &str) -> Option<Vec<u8>> {
    let mut zip = ZipArchive::new(fs::File::open(desk.path(file)).unwrap()).unwrap();
    let mut bytes = Vec::new();
    zip.by_name(name).ok()?.read_to_end(&mut bytes).unwrap();
    Some(bytes)
}

#[test]
fn the_voxels_of_an_archive_are_found_and_repaired_beside_its_other_members() {
    let desk = Desk::new();
    let (wall, air) = (walled(">i2", &[0, 7], true), walled("|b1", &[0], false));
    let check = |members: &[(&str, &[u8])], flags: &str| {
        fs::write(desk.path("in.npz"), npz(members)).unwrap();
        desk.run(format!("check in.npz {REGIONS} {flags}").trim())
    };
    let is_walled = |outcome: &Outcome| outcome.stdout.starts_with("no-route");
    assert!(is_walled(&check(&[("light.npy", &air), ("solid.npy", &wall)], "")));
    let guessed = check(&[("notes.npy", b"pickled"), ("arr_0.npy", &wall)], "");
    assert!(is_walled(&guessed) && guessed.stderr.contains("so arr_0 is read"));

    let two: [(_, &[u8]); 3] =
        [("a.npy", &air), ("b.npy", &wall), ("recipe.toml", b"kind='voxel'")];
    assert!(
        check(&two, "")
            .stderr
            .contains("a and b could each be the voxels; to choose one, give --array")
    );
    assert!(check(&two, "--array c").stderr.contains("must be one of a, b"));
    assert!(check(&two[2..], "").stderr.contains("no array of three dimensions"));
    assert_eq!(check(&two, "--array b --fix -o out.npy").code, Some(0));
    assert_eq!(check(&two, "--array b --fix -o out.npz").code, Some(0));
    assert_eq!(member(&desk, "out.npz", "b.npy"), fs::read(desk.path("out.npy")).ok());
    assert_eq!(member(&desk, "out.npz", "a.npy"), Some(air));
    assert_eq!(member(&desk, "out.npz", "recipe.toml"), None);
}

#[test]
fn the_arrays_of_our_own_archive_are_judged_and_not_its_recipe() {
    let desk = Desk::new();
    desk.ok("voxel --seed 1 --size 48x48x8 -o a.npz");
    let [mut solid, recipe] =
        ["solid.npy", "recipe.toml"].map(|it| member(&desk, "a.npz", it).unwrap());
    let start = solid.len() - 48 * 48 * 8;
    solid[start..].fill(1);
    fs::write(desk.path("b.npz"), npz(&[("solid.npy", &solid), ("recipe.toml", &recipe)])).unwrap();
    let outcome = desk.run("check b.npz");
    assert!(outcome.code == Some(1) && outcome.stdout.starts_with("spawn-blocked"));
    desk.ok("check b.npz --fix -o c.json");
    desk.ok("check c.json");
}

#[test]
fn the_unit_the_rules_and_the_teams_can_be_set() {
    let desk = Desk::new();
    // A door in the wall, 2 wide and 3 high.
    let mut file = walled("|u1", &[1], false);
    let start = file.len() - 5 * 40 * 40;
    (0..3).for_each(|z| file[start + z * 1600 + 10 * 40 + 4..][..2].fill(0));
    fs::write(desk.path("in.npy"), file).unwrap();
    let faults = |flags: &str| desk.run(&format!("check in.npy {REGIONS} {flags}")).stdout;
    assert!(faults("--unit 3x3").contains("no-route") && faults("--unit 2x4").contains("no-route"));
    assert!(faults("--unit 2x3").contains("one 8x8 square cuts blue"));
    assert!(faults("--unit 2x3 --blockade 1").contains("one 1x1 square cuts blue"));
    assert!(!faults("--unit 2x3 --blockade 0").contains("route"));
    assert!(faults("--unit 2x3 --spawn 35,4").contains("from team 3, over 10% apart"));
    assert!(!faults("--unit 2x3 --spawn 35,4 --tolerance 200%").contains("unfair"));

    let teams = "--spawn 4,4 --spawn 35,35 --spawn 35,4 --objective 20,20 --unit 2x3";
    desk.ok(&format!("check in.npy {teams} --fix -o out.npy"));
    desk.ok(&format!("check out.npy {teams}"));
    assert_eq!(desk.run(&format!("check out.npy {REGIONS}")).code, Some(1));

    desk.ok("voxel --seed 1 --size 48x48x8 -o a.json");
    desk.ok("noise --size 8x8 -o n.json");
    assert!(desk.run("check a.json --unit 6x4").stdout.contains("is under 6 wide"));
    for (line, complaint) in [
        ("a.json --unit 0x3", "width is 0, but must be from 1 to 32"),
        ("a.json --unit 3", "such as 2x3"),
        ("a.json --unit 9x4", "must be at least 9x9"),
        ("a.json --blockade 65", "from 0 to 64"),
        ("a.json a.json --fix -o b.json", "one file"),
        ("n.json --unit 2x3", "must be a voxel arena"),
        ("in.npy --spawn 4,4 --objective 20,20", "needs two spawns"),
    ] {
        let outcome = desk.run(&format!("check {line}"));
        assert!(
            outcome.code == Some(2) && outcome.stderr.contains(complaint),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn a_size_that_is_too_small_is_told_the_true_limit() {
    for size in ["40x40", "40x40x20", "4x400x20", "100x100x300"] {
        let stderr = Desk::new().run(&format!("voxel --size {size} --digest")).stderr;
        assert!(stderr.contains("48") && stderr.contains("256"), "{stderr}");
    }
}
