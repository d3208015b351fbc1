//! Islands under the checker, which knows nothing of how they were made.

use serde_json::{Value, json};
use terrain_kit::{Format, Place, Recipe, World};

use crate::{bytes, recipe, world};

fn file(text: &str) -> Value {
    serde_json::from_slice(&bytes(&world(text), Format::Json)).unwrap()
}

fn load(file: &Value) -> World {
    World::from_bytes(file.to_string().as_bytes()).unwrap()
}

#[test]
fn every_template_passes_every_rule() {
    let templates = ["tropical_volcanic", "archipelago", "continental", "arctic", "atoll"];
    for (seed, template) in (0..60).zip(templates.iter().cycle()) {
        let regions = [2000, 16, 300][seed % 3];
        let text =
            format!("kind = 'island'\nseed = {seed}\ntemplate = '{template}'\nregions = {regions}");
        assert_eq!(world(&text).check(), [], "{text}");
    }
}

#[test]
fn a_cycle_in_a_file_is_a_finding() {
    let mut file = file("kind = 'island'\nregions = 300");
    let corners = file["corners"].as_array_mut().unwrap();
    let upper = corners.iter().position(|corner| corner["downslope"] != -1).unwrap();
    let lower = corners[upper]["downslope"].as_u64().unwrap() as usize;
    corners[lower]["downslope"] = json!(upper);
    let findings = load(&file).check();
    let cycle = findings.iter().find(|finding| finding.rule == "drainage-cycle").unwrap();
    assert!([upper, lower].map(|id| Place::Corner(id as u32)).contains(&cycle.place));
}

#[test]
fn our_file_has_one_version_and_opens_without_our_header() {
    let text = "kind = 'island'\nseed = 3\nregions = 100";
    let written = String::from_utf8(bytes(&world(text), Format::Json)).unwrap();
    assert_eq!(written.matches("\"version\"").count(), 1);
    let mut file = file(text);
    assert_eq!((&file["kind"], &file["version"]), (&json!("island"), &json!("2.0")));
    assert_eq!(load(&file), world(text));
    file.as_object_mut().unwrap().retain(|key, _| key != "kind" && key != "recipe");
    assert_eq!((load(&file).digest(), load(&file).recipe()), (world(text).digest(), None));
}

#[test]
fn a_regenerable_reference_is_a_recipe() {
    let reference = r#"{"regenerable": true, "seed": 42, "template": "Atoll", "overrides": {"regionCount": 90}}"#;
    let wanted = recipe("kind = 'island'\nseed = 42\ntemplate = 'atoll'\nregions = 90");
    assert_eq!(reference.parse::<Recipe>().unwrap(), wanted);
}

#[test]
#[ignore = "needs the reference files"]
fn reference_island_loads_and_has_stranded_rivers() {
    let folder = std::path::PathBuf::from(std::env::var_os("TERRAIN_REFERENCE").unwrap());
    let world = World::load(folder.join("islands/voronoi-skies-200.json")).unwrap();
    let rules: Vec<_> = world.check().iter().map(|finding| finding.rule).collect();
    assert!(rules.contains(&"river-stranded"));
    assert!(rules.iter().all(|rule| rule.starts_with("river-") || rule.starts_with("drainage-")));
    assert_eq!(World::from_bytes(&bytes(&world, Format::Json)).unwrap(), world);
    assert!(bytes(&world, Format::Png).len() > 100_000);
}
