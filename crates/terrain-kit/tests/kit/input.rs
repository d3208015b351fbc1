//! Files as people save them, and as accidents leave them.

use std::io::Cursor;

use terrain_core::Seed;
use terrain_kit::{
    Format, HeightOptions, Input, Kind, Map, OutputOptions, Recipe, Rect, SolidGrid, World,
};

use crate::{SMALL, recipe, world};

/// A file of `world`, with few samples if it is an island.
fn bytes(world: &World, format: Format) -> Vec<u8> {
    let (mut options, mut file) = (OutputOptions::default(), Cursor::new(Vec::new()));
    options.resolution = matches!(world.map(), Map::Island(_)).then_some(16);
    world.write(format, &options, &mut file).unwrap();
    file.into_inner()
}

fn refusal(text: &str) -> String {
    World::from_bytes(text.as_bytes()).unwrap_err().to_string()
}

/// The same text as other editors and systems would save it. Its letters must all be in Latin-1.
fn resaved(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
        format!("\n \n{}", text.replace('\n', " \t\n\n")).into(),
        windows.into(),
    ]
}

#[test]
fn every_text_format_reads_the_same_however_it_was_saved() {
    let texts = [Format::Toml, Format::Json, Format::Board, Format::Tmj, Format::GeoJson];
    for settings in SMALL {
        let original = world(&format!("seed = 'café'\n{settings}"));
        for format in original.formats().into_iter().filter(|format| texts.contains(format)) {
            let text = String::from_utf8(bytes(&original, format)).unwrap();
            for file in resaved(&text) {
                let read = World::from_bytes(&file).unwrap();
                assert!(read.digest() == original.digest(), "{original}, {format}");
                assert_eq!(read.recipe(), original.recipe(), "{format}");
            }
        }
    }
}

#[test]
fn names_in_a_map_file_may_be_spelt_in_any_way() {
    let digest = |text: String| World::from_bytes(text.as_bytes()).unwrap().digest();
    let board = |terrains| format!("SIZE 1 1\nHex 0101 0 \"{terrains}\" \"\"\nEnd");
    let expected = digest(board("woods:1;foliage_elev:2"));
    assert_eq!(digest(board("Woods:1; Foliage-Elev:2")), expected);

    let map = World::from_bytes(board("woods:1;foliage_elev:2").as_bytes()).unwrap();
    let json = String::from_utf8(bytes(&map, Format::Json)).unwrap();
    let respelt =
        [("light_woods", "Light Woods"), ("foliage_elev", "FOLIAGE-ELEV"), ("\"hex\"", "\"Hex\"")];
    assert_eq!(
        digest(respelt.iter().fold(json, |text, (old, new)| text.replace(old, new))),
        expected
    );
}

#[test]
fn windows_1252_is_read_but_damaged_utf8_is_not_guessed_at() {
    let read = Recipe::from_bytes(b"kind = 'noise'\nseed = '\x80 \x9cuf'\nsize = '3\xd74'");
    assert_eq!(read.unwrap(), recipe("kind = 'noise'\nseed = '€ œuf'\nsize = '3x4'"));
    for file in [&b"# caf\xc3\xa9\nseed = 'caf\xe9'"[..], b"kind = 'noise'\nseed = '\x81'"] {
        let error = Recipe::from_bytes(file).unwrap_err().to_string();
        assert!(error.starts_with("line 2 is not UTF-8"), "{error}");
    }
}

#[test]
fn a_fault_comes_with_its_line() {
    let faults = [
        ("kind = 'noise'\n\nocatves = 3", "line 3: setting is \"ocatves\""),
        ("kind = 'noise'\n[warp]\noctaves = 2\nStrength = -1", "line 4: warp.strength is -1"),
        ("kind = 'noise'\noctaves = 3\n\nOctaves = 4", "line 4: octaves is given twice"),
        ("kind = 'noise'\nfrequency = 0,5", "write decimals with a point"),
        ("kind = 'noise'\nfrequency = nan", "line 2"),
        ("size 2 1\nhxe 0101 0 \"\" \"\"\nend", "line 2: \"hxe\" is not one of the keywords"),
        (" \n", "it is empty"),
        ("```toml\nkind = 'noise'\n```", "the Markdown fence"),
        ("kind =\u{a0}'noise'", "a no-break space"),
        ("\nkind = 'nose'", "line 2: kind is"),
        ("kind = 'noise'\nseed = 'mis", "line 2"),
        ("{\"kind\": \"noise\",\n\"warp\": {\n\"strenght\": 1}}", "line 3: warp.setting is"),
        ("{\"kind\": \"noise\",\n\"frequency\": 0,5}", "line 2 column 16 (write decimals"),
        ("{\"kind\": \"noise\",\n\"frequency\": NaN}", "line 2 column 14 (a number must be finite"),
        ("{\"kind\": \"noise\",\n\"seed\": 4", "line 2: the file is cut off"),
        (
            "{\"kind\": \"noise\", \"version\": 1,\n\"recipe\": {\"kind\": \"noise\",\n\"sed\": 1}}",
            "line 3: setting is \"sed\"",
        ),
    ];
    for (text, message) in faults {
        assert!(refusal(text).contains(message), "{}", refusal(text));
    }
}

#[test]
fn a_seed_stays_text_in_every_format() {
    const WORD: &str = "a</title><b c=\"d\"> '''\nend\r\nsize 1 1 \\ ]]> */ \u{2028}\u{1}";
    for settings in SMALL {
        let mut hostile = recipe(settings);
        hostile.seed = WORD.parse().unwrap();
        let original = World::generate(&hostile).unwrap();
        for format in original.formats().into_iter().filter(|format| format.carries_recipe()) {
            let file = bytes(&original, format);
            assert_eq!(Recipe::from_bytes(&file).unwrap().seed.word(), Some(WORD), "{format}");
            if format == Format::Svg {
                assert!(!String::from_utf8(file).unwrap().contains("<b c="));
            }
        }
    }
}

/// Changes `file` in one of the ways that break parsers.
fn mutate(file: &mut Vec<u8>, rng: &mut terrain_core::Rng) {
    const TOKENS: [&str; 12] = [
        "-1",
        "0",
        "4294967295",
        "-2147483648",
        "1e308",
        "99999999999999999999",
        "null",
        "[]",
        "{}",
        "\"\"",
        "\n",
        ",",
    ];
    // Headers come first, and are what a reader trusts most.
    let reach = if rng.chance(0.5) { file.len().min(700) } else { file.len() };
    let start = rng.range(0..reach as u32) as usize;
    let end = (start + rng.range(1..40_u32) as usize).min(file.len());
    match rng.range(0..6_u32) {
        0 => file[start] ^= 1 << rng.range(0..8_u32),
        1 => file.truncate(start + 1),
        2 => _ = file.drain(start..end.min(file.len() - 1)),
        3 => _ = file.splice(start..start, file[start..end].to_vec()),
        _ => {
            let digit =
                file[start..].iter().position(u8::is_ascii_digit).map_or(start, |at| start + at);
            let length =
                file[digit..].iter().take_while(|byte| b"0123456789.".contains(byte)).count();
            let token = TOKENS[rng.range(0..TOKENS.len() as u32) as usize];
            file.splice(digit..digit + length, token.bytes());
        }
    }
}

#[test]
fn a_mutated_file_is_read_or_refused_and_what_is_read_can_be_used() {
    for settings in SMALL {
        let original = world(settings);
        for format in original.formats().into_iter().filter(|format| format.carries_recipe()) {
            let (sound, mut refused) = (bytes(&original, format), 0);
            let is_map = [Format::Json, Format::Board].contains(&format);
            let mut rng = Seed::from(7).stream(format.extension()).rng();
            for _ in 0..if is_map { 150 } else { 40 } {
                let mut file = sound.clone();
                (0..rng.range(1..3_u32)).for_each(|_| mutate(&mut file, &mut rng));
                // A changed recipe may rightly ask for a huge map, so that one is not made.
                let read = Recipe::from_bytes(&file).and_then(|recipe| recipe.resolved());
                refused += u32::from(read.is_err());
                if is_map && let Ok(read) = World::from_bytes(&file) {
                    read.check();
                    assert_eq!(
                        World::from_bytes(&bytes(&read, Format::Json)).unwrap().digest(),
                        read.digest()
                    );
                }
            }
            assert!(refused > 0, "{original}, {format}");
        }
    }
}

/// Has `read` try 400 mutations of `sound`, of which it must take some and refuse some.
fn survives_mutations(sound: &[u8], read: impl Fn(&[u8]) -> bool) {
    assert!(read(sound));
    let mut rng = Seed::from(7).stream("mutations").rng();
    let taken = (0..400).filter(|_| {
        let mut file = sound.to_vec();
        mutate(&mut file, &mut rng);
        read(&file)
    });
    assert!((1..400).contains(&taken.count()));
}

#[test]
fn a_mutated_array_is_refused_or_can_be_checked_and_repaired() {
    let mut sound = Vec::new();
    let wall = ndarray::Array3::from_shape_fn((4, 24, 24), |(_, y, _)| u8::from(y == 8));
    ndarray_npy::WriteNpyExt::write_npy(&wall, &mut sound).unwrap();
    let [blue, objective, red] = [3, 12, 20].map(|at| Rect::around([at, at], 5));
    survives_mutations(&sound, |file| {
        let Ok(mut grid) = SolidGrid::from_bytes(file, [blue, red], objective) else {
            return false;
        };
        assert_eq!(grid.check().is_empty(), grid.repair().is_empty());
        true
    });
}

#[test]
fn a_mutated_sketch_is_refused_or_makes_a_sound_island() {
    let noise = world("kind = 'noise'\nsize = '24x16'\nfrequency = 0.1");
    // A camera's note that the picture lies on its side goes first, where most mutations fall.
    let exif =
        b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let (mut photo, small) = (Cursor::new(Vec::new()), OutputOptions::default().with_width(48));
    World::from_map(noise.map().clone()).write(Format::Jpeg, &small, &mut photo).unwrap();
    let mut photo = photo.into_inner();
    photo.splice(2..2, *exif);
    for sound in [bytes(&noise, Format::Png), photo] {
        survives_mutations(&sound, |file| {
            let Ok(sketch) = terrain_render::read_sketch(file) else { return false };
            let mut config = terrain_island::IslandConfig::default();
            (config.regions, config.shape) = (40, Some(terrain_island::Shape::Sketch(sketch)));
            assert_eq!(World::generate(&Recipe::with_settings(1, config)).unwrap().check(), []);
            true
        });
    }
}

/// A small eroded height map with a sea.
fn heights() -> World {
    let noise = world("kind = 'noise'\nsize = 9\nfrequency = 0.2");
    let ground = noise.to_heights(&OutputOptions::default().with_scale(30.0)).unwrap();
    World::from_map(ground).erode(&Default::default()).unwrap()
}

#[test]
fn a_mutated_map_of_land_or_of_heights_is_refused_or_reads_back_the_same() {
    // With no recipe, which would be run to see whether the map was edited.
    let land = World::from_map(world("kind = 'land'\nsize = '5x4'\nstep = 4000").into_map());
    for sound in [land, heights()] {
        survives_mutations(&bytes(&sound, Format::Json), |file| {
            let Ok(read) = World::from_bytes(file) else { return false };
            read.check();
            let again = World::from_bytes(&bytes(&read, Format::Json)).unwrap();
            assert_eq!(again.digest(), read.digest());
            true
        });
    }
}

#[test]
fn a_side_file_with_wild_numbers_is_refused_or_gives_heights_that_can_be_used() {
    let folder = tempfile::tempdir().unwrap();
    let [path, side_file] = ["a.r16", "a.r16.json"].map(|name| folder.path().join(name));
    heights().save(&path).unwrap();
    survives_mutations(&std::fs::read(&side_file).unwrap(), |text| {
        std::fs::write(&side_file, text).unwrap();
        let read = Input::load(&path).unwrap().heights(&HeightOptions::default());
        read.map(World::from_map).is_ok_and(|map| {
            map.check();
            map.erode(&Default::default()).is_ok()
        })
    });
}

#[test]
fn a_mutated_recipe_of_a_cut_map_is_refused_or_makes_a_board() {
    let board = Recipe::new(Kind::Hex).with("size", "4x4").unwrap();
    let noise = recipe("kind = 'noise'\nsize = 9\noctaves = 2");
    let by_hand = "kind = 'hex'\nsize = 3\nat = [60, 60]\n[ground]\nstep = [60, 60]\n\
                   heights = '''\n30 24 12\n18 12 0\n12 0 -9\n'''\n\
                   water = '''\n0 0 0\n0 0 0\n0 0 9\n'''\ncover = '''\nFFo\no,,\n,ss\n'''\n\
                   rivers = [{ width = 9, points = [[0, 99], [99, 9]] }]\n\
                   buildings = [{ at = [70, 80], area = 200, height = 8 }]";
    let cuts = [board.cut_from(&heights()), board.cut_from_recipe(&noise)];
    for sound in cuts.map(|cut| cut.unwrap().to_toml()).iter().map(String::as_str).chain([by_hand])
    {
        // A mutation may rightly ask for a large board, which is not made.
        let limit = recipe(sound).estimated_memory().unwrap() + 200_000;
        survives_mutations(sound.as_bytes(), |file| {
            let Ok(read) = Recipe::from_bytes(file) else { return false };
            read.estimated_memory().is_ok_and(|bytes| bytes < limit)
                && World::generate(&read).map(|board| board.check()).is_ok()
        });
    }
}
