//! Recipes as people write them.

use terrain_kit::{Kind, Recipe};

use crate::recipe;

const TOML: &str = "kind = 'hex'\nseed = 'café'\nstyle = 'classic-js'\nsize = [32, 34]\n";
const JSON: &str =
    "{\"kind\": \"hex\",\n\"seed\": \"café\", \"style\": \"classic-js\", \"size\": [32, 34]}";

fn refusal(text: &str) -> String {
    text.parse::<Recipe>().and_then(|recipe| recipe.resolved()).unwrap_err().to_string()
}

#[test]
fn only_the_kind_is_needed_and_the_rest_is_written_out() {
    assert_eq!(
        recipe("kind = 'hex'\nstyle = 'classic'").resolved().unwrap().to_toml(),
        "kind = \"hex\"\nrevision = 1\nseed = 0\nstyle = \"classic\"\nbiome = \"temperate\"\n\
         size = [16, 17]\n"
    );
    let natural = recipe("kind = 'hex'").resolved().unwrap().to_toml();
    assert!(natural.contains("style = \"natural\"") && natural.contains("profiles = [\"mech\"]"));
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    for text in [TOML, JSON] {
        let marked = format!("\u{feff}{text}");
        let mut files = vec![
            marked.clone().into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n\n{}", text.replace('\n', "  \n\n")).into_bytes(),
        ];
        for text in [text, &marked] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        for file in files {
            assert_eq!(Recipe::from_bytes(&file).unwrap(), recipe(TOML), "{file:?}");
        }
    }
}

#[test]
fn spellings_do_not_matter() {
    for size in ["'32x34'", "'32X34'", "'32 × 34'", "'32,34'", "[32.0, '34']"] {
        let text = format!("Kind = 'HEX'\nSEED = ' café '\nStyle = 'Classic JS'\nsize = {size}");
        assert_eq!(recipe(&text), recipe(TOML));
    }
    assert_eq!(recipe("kind = 'hex'\nseed = '42'"), recipe("kind = 'hex'\nseed = 42"));
    assert_eq!(recipe("kind = 'hex'\nseed = 42.0"), recipe("kind = 'hex'\nseed = 42"));
}

#[test]
fn a_fault_is_named() {
    let faults = [
        ("ocatves = 3", "(did you mean octaves?)"),
        ("sed = 3", "(did you mean seed?)"),
        ("warp.strenght = 3", "(did you mean strength?)"),
        ("basis = 'simplx'", "(did you mean simplex?)"),
        ("octaves = 33", "octaves is 33, but must be a whole number from 1 to 32"),
        ("octaves = 2.5", "octaves is 2.5, but must be a whole number"),
        ("octaves = 3\nOctaves = 4", "octaves is given twice"),
        ("octaves = 3\noctaves = 4", "line 3, `octaves = 4`: duplicate key"),
        ("frequency = 0,5", "line 2, `frequency = 0,5`"),
        ("frequency = '0,5'", "frequency is \"0,5\", but must be a number"),
        ("frequency = nan", "NaN is not a finite number"),
        ("frequency = 'inf'", "frequency is \"inf\""),
        ("size = '16386x1'", "each a whole number from 1 to 16385"),
        ("size = [4, 4, 4]", "size is [4,4,4], but must be 2 values"),
        ("at = [1e12, 0]", "at is 1000000000000.0"),
        ("period.z = 64", "period.z is 64"),
        ("revision = 2", "revision is 2, but must be 1"),
        ("seed = -1.5", "seed is -1"),
        ("seed = 1e20", "seed is 1e+20"),
    ];
    for (line, message) in faults {
        let error = refusal(&format!("kind = 'noise'\n{line}"));
        assert!(error.contains(message), "{error}");
    }
    let faults = [
        ("seed = 1", "kind is missing, but must be one of hex, "),
        ("knid = 'hex'", "(is \"knid\" meant to be kind?)"),
        ("kind = 'nose'", "(did you mean noise?)"),
        (r#"{"kind": "hex", "seed": 1, "seed": 2}"#, "\"seed\" is given twice at line 1"),
        (r#"{"kind": "hex", "seed": 1"#, "EOF while parsing an object at line 1"),
        ("kind = 'hex'\nradius = 4", "radius is given, but must be left out with style natural"),
        (
            "kind = 'hex'\nbiome_table = [{ terrain = 'Sea', min = 0, max = 0.5 }]",
            "biome_table: the highest band ends at 0.5",
        ),
    ];
    for (text, message) in faults {
        assert!(refusal(text).contains(message), "{}", refusal(text));
    }
}

#[test]
fn endless_nesting_is_refused() {
    let nested = "[".repeat(100_000) + &"]".repeat(100_000);
    assert!(refusal(&format!("kind = 'hex'\nsize = {nested}")).contains("recurs"));
    assert!(refusal(&format!(r#"{{"kind": "hex", "size": {nested}}}"#)).contains("recurs"));
    assert!(Recipe::new(Kind::Noise).set(&"warp.".repeat(100_000), "1").is_err());
}

#[test]
fn set_takes_values_as_typed() {
    let mut noise = Recipe::new(Kind::Noise);
    let changes =
        [("at", "-5, 1e3"), ("Warp.Strength", "40"), ("period", "{ x = 64 }"), ("seed", "true")];
    for (path, value) in changes {
        noise.set(path, value).unwrap();
    }
    let text = "kind = 'noise'\nat = [-5, 1000]\nwarp.strength = 40\nperiod.x = 64\nseed = 'true'";
    assert_eq!(noise, recipe(text));
    for path in ["at", "warp", "period.x", "seed"] {
        noise.set(path, "").unwrap();
    }
    assert_eq!(noise, Recipe::new(Kind::Noise));

    let [mut from_toml, mut from_json] = [Kind::Hex; 2].map(Recipe::new);
    from_toml.set("biome-table", "[{ terrain = 'Sea', min = 0, max = 1 }]").unwrap();
    from_json.set("biome_table", r#"[{"terrain": "Sea", "min": 0, "max": 1}]"#).unwrap();
    assert_eq!(from_toml, from_json);
    assert!(from_toml.to_toml().contains("Sea"));
}

#[test]
fn a_failed_set_changes_nothing() {
    let mut noise = Recipe::new(Kind::Noise);
    for (path, value) in
        [("octaves", "0"), ("size.x", "4"), ("kind", "hex"), ("tpyo", ""), ("", "1")]
    {
        assert!(noise.set(path, value).is_err(), "{path}");
    }
    assert_eq!(noise, Recipe::new(Kind::Noise));
}

#[test]
fn every_setting_is_described_and_takes_its_listed_values() {
    for &kind in Kind::ALL {
        for setting in kind.settings() {
            assert!(setting.description.ends_with('.'), "{setting:?}");
            let has_range = setting.allowed.contains(" from ") && setting.allowed.contains(" to ");
            assert_eq!(setting.allowed.contains("number"), has_range, "{setting:?}");
            for value in setting.choices.iter().map(|choice| &choice.name).chain(&setting.default) {
                Recipe::new(kind).set(&setting.path, value).unwrap();
            }
        }
    }
}

#[test]
fn every_bit_of_a_number_survives_both_notations() {
    let mut rng = terrain_core::Seed::from(1).stream("test").rng();
    for seed in [0, (1 << 53) + 1, u64::MAX].into_iter().cycle().take(300) {
        let mut settings = terrain_kit::HeightFieldConfig::default();
        settings.field.frequency = f64::from_bits(0.001_f64.to_bits() + rng.range(0..=1_u64 << 54));
        let original = Recipe::with_settings(seed, settings);
        let json = serde_json::to_value(&original).unwrap();
        assert_eq!(json["seed"].is_string(), seed > 0);
        assert_eq!(recipe(&json.to_string()), original);
        assert_eq!(recipe(&original.to_toml()), original);
    }
}

#[test]
fn json_may_have_comments_and_its_errors_keep_their_lines() {
    let expected = recipe("kind = 'noise'\nseed = 'a//b/*\"#'");
    let texts = [
        "// My hills\n{\"kind\": \"noise\", \"seed\": \"a//b/*\\\"#\"}",
        "/* é\n{ */ {\"kind\": \"noise\", // \"why\n\"seed\": /**/ \"a//b/*\\\"#\"} // end",
        "# My hills\r{\"kind\": \"noise\", \"seed\": \"a//b/*\\\"#\"}",
    ];
    assert_eq!(texts.map(recipe), [(); 3].map(|()| expected.clone()));
    let error = |text: &str| text.parse::<terrain_kit::Recipe>().unwrap_err().to_string();
    assert!(
        error("/* a\nb */\n{\"kind\": \"noise\",\n\"sed\": 1}").starts_with("line 4: setting is")
    );
    assert!(error("// a\nkind = 'noise'").ends_with("(in TOML a comment starts with #)"));
}

#[test]
fn a_negative_seed_is_the_one_with_the_same_bits() {
    for seed in ["-5", "'-5'", "' \u{2212}5'"] {
        assert_eq!(recipe(&format!("kind = 'noise'\nseed = {seed}")).seed.value(), u64::MAX - 4);
    }
}

#[test]
fn one_number_is_a_square_and_an_arena_has_a_default_height() {
    let sizes = [
        ("hex", "32", "32x32"),
        ("noise", "'9'", "9x9"),
        ("relf", "7", "7x7"),
        ("voxel", "64", "64x64x20"),
        ("voxel", "'64x50'", "64x50x20"),
    ];
    for (kind, short, whole) in sizes {
        let sized = |size: &str| recipe(&format!("kind = '{kind}'\nsize = {size}"));
        assert_eq!(sized(short), sized(&format!("'{whole}'")));
    }
}
