//! The command with little memory, little disk, or an impatient user.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Desk;

/// About 100 MB to write to, where the maps that are refused would take gigabytes.
const MEMORY_CAP: &str = "ulimit -d 100000";

/// The header of a grey picture of 16,000 pixels a side.
const WIDE_PNG: &[u8] =
    b"\x89PNG\x0d\x0a\x1a\x0a\0\0\0\x0dIHDR\0\0\x3e\x80\0\0\x3e\x80\x08\0\0\0\0d\x15\x80\x02";

/// The exit code and the remarks of `line`, after a shell has set `limit`.
fn limited(desk: &Desk, limit: &str, line: &str) -> (Option<i32>, String) {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{limit} && exec \"$0\" {line}"), env!("CARGO_BIN_EXE_terrain")]);
    let output = shell.current_dir(&desk.0).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn every_limit_is_refused_before_anything_is_allocated() {
    let desk = Desk::new();
    fs::File::create(desk.path("huge.json")).unwrap().set_len((2 << 30) + 1).unwrap();
    let faults = [
        ("hex --size 4097x4096", "4096"),
        ("hex --style heightmap --radius 99999", "radius"),
        ("island --regions 4000001", "4000000"),
        ("island --regions 4000000 --resolution 16386", "16385"),
        ("island --regions 4000000 -o a.vox", "fits an island"),
        ("island --regions 4000000 --resolution 9000 -o a.glb", "20 million"),
        ("voxel --size 2049x2048x256", "2048"),
        ("voxel --size 2048x2048x257", "256"),
        ("relf --size 16386x16385", "16385"),
        ("relf --size 16385x16385 --at 1e13,0", "at is"),
        ("noise --size 16385x16385 --octaves 33", "32"),
        ("noise --size 16385x16385 -o a.glb", "20 million"),
        ("noise --size 16385x16385 --tiles 999x2 -o a.r16", "tiles"),
        ("noise --seeds 0..100000 --sheet", "2500"),
        ("run huge.json", "2 GiB"),
    ];
    for (line, message) in faults {
        let (code, stderr) = limited(&desk, MEMORY_CAP, line);
        assert!(code == Some(2) && stderr.contains(message), "{line}: {stderr}");
    }
    assert_eq!(desk.files(), ["huge.json"]);
}

#[test]
fn a_small_file_cannot_claim_much_memory_or_nest_without_end() {
    let desk = Desk::new();
    let nested = "[".repeat(200_000);
    let mut files: Vec<Vec<u8>> = [
        r#"{"kind":"noise","version":1,"width":16385,"height":16385,"heights":[0]}"#.into(),
        r#"{"kind":"hex","version":1,"layout":"odd-q","width":4096,"height":4096,"hexes":[]}"#
            .into(),
        "size 99999 99999\nend\n".into(),
        "size 4096 4096\nend\n".into(),
        format!("kind = 'hex'\nsize = {nested}"),
        format!("kind = 'hex'\n{}a = 1", "a.".repeat(100_000)),
        format!(r#"{{"kind":"island","version":"2.0","regions":{nested}"#),
        format!("<svg>{}", "<g>".repeat(200_000)),
    ]
    .map(String::into_bytes)
    .into();
    files.push(b"glTF\x02\0\0\0\x18\0\0\0\xff\xff\xff\xffJSON{}  ".into());

    desk.ok("voxel --seed 1 -o arena.json");
    desk.ok("relf --seed 1 --size 7x5 -o relf.json");
    for (name, own, huge) in
        [("arena.json", "[100,100,20]", "[2048,2048,256]"), ("relf.json", "[7,5]", "[16385,16385]")]
    {
        let text = fs::read_to_string(desk.path(name)).unwrap();
        assert!(text.matches(own).count() > 1, "{name}");
        files.push(text.replace(own, huge).into());
    }
    for file in files {
        fs::write(desk.path("file"), &file).unwrap();
        let (code, stderr) = limited(&desk, MEMORY_CAP, "convert file -o out.json");
        let start = String::from_utf8_lossy(&file[..file.len().min(50)]);
        assert!(code == Some(2) && stderr.starts_with("error: file: "), "{start}: {stderr}");
    }
}

#[test]
fn a_small_sketch_cannot_claim_many_pixels() {
    let desk = Desk::new();
    fs::write(desk.path("s.png"), [WIDE_PNG, b"\0\0\0\x02IDAT\x78\x9c"].concat()).unwrap();
    let (code, stderr) = limited(&desk, MEMORY_CAP, "island --shape s.png");
    assert!(code == Some(2) && stderr.contains("too short for 16000 x 16000"), "{stderr}");
}

/// A TIFF file of one strip of bytes, which claims a square of that `side`.
fn tiff(side: u32) -> Vec<u8> {
    let tags = [(256, side), (257, side), (258, 8), (262, 1), (273, 8), (278, side), (279, 1)];
    let entry = |(tag, value): (u16, u32)| {
        [&tag.to_le_bytes()[..], b"\x04\0\x01\0\0\0", &value.to_le_bytes()].concat()
    };
    [b"II*\0\x08\0\0\0\x07\0".to_vec(), tags.map(entry).concat(), vec![0; 4]].concat()
}

#[test]
fn a_small_height_map_cannot_claim_many_samples() {
    let desk = Desk::new();
    desk.ok("noise --size 7x5 -o small.r16 -o small.jpg");
    // With no recipe, which would stand in for it.
    desk.ok("convert small.r16 -o small.exr");
    let [exr, jpeg] = ["small.exr", "small.jpg"].map(|name| fs::read(desk.path(name)).unwrap());
    let patched = |file: &[u8], mark: &[u8], skip: usize, new: &[u8]| {
        let at = file.windows(mark.len()).position(|it| it == mark).unwrap() + mark.len() + skip;
        [&file[..at], new, &file[at + new.len()..]].concat()
    };
    let side_file = fs::read_to_string(desk.path("small.r16.json")).unwrap();
    let mut side_file: serde_json::Value = serde_json::from_str(&side_file).unwrap();

    // The first is within the limits and beyond the memory, and the second is beyond both.
    for side in [16_000_u32, 60_000] {
        let header =
            format!("{{'descr': '<f4', 'fortran_order': False, 'shape': ({side}, {side})}}\n");
        let npy = [&b"\x93NUMPY\x01\0"[..], &[header.len() as u8, 0], header.as_bytes()].concat();
        let mut npz = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
        npz.start_file("height.npy", zip::write::SimpleFileOptions::default()).unwrap();
        npz.write_all(&npy).unwrap();
        let corner = [(side - 1).to_le_bytes(); 2].concat();
        for key in ["width", "height"] {
            side_file["files"][0][key] = side.into();
        }
        fs::write(desk.path("small.r16.json"), side_file.to_string()).unwrap();
        let files = [
            ("a.asc", format!("ncols {side}\nnrows {side}\ncellsize 1\n1 2 3").into_bytes()),
            ("a.npy", npy),
            ("a.npz", npz.finish().unwrap().into_inner()),
            ("a.tif", tiff(side)),
            ("a.exr", patched(&exr, b"dataWindow\0box2i\0", 12, &corner)),
            ("a.png", [WIDE_PNG, b"\0\0\0\x02IDAT\x78\x9c"].concat()),
            ("a.json", format!(r#"{{"kind":"heights","version":1,"width":{side},"height":{side},"cell":[1,1],"heights":[0]}}"#).into()),
        ];
        files.iter().for_each(|(name, file)| fs::write(desk.path(name), file).unwrap());
        for name in files.iter().map(|(name, _)| *name).chain(["small.r16"]) {
            for command in ["erode", "hex --from"] {
                let (code, stderr) = limited(&desk, MEMORY_CAP, &format!("{command} {name}"));
                let is_named = stderr.starts_with(&format!("error: {name}: "));
                assert!(code == Some(2) && is_named, "{command} {name} at {side}: {stderr}");
            }
        }
        let sides = [(side as u16).to_be_bytes(); 2].concat();
        fs::write(desk.path("a.jpg"), patched(&jpeg, b"\xff\xc0\0\x11\x08", 0, &sides)).unwrap();
        let (code, stderr) = limited(&desk, MEMORY_CAP, "island --shape a.jpg");
        assert!(code == Some(2) && stderr.contains(&side.to_string()), "{stderr}");
    }
}

#[test]
fn a_board_takes_the_memory_of_its_own_land_and_not_of_the_window() {
    let desk = Desk::new();
    for kind in ["land", "relf", "noise"] {
        fs::write(desk.path("a.toml"), format!("kind = '{kind}'\nsize = 16385")).unwrap();
        let (code, stderr) = limited(&desk, MEMORY_CAP, "hex --from a.toml --digest --threads 1");
        assert_eq!(code, Some(0), "{kind}: {stderr}");
    }
    for (land, reason) in [
        ("from = { kind = 'noise', size = 16385, erode = 1 }", "not enough memory"),
        ("from = { kind = 'island', regions = 4000000 }", "not enough memory"),
        ("size = 4096\nfrom = { kind = 'land' }", "at most 256"),
        ("size = 4096\nground = { step = [1e6, 1e6], heights = '0 0' }", "at most 256"),
    ] {
        fs::write(desk.path("a.toml"), format!("kind = 'hex'\n{land}")).unwrap();
        let (code, stderr) = limited(&desk, MEMORY_CAP, "run a.toml --threads 1");
        assert!(code == Some(2) && stderr.contains(reason), "{land}: {stderr}");
    }
}

#[test]
fn an_input_that_does_not_fit_gets_advice_that_helps() {
    let desk = Desk::new();
    for name in ["a.r16", "a.r32", "N00E000.hgt"] {
        fs::File::create(desk.path(name)).unwrap().set_len(512 << 20).unwrap();
    }
    fs::write(desk.path("a.toml"), "kind = 'noise'\nsize = 16385").unwrap();
    for line in ["erode a.r16", "check a.r32", "hex --from N00E000.hgt", "erode a.toml"] {
        let (code, stderr) = limited(&desk, MEMORY_CAP, line);
        let helps = stderr.contains("crop or resample") && !stderr.contains("--");
        assert!(
            code == Some(2) && stderr.contains("not enough memory") && helps,
            "{line}: {stderr}"
        );
    }
    let (_, stderr) = limited(&desk, MEMORY_CAP, "noise --size 16385x16385 --erode 1 --threads 1");
    assert!(stderr.contains("held whole") && !stderr.contains("--tiles"), "{stderr}");
}

#[test]
fn tiles_need_the_memory_of_a_tile() {
    // Whole, its heights alone would take 67 MB.
    let (desk, line) =
        (Desk::new(), "noise --size 4097x4097 --octaves 1 --threads 1 --tiles 8x8 -o t.r16");
    let (code, stderr) = limited(&desk, "ulimit -d 30000", line);
    assert_eq!((code, desk.files().len()), (Some(0), 65), "{stderr}");
}

#[test]
fn a_raw_height_map_that_does_not_fit_is_written_in_bands() {
    let (desk, line) = (Desk::new(), "noise --size 4097x4097 --octaves 1 --threads 1 -o t.r16");
    let (code, stderr) = limited(&desk, "ulimit -d 30000", line);
    assert_eq!(code, Some(0), "{stderr}");
    assert_eq!(fs::metadata(desk.path("t.r16")).unwrap().len(), 2 * 4097 * 4097);
}

#[test]
fn a_disk_that_fills_up_leaves_no_part_and_harms_no_file() {
    let desk = Desk::new();
    let lines = ["noise --size 99x99", "hex --size 40x40", "island --regions 99", "voxel"];
    let names = ["a.png a.svg a.npz a.glb a.r16", "a.json a.board a.tmj", "a.geojson", "a.vox"];
    for (line, names) in lines.into_iter().zip(names) {
        for name in names.split(' ') {
            fs::write(desk.path(name), "old").unwrap();
            let (code, stderr) =
                limited(&desk, "ulimit -f 4", &format!("{line} --seed 1 -o a.toml -o {name}"));
            assert!(code == Some(2) && stderr.contains("too large"), "{name}: {stderr}");
            assert_eq!(fs::read_to_string(desk.path(name)).unwrap(), "old");
            assert_eq!(desk.files(), [name]);
            fs::remove_file(desk.path(name)).unwrap();
        }
    }
}

#[test]
fn an_interruption_leaves_no_part_and_harms_no_file() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let desk = Desk::new();
        fs::write(desk.path("t_x0_y0.png"), "old").unwrap();
        let line = "noise --size 16385x16385 --octaves 32 --tiles 64x64 -o t.png";
        let mut child = desk.command(line).stderr(Stdio::null()).spawn().unwrap();
        let start = Instant::now();
        while desk.files().len() < 3 && start.elapsed() < Duration::from_secs(60) {
            std::thread::sleep(Duration::from_millis(5));
        }
        let kill = format!("kill -s {name} {}", child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_eq!(desk.files(), ["t_x0_y0.png"]);
        assert_eq!(fs::read_to_string(desk.path("t_x0_y0.png")).unwrap(), "old");
    }
}

#[test]
fn a_long_erosion_tells_its_progress_and_can_be_interrupted() {
    let desk = Desk::new();
    let mut command = desk.command("noise --size 4096x4096 --octaves 1 --erode 1 -o a.npz");
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.starts_with("eroding, ") && line.ends_with('%')));
    let kill = format!("kill -s INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().signal(), Some(2));
    assert_eq!(desk.files(), [""; 0]);
}

#[test]
fn running_out_of_memory_is_an_ordinary_failure_with_a_hint() {
    let desk = Desk::new();
    let lines = [
        "noise --size 16385x16385",
        "noise --size 8000x8000 --erode 1 --tiles 8x8 -o a.r16",
        "relf --size 16385x16385",
        "relf --view stars --size 16385x16385",
        "hex --size 4096x4096",
        "hex --style heightmap --size 4096x4096",
        "island --regions 4000000",
        "voxel --size 2048x2048x256",
        // These come near enough to fitting that only trying can tell.
        "noise --size 10000x10000 --octaves 1 -o a.npz -o a.png",
        "island --regions 99 --resolution 16385 -o a.npz",
        "island --regions 99 --resolution 4400 -o a.glb",
    ];
    for line in lines {
        let (code, stderr) = limited(&desk, "ulimit -v 393216", &format!("{line} --threads 1"));
        assert!(code == Some(2) && stderr.contains("a smaller map"), "{line}: {code:?}, {stderr}");
    }
    assert!(desk.files().iter().all(|name| name.starts_with(".terrain-")));
}
