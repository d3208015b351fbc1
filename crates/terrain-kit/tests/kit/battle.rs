//! Battle maps under the checker, and as MegaMek boards.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::{Value, json};
use terrain_core::{Rng, Stream};
use terrain_hex::{Biome, HexMap, Layout, Movement, MovementProfile, Terrain};
use terrain_kit::{Format, Map, Recipe, World};

use crate::{bytes, world};

/// A board of one column, from the north. Each hex is a level and its terrains.
fn column(hexes: &[(i32, &str)]) -> World {
    let lines =
        hexes.iter().map(|(level, terrains)| format!("hex 0101 {level} \"{terrains}\" \"\"\n"));
    World::from_bytes(format!("size 1 {}\n{}", hexes.len(), String::from_iter(lines)).as_bytes())
        .unwrap()
}

fn rules(world: &World) -> Vec<&'static str> {
    world.check().into_iter().map(|finding| finding.rule).collect()
}

fn reread(world: &World) -> World {
    World::from_bytes(&bytes(world, Format::Board)).unwrap()
}

#[test]
fn each_of_megameks_rules_is_a_finding_that_names_the_hex() {
    let house = "building:1:8;bldg_cf:15;bldg_elev:1";
    let tank = "fuel_tank:1;fuel_tank_cf:9;fuel_tank_elev:1;fuel_tank_magn:5";
    for (terrains, rule) in [
        ("swamp:0", "terrain-level"),
        ("woods:4", "terrain-level"),
        ("bridge:1;bridge_cf:0;bridge_elev:0", "terrain-level"),
        ("wods:1", "terrain-unknown"),
        ("woods:1;woods:2", "terrain-repeated"),
        ("rapids:1;water:0", "rapids-without-water"),
        ("woods:1;jungle:1", "woods-and-jungle"),
        ("foliage_elev:1", "foliage-height"),
        ("woods:3;foliage_elev:2", "foliage-height"),
        ("building:2", "structure-incomplete"),
        ("bridge_cf:9;bridge_elev:1", "structure-incomplete"),
        ("fuel_tank:1", "structure-incomplete"),
        (&format!("{house};{tank}"), "building-and-fuel-tank"),
        ("building:2:1;bldg_cf:40;bldg_elev:1", "building-exit"),
        ("building:1:1;bldg_cf:15;bldg_elev:1;bldg_class:2", "building-exit"),
        ("bridge:1:1;bridge_cf:9;bridge_elev:3", "bridge-approach"),
    ] {
        let board = column(&[(0, "building:1:0;bldg_cf:15;bldg_elev:1"), (0, terrains)]);
        let findings = Vec::from_iter(board.check().iter().map(ToString::to_string));
        assert!(
            findings.len() == 1 && findings[0].starts_with(&format!("{rule}: hex 0102: ")),
            "{findings:?}"
        );
        assert_eq!(reread(&board).check(), board.check());
    }
    for terrains in [house, tank, "woods:2;foliage_elev:1;pavement:1", "rapids:2;water:1;ice:1"] {
        assert_eq!(rules(&column(&[(0, terrains)])), [""; 0], "{terrains}");
    }
}

#[test]
fn a_map_with_no_game_in_it_is_found_out() {
    let with = |row: usize, hex: (i32, &str)| {
        let mut hexes = [(0, ""); 17];
        hexes[row] = hex;
        column(&hexes)
    };
    assert_eq!(rules(&with(0, (0, ""))), [""; 0]);
    assert_eq!(rules(&with(5, (3, ""))), ["zones-cut-off"]);
    let unfair = with(5, (0, "woods:1")).check();
    assert_eq!(
        (unfair[0].rule, Vec::from_iter(unfair[0].figures.values())),
        ("unfair-start", vec![&7.0, &6.0])
    );

    let asked = |world: World| world.with_scenario(&["hover".into()], None).unwrap();
    assert_eq!(rules(&asked(with(5, (0, "woods:1")))), ["zones-cut-off"]);
    assert_eq!(rules(&asked(with(5, (0, "water:3")))), [""; 0]);
}

#[test]
fn a_cramped_zone_and_a_walled_centre_are_found_out() {
    let board = |level: fn(i32, i32) -> bool| {
        let map = terrain_hex::BattleMap::from_fn([15, 17], |at| {
            (5 * i32::from(level(at.column, at.row)), Terrain::Clear)
        });
        World::from_map(HexMap::Battle(map.unwrap()))
    };
    assert_eq!(rules(&board(|column, row| row < 3 && !(6..9).contains(&column))), ["zone-room"]);
    assert_eq!(rules(&board(|column, row| (column, row) == (7, 8))), ["center-cut-off"; 2]);
}

#[test]
fn a_row_of_pits_stops_everyone_and_a_cliff_stops_vehicles() {
    let with = |hex: (i32, &str), profile: &str| {
        let mut hexes = [(0, ""); 9];
        hexes[2] = hex;
        hexes[6].0 = hex.0;
        rules(&column(&hexes).with_scenario(&[profile.into()], None).unwrap())
    };
    assert_eq!(with((0, "ultra_sublevel:0"), "mech"), ["zones-cut-off"]);
    assert_eq!(with((1, "cliff_top:1:28"), "tracked"), ["zones-cut-off"]);
    assert_eq!(with((1, "cliff_top:1:28"), "mech"), [""; 0]);
    assert_eq!(with((1, ""), "tracked"), [""; 0]);
}

#[test]
fn a_generated_board_has_the_theme_of_its_biome_and_reads_back_as_it_was() {
    let themes = [
        "grass", "desert", "snow", "grass", "tropical", "volcano", "lunar", "mars", "tropical",
        "snow",
    ];
    for (biome, theme) in Biome::ALL.iter().zip(themes) {
        let made = world(&format!("kind = 'hex'\nbiome = '{biome}'\nsize = '4x3'\nprofiles = []"));
        let text = String::from_utf8(bytes(&made, Format::Board)).unwrap();
        assert_eq!(text.matches(&format!("\" \"{theme}\"\n")).count(), 12, "{text}");
        assert!(reread(&made) == made);

        let bare = String::from_iter(text.split_inclusive('\n').filter(|it| !it.starts_with('#')));
        let stranger = World::from_bytes(bare.as_bytes()).unwrap();
        let by_json = World::from_bytes(&bytes(&stranger, Format::Json)).unwrap();
        assert_eq!(
            (by_json.digest(), bytes(&by_json, Format::Board)),
            (made.digest(), bare.into())
        );
    }
}

#[test]
fn a_natural_map_stays_fair_though_a_bridges_side_gives_one_side_a_shortcut() {
    for (biome, seed) in [("temperate", 74), ("desert", 298), ("urban", 90), ("jungle", 246)] {
        let settings = "profiles = 'mech,tracked,wheeled,hover'\nrivers = 1\nroads = 1";
        let world = world(&format!("kind = 'hex'\nbiome = '{biome}'\nseed = {seed}\n{settings}"));
        assert_eq!(world.check(), [], "{biome}");

        let Map::Hex(HexMap::Battle(map)) = world.map() else { panic!("a battle map") };
        let hover = Movement::new(map, &MovementProfile::hover());
        let [a, b] = map.scenario().unwrap().zones(map.size()).map(|zone| {
            let starts = zone.into_iter().flat_map(|at| hover.stands(at));
            let trips =
                starts.flat_map(|from| hover.center().into_iter().map(move |to| (from, to)));
            trips.filter_map(|(from, to)| Some(hover.path(from, to)?.1)).min().unwrap()
        });
        assert!(100 * a.abs_diff(b) > 15 * a.min(b), "{biome}: {a} {b}");
    }
}

#[test]
fn an_edit_that_breaks_the_symmetry_is_found_in_json_and_in_a_board() {
    let original = world("kind = 'hex'\nsymmetry = 'half-turn'");
    let mut document: Value = serde_json::from_slice(&bytes(&original, Format::Json)).unwrap();
    document["hexes"][0]["elevation"] = json!(-1);
    let edited = World::from_bytes(document.to_string().as_bytes()).unwrap();
    for world in [reread(&edited), edited] {
        assert_eq!(
            world.check()[0].to_string(),
            "asymmetric: hex 0101: it differs from its twin, hex 1617"
        );
    }
}

#[test]
fn every_board_that_is_written_is_valid_when_read_again() {
    let sizes = ["99x100", "100x150", "150x99", "30x150", "16x17"];
    for (index, biome) in Biome::ALL.iter().enumerate() {
        for (style, size) in [("natural", sizes[(index + 4) % 5]), ("classic", sizes[index % 5])] {
            let made = world(&format!(
                "kind = 'hex'\nstyle = '{style}'\nbiome = '{biome}'\nsize = '{size}'"
            ));
            let again = reread(&made);
            let faults = again.check();
            assert_eq!(again.recipe(), made.recipe());
            if style == "natural" {
                assert_eq!((again.digest(), faults), (made.digest(), Vec::new()), "{biome}");
            } else {
                assert!(
                    faults.iter().all(|fault| fault.place == terrain_kit::Place::Map),
                    "{faults:?}"
                );
            }
        }
    }
}

#[test]
fn a_tactical_map_comes_back_from_each_of_its_files() {
    for (layout, biome) in Layout::ALL.iter().zip(Biome::ALL.iter().rev().cycle()) {
        let made = world(&format!(
            "kind = 'hex'\nstyle = 'tactical'\nlayout = '{layout}'\nbiome = '{biome}'"
        ));
        assert!(made.play_report()[1].starts_with(&format!("{layout}, north and south: cover ")));
        let folder = tempfile::tempdir().unwrap();
        for extension in ["board", "json", "npz", "tmj"] {
            let path = folder.path().join(format!("map.{extension}"));
            made.save(&path).unwrap();
            let again = World::load(&path).unwrap();
            let [saved, read] = [&made, &again].map(|world| {
                let notes = world.battle_map().unwrap().notes();
                (world.digest(), world.recipe(), world.is_edited(), &notes.theme, &notes.tags)
            });
            assert_eq!(saved, read, "{extension}");
        }
        // With no recipe to lean on, the board itself must hold every feature.
        let board =
            String::from_utf8(bytes(&made, Format::Board)).unwrap().replace("terrain-recipe", "");
        let stranger = World::from_bytes(board.as_bytes()).unwrap();
        assert_eq!(
            (stranger.recipe(), stranger.digest(), stranger.check()),
            (None, made.digest(), Vec::new())
        );
    }
}

fn random_settings(rng: &mut Rng) -> Value {
    let size = [rng.range(1..=26u32), rng.range(1..=26u32)];
    let profiles = ["mech", "tracked", "wheeled", "hover"].into_iter().filter(|_| rng.chance(0.5));
    let profiles = Vec::from_iter(profiles);
    let symmetry =
        if rng.chance(0.5) { "none" } else { ["half-turn", "mirror"][size[0] as usize % 2] };
    let cluster = json!({"terrain": rng.choose(Terrain::ALL), "density": rng.range(0.0..0.3), "size": rng.range(1..20)});
    json!({
        "kind": "hex", "seed": rng.range(0..1 << 30), "size": size, "biome": rng.choose(Biome::ALL),
        "hilliness": rng.unit(), "max_level": rng.range(1..=6), "rivers": rng.range(0.0..3.0),
        "roads": rng.range(0.0..3.0), "clusters": [cluster], "profiles": profiles, "symmetry": symmetry,
        "deployment": rng.choose(&["north-south", "west-east"]),
    })
}

#[test]
fn any_settings_give_a_sound_map_or_name_what_cannot_be_met() {
    ["natural", "tactical"].into_iter().for_each(try_random_settings);
}

fn try_random_settings(style: &str) {
    let (mut rng, mut refusals) = (Stream::from(26).rng(), Vec::new());
    for _ in 0..600 {
        let mut settings = random_settings(&mut rng);
        settings["style"] = style.into();
        let settings = settings.to_string();
        match World::generate(&settings.parse::<Recipe>().unwrap()) {
            Ok(world) => assert_eq!(world.check(), [], "{settings}"),
            Err(error) if error.to_string().contains("zones need 3 hexes") => {}
            Err(error) => refusals.push(format!("{error}: {settings}")),
        }
    }
    assert!(
        refusals.len() <= 3 && refusals.iter().all(|error| error.starts_with("profile is")),
        "{refusals:#?}"
    );
}

#[test]
fn zones_are_whole_apart_and_equally_far_on_a_symmetric_map() {
    for (symmetry, size) in [
        ("mirror", [15, 17]),
        ("mirror", [17, 16]),
        ("half-turn", [16, 17]),
        ("half-turn", [18, 20]),
    ] {
        let world = world(&format!(
            "kind = 'hex'\nsymmetry = '{symmetry}'\nsize = {size:?}\nrivers = 1\nroads = 2"
        ));
        let Map::Hex(HexMap::Battle(map)) = world.map() else { panic!("a battle map") };
        let zones = map.scenario().unwrap().zones(size);
        let hexes =
            BTreeSet::from_iter(zones.concat().into_iter().filter(|&at| map.get(at).is_some()));
        assert_eq!([hexes.len(), hexes.len()], [2 * zones[0].len(), 2 * zones[1].len()]);

        let report = world.play_report();
        let figures = Vec::from_iter(
            report[0].split([' ', ',', ';']).filter_map(|word| word.parse::<u32>().ok()),
        );
        assert!(matches!(figures[..], [a, b, _, c, d] if a == b && c == d), "{report:?}");
    }
}

#[test]
#[ignore = "needs TERRAIN_REFERENCE"]
fn reference_boards_read_draw_and_check() {
    let folder = Path::new(&std::env::var("TERRAIN_REFERENCE").unwrap()).join("boards");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut invalid = Vec::new();
    for path in paths.filter(|path| path.extension().unwrap() == "board") {
        let world = World::load(&path).unwrap();
        assert!(bytes(&world, Format::Png).len() > 100_000);
        assert!(
            World::from_bytes(&bytes(&world, Format::Json)).unwrap() == world
                && reread(&world) == world
        );
        let faults =
            world.check().into_iter().filter(|fault| fault.place != terrain_kit::Place::Map);
        invalid.extend(faults.map(|fault| fault.message));
    }
    assert_eq!(invalid, ["pavement is 0, but must be 1 or more"; 66]);
}

#[test]
fn the_title_names_a_layout_that_the_seed_picked() {
    for (settings, start) in
        [("", "Temperate battle map"), ("weights = { clear = 1, rough = 0.2 }", "Battle map")]
    {
        let made = world(&format!("kind = 'hex'\nstyle = 'tactical'\n{settings}"));
        let layout = &made.battle_map().unwrap().notes().tags[0];
        assert!(made.to_string().starts_with(&format!("{start} ({layout}), ")), "{made}");
    }
}

#[test]
fn ink_names_the_soft_ground_that_it_cannot_show_by_colour() {
    let labels = |ground: &str, view: &str| {
        let board = format!("size 1 1\nhex 0101 0 \"{ground}\" \"\"\nend");
        let (mut file, options) = (
            std::io::Cursor::new(Vec::new()),
            terrain_kit::OutputOptions::default().with_view(view),
        );
        World::from_bytes(board.as_bytes())
            .unwrap()
            .write(Format::Svg, &options, &mut file)
            .unwrap();
        String::from_utf8(file.into_inner()).unwrap()
    };
    for (ground, word) in [("mud:1", "MUD"), ("sand:1", "SAND"), ("swamp:1", "SWAMP")] {
        let word = format!("aria-label=\"{word}\"");
        assert!(
            labels(ground, "ink").contains(&word) && !labels(ground, "print").contains(&word),
            "{word}"
        );
    }
}
