//! Random recipes, drawn from the JSON Schema of each kind.

use serde_json::{Value, json};
use terrain_core::Rng;
use terrain_kit::{Kind, Recipe};

/// Settings that decide which others apply, and so are drawn first and always.
const MODES: [&str; 2] = ["style", "view"];

/// The default style and view have the most settings, so they get this extra share of recipes.
const USUAL_MODE: f64 = 0.35;

/// A recipe changes each setting with one of these chances, so some are plain and some are wild.
const CHANCES: [f64; 4] = [0.05, 0.15, 0.3, 0.5];

/// A range up to this wide is drawn from evenly. In a wider one, each power of ten is as likely.
const NARROW: f64 = 1024.0;

/// A valid recipe for a map that is small enough to make in milliseconds.
pub(crate) fn recipe(kind: Kind, rng: &mut Rng) -> Value {
    let schema = kind.schema();
    let mut recipe = json!({ "kind": kind.name(), "seed": seed(rng) });
    for mode in MODES.into_iter().filter(|&mode| schema["properties"].get(mode).is_some()) {
        let schema = &schema["properties"][mode];
        recipe[mode] =
            if rng.chance(USUAL_MODE) { schema["default"].clone() } else { value(schema, rng) };
    }
    for (name, extent) in extents(kind, rng) {
        offer(&mut recipe, name, extent);
    }
    let chance = *rng.choose(&CHANCES).expect("a chance");
    let mut settings = kind.settings();
    rng.shuffle(&mut settings);
    for path in settings.iter().map(|setting| setting.path.as_str()) {
        let is_drawn = recipe.get(path).is_some() || (kind, path) == (Kind::Hex, "radius");
        if !is_drawn && rng.chance(chance) {
            let drawn = special(path, rng).unwrap_or_else(|| value(schema_at(&schema, path), rng));
            offer(&mut recipe, path, drawn);
        }
    }
    recipe
}

/// Sets `path`, unless that would make the recipe invalid.
fn offer(recipe: &mut Value, path: &str, value: Value) {
    let mut changed = recipe.clone();
    *path.split('.').fold(&mut changed, |table, name| &mut table[name]) = value;
    if changed.to_string().parse().and_then(|it: Recipe| it.resolved()).is_ok() {
        *recipe = changed;
    }
}

fn seed(rng: &mut Rng) -> String {
    match rng.range(0..4) {
        0 => rng.next_u64().to_string(),
        1 => {
            format!("{} {}", rng.choose(&["fell", "Größe", "山"]).expect("one"), rng.range(0..999))
        }
        _ => rng.range::<i32>(0..100_000).to_string(),
    }
}

/// The settings that decide how long a map takes to make.
fn extents(kind: Kind, rng: &mut Rng) -> Vec<(&'static str, Value)> {
    let mut sides = |least: i32, most: i32| [(); 2].map(|()| rng.range(least..=most));
    match kind {
        Kind::Hex => match sides(5, 40) {
            // Only a heightmap takes a radius, and then no size.
            [radius, rows] if rows % 2 == 0 => {
                vec![("radius", json!(radius / 2)), ("size", json!([radius, rows]))]
            }
            size => vec![("size", json!(size))],
        },
        Kind::Island => vec![("regions", json!(rng.range(60..=2200)))],
        Kind::Voxel => {
            let [x, y] = sides(48, 128);
            vec![("size", json!([x, y, rng.range(8..=32)]))]
        }
        _ => vec![("size", json!(sides(8, 96)))],
    }
}

/// The settings whose schema says too little to draw a telling value.
fn special(path: &str, rng: &mut Rng) -> Option<Value> {
    let near = |rng: &mut Rng| json!([rng.range(0..90), rng.range(0..90)]);
    Some(match path {
        "shape" if rng.chance(0.3) => json!("round"),
        "shape" => {
            let width = rng.range(3..=9);
            let letter = |rng: &mut Rng| *rng.choose(&['.', '.', '5', '9', '#']).expect("one");
            list(3, 7, rng, |rng| json!(String::from_iter((0..width).map(|_| letter(rng)))))
        }
        "profiles" => list(1, 3, rng, |rng| match rng.range::<u8>(0..5) {
            4 => json!({
                "name": "own", "max_climb": rng.range(1..=3), "climb_cost": rng.range(0..=3),
                "wades": rng.chance(0.5), "costs": { "rough": rng.range(0..4) },
                "barred": [rng.choose(&["heavy_woods", "water:1", "swamp", "rubble"])],
            }),
            named => json!(["mech", "tracked", "wheeled", "hover"][usize::from(named)]),
        }),
        "biome_table" => {
            let shore = f64::from(rng.range(20..80)) / 100.0;
            json!([
                { "min": 0, "max": shore, "terrain": "water" },
                { "min": shore, "max": 1, "terrain": "forest" },
            ])
        }
        "profile" => {
            let length = *rng.choose(&[4, 8, 16]).expect("one");
            list(length, length, rng, |rng| json!(rng.range(0..=90)))
        }
        "overlay.roads" => list(1, 3, rng, |rng| list(2, 4, rng, near)),
        "overlay.things" => list(
            1,
            3,
            rng,
            |rng| json!({ "at": near(rng), "thing": rng.choose(&["rocket", "none", "boulder", "road"]) }),
        ),
        _ => return None,
    })
}

fn list(least: u64, most: u64, rng: &mut Rng, item: impl Fn(&mut Rng) -> Value) -> Value {
    (0..rng.range(least..=most)).map(|_| item(rng)).collect()
}

/// The alternatives of a schema other than null, or else the schema itself.
fn cases(schema: &Value) -> Vec<&Value> {
    match schema["oneOf"].as_array().or(schema["anyOf"].as_array()) {
        Some(all) => all.iter().filter(|case| case["type"] != "null").flat_map(cases).collect(),
        None => vec![schema],
    }
}

fn schema_at<'a>(schema: &'a Value, path: &str) -> &'a Value {
    path.split('.').fold(schema, |table, name| &cases(table)[0]["properties"][name])
}

fn value(schema: &Value, rng: &mut Rng) -> Value {
    let schema = *rng.choose(&cases(schema)).expect("a case");
    let types = &schema["type"];
    match types.as_str().or(types[0].as_str()) {
        Some("boolean") => json!(rng.chance(0.7)),
        Some("integer") => json!(number(schema, rng).round() as i64),
        Some("number") => json!(number(schema, rng)),
        Some("array") => {
            let [least, most] = ["minItems", "maxItems"].map(|key| schema[key].as_u64());
            let least = least.unwrap_or(1);
            let most = most.unwrap_or(u64::MAX).min(least + 3);
            list(least, most, rng, |rng| value(&schema["items"], rng))
        }
        Some("object") => {
            let fields = schema["properties"].as_object().into_iter().flatten();
            fields.map(|(name, field)| (name.clone(), value(field, rng))).collect()
        }
        _ => schema["const"].clone(),
    }
}

/// Has three significant digits, which keeps the file short.
fn number(schema: &Value, rng: &mut Rng) -> f64 {
    let least = schema["minimum"].as_f64().unwrap_or(0.0);
    let most = schema["maximum"].as_f64().unwrap_or(1.0);
    let usual = schema["default"].as_f64().filter(|&usual| usual != 0.0);
    let drawn = match usual {
        Some(usual) if rng.chance(0.7) => usual * (0.25 + 2.0 * rng.unit()),
        _ if most - least <= NARROW && least > 0.0 && least < 1e-3 => with_exponent(-5, 0, rng),
        _ if most - least <= NARROW => least + (most - least) * rng.unit(),
        _ => {
            let size = with_exponent(-1, if most > 1e9 { 11 } else { 2 }, rng);
            if least < 0.0 && rng.chance(0.4) { -size } else { size }
        }
    };
    format!("{drawn:.2e}").parse::<f64>().expect("a number").clamp(least, most)
}

fn with_exponent(least: i32, most: i32, rng: &mut Rng) -> f64 {
    format!("{}e{}", 1.0 + 9.0 * rng.unit(), rng.range(least..=most)).parse().expect("a number")
}
