//! MegaMek boards.

use std::collections::BTreeSet;

use terrain_formats::board::{self, is_board};
use terrain_hex::{BattleMap, Biome, Feature, HexConfig, OddQ, Style, Terrain};

const SAMPLE: &str = r##"# Drawn for this test.
#
size 3 2
option exit_roads_to_pavement false
background "quarry.jpg"
tag "Two \"words\""
description "First.\nSecond, with # and \\."
note 0201 "Mind the gap"
hex 0101 0 "" ""
hex 0201 -2 "ice:1;water:2;bridge:1:9;bridge_cf:40;bridge_elev:2" "snow"
hex 0301 1 "woods:3;foliage_elev:3;road:3:18" ""
hex 0102 0 "building:0" ""
hex 0202 0 "pavement:0;Moon-Dust:7:-1" "two words"
hex 0302 12 "light_woods:1" ""
end
"##;

fn written(map: &BattleMap, recipe: Option<&str>) -> String {
    let mut file = Vec::new();
    board::write(map, recipe, &mut file).unwrap();
    String::from_utf8(file).unwrap()
}

fn read(text: &str) -> BattleMap {
    board::read(text).unwrap().map
}

fn generated(style: Style, biome: Biome, size: [u32; 2]) -> BattleMap {
    let mut config = HexConfig::new(style);
    (config.biome, config.size) = (Some(biome), Some(size));
    terrain_hex::generate(&7.into(), &config).unwrap().into_battle_map().unwrap()
}

#[test]
fn a_board_is_written_back_to_the_letter() {
    assert_eq!(written(&read(SAMPLE), None), SAMPLE);
}

#[test]
fn terrains_become_features_with_the_ground_first() {
    let features = |terrains: &str| {
        let map = read(&format!("size 1 1\nhex 0101 0 \"{terrains}\" \"\""));
        map.get(OddQ::new(0, 0)).unwrap().features.to_vec()
    };
    let road = Feature::named("road", 1).with_exits(9);
    assert_eq!(features("road:1:9"), [Terrain::Clear.into(), road.clone()]);
    assert_eq!(features("road:1:9;woods:1"), [Terrain::LightWoods.into(), road]);
    assert_eq!(
        features("snow:2;woods:2"),
        [Terrain::HeavyWoods.into(), Feature::new(Terrain::Snow, 1)]
    );
    assert_eq!(features("water:3;ice:1"), [Terrain::Ice.into(), Feature::new(Terrain::Water, 3)]);
}

#[test]
fn natural_maps_come_back_hex_for_hex_on_either_side_of_three_digit_labels() {
    let sizes = [[99, 100], [100, 99], [30, 150], [150, 30], [16, 17]];
    for (&biome, size) in Biome::ALL.iter().zip(sizes) {
        let map = generated(Style::Natural, biome, size);
        let text = written(&map, None);
        assert_eq!(read(&text).digest(), map.digest(), "{biome}");
        let last = format!("hex {:02}{:02} ", size[0], size[1]);
        assert!(text.is_ascii() && text.lines().nth_back(1).unwrap().starts_with(&last));
    }
}

#[test]
fn a_classic_building_gets_what_megamek_needs() {
    let text = written(&generated(Style::Classic, Biome::Urban, [9, 9]), None);
    let kinds: BTreeSet<&str> = text.lines().filter_map(|line| line.split('"').nth(1)).collect();
    let expected = ["", "building:2;bldg_cf:40;bldg_elev:1", "pavement:1", "rubble:1"];
    assert_eq!(Vec::from_iter(kinds), expected);
}

#[test]
fn the_recipe_travels_in_ascii_comments() {
    let recipe = "kind = \"hex\"\n\nseed = \"100% Ödland\"\n";
    let text = written(&read(SAMPLE), Some(recipe));
    let board = board::read(&text).unwrap();
    assert!(text.is_ascii() && is_board(&text));
    assert_eq!((board.recipe.as_deref(), board.map), (Some(recipe), read(SAMPLE)));
}

#[test]
fn it_forgives_what_megamek_forgives() {
    for ending in ["\r\n", "\r", " \t\n\n"] {
        assert_eq!(read(&format!("\u{feff}{}", SAMPLE.replace('\n', ending))), read(SAMPLE));
    }
    let loose = read("SIZE 2 2 # small\nwind 3\nHex 9999 1\nhex x 2 \" mud:1 ; \"\nEND\nhex 0 x");
    let hexes: Vec<_> = loose.tiles().map(|tile| (tile.elevation, tile.terrain())).collect();
    assert_eq!(
        hexes,
        [(1, Terrain::Clear), (2, Terrain::Mud), (0, Terrain::Clear), (0, Terrain::Clear)]
    );
}

#[test]
fn boards_are_read_as_people_and_scripts_write_them() {
    let plain =
        "size 2 1\nhex 0101 -1 \"water:2\" \"\"\nhex 0201 3 \"woods:1;road:1:9\" \"\"\nend\n";
    for (before, after) in [
        ("\"", "'"),
        (" ", "\t"),
        (" ", "   "),
        ("hex", "  HEX"),
        (" 3 ", " 3.0 "),
        (" 3 ", " 03 "),
        ("size 2 1", "size 2.0 1.0"),
        ("size 2 1", "// 2 1 is the size\nsize 2 1"),
        ("size 2 1", "My river map\n/* by me */\n```\nsize 2 1"),
        (" \"\"\n", " // no theme\n"),
        (" \"\"\n", " # no theme\n"),
        (" \"\"\n", "\n"),
        (" \"", "\""),
        (":9\"", ":09;\""),
        (";", "; "),
        ("end\n", ""),
        ("end\n", "end\n\u{1a}"),
    ] {
        let text = plain.replace(before, after);
        assert!(is_board(&text), "{text}");
        assert_eq!(read(&text), read(plain), "{text}");
    }
    let error = board::read(&plain.replace(" 3 ", " 2.5 ")).unwrap_err().to_string();
    assert!(error.starts_with("line 3: the hex's level is \"2.5\""), "{error}");
}

#[test]
fn the_theme_of_a_whole_map_is_on_every_hex_and_moves_no_digest() {
    let mut map = generated(Style::Natural, Biome::Desert, [6, 5]);
    let digest = map.digest();
    map.notes_mut().theme = Some("desert".into());
    let text = written(&map, None);
    assert_eq!(text.lines().filter(|line| line.ends_with("\" \"desert\"")).count(), 30);
    assert_eq!((read(&text).digest(), written(&read(&text), None)), (digest, text.clone()));

    for theme in ["", "mars"] {
        let edited = read(&text.replacen("\"desert\"", &format!("{theme:?}"), 1));
        let themes = Vec::from_iter(edited.tiles().map(|tile| tile.theme));
        assert_eq!(themes[..2], [theme, "desert"]);
        assert_eq!(read(&written(&edited, None)), edited);
    }
}

#[test]
fn nonsense_is_refused_with_its_line() {
    for (text, expected) in [
        ("", "line 1: there is no line like `size 16 17`"),
        ("hex 0101 0", "line 1: a hex comes before the size"),
        ("size 5000 1", "line 1: size is 5000x1, but must be from 1 to 4096"),
        ("size 1 1\nhxe 0101 0", "line 2: \"hxe\" is not one of the keywords"),
        ("size 3", "line 1: the height is \"\", but must be a whole number"),
        ("size 1 1\nsize 1 1", "line 2: size is given twice"),
        ("size 1 1\n\nhex 0101 high", "line 3: the hex's level is \"high\""),
        (
            "size 1 1\nhex 0101 0 \"woods\"",
            "line 2: the terrain is \"woods\", but must be name:level",
        ),
        ("size 1 1\nhex 0101 0\nhex 0102 0", "line 3: a 1x1 board has only 1 hexes"),
        ("size 2 2\nhex 0101 0\n", "line 2: the file is cut short: it has 1 of 4 hexes"),
    ] {
        let error = board::read(text).unwrap_err().to_string();
        assert!(error.starts_with(expected), "{error}");
    }
}

#[test]
fn no_part_of_a_file_panics() {
    let sound = (0..SAMPLE.len()).filter(|&end| board::read(&SAMPLE[..end]).is_ok()).count();
    assert!(
        (1..30).contains(&sound),
        "only the last hex may be cut unnoticed, but {sound} cuts were"
    );
}

#[test]
fn a_name_that_would_split_is_refused_before_a_byte_is_written() {
    let (mut map, mut file) = (read(SAMPLE), Vec::new());
    map.set(OddQ::new(1, 1), 0, &[Feature::named("a;b", 1)]).unwrap();
    let error = board::write(&map, None, &mut file).unwrap_err().to_string();
    assert!(error.contains("(1, 1)") && file.is_empty(), "{error}");
}

#[test]
fn a_recipe_is_not_taken_for_a_board() {
    assert!(is_board("# notes\n\n  Size 16 17") && is_board("tag \"x\"\nsize 1 1"));
    for recipe in [
        "size = [16, 17]",
        "size=\"16x17\"",
        "size =3",
        "kind = \"hex\"\nsize = 3",
        "seed = '''\nsize 1 1\n'''",
        "kind = \"hex\"",
        "",
    ] {
        assert!(!is_board(recipe), "{recipe}");
    }
}

/// Each line that matters, with labels dropped and each hex's terrains sorted.
fn gist(text: &str) -> (Vec<String>, BTreeSet<&str>) {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let (hexes, rest): (Vec<_>, Vec<_>) = lines.partition(|line| line.starts_with("hex "));
    let hex = |line: &str| {
        let parts: Vec<&str> = line.split('"').collect();
        let terrains: BTreeSet<&str> = parts[1].split(';').collect();
        format!("{:?} {terrains:?} {}", parts[0].split_whitespace().nth(2), parts[3])
    };
    (hexes.into_iter().map(hex).collect(), rest.into_iter().collect())
}

#[test]
#[ignore = "needs the reference files"]
fn reference_boards_lose_nothing() {
    let folder = std::path::Path::new(&std::env::var("TERRAIN_REFERENCE").unwrap()).join("boards");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let boards: Vec<_> = paths.filter(|path| path.extension().unwrap() == "board").collect();
    assert!(boards.len() >= 10);
    for path in boards {
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(gist(&written(&read(&text), None)) == gist(&text), "{}", path.display());
    }
}
