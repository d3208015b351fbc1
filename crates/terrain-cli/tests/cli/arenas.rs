//! `terrain voxel`, and `terrain check` on arenas and on other people's arrays.

use std::fs;

use crate::Desk;

const REGIONS: &str = "--blue 4,4 --red 35,35 --objective 17,16,7x7";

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
