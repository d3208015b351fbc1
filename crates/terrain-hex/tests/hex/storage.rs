//! Maps as JSON, and their digests.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use terrain_hex::{BattleMap, Feature, HexConfig, HexMap, OddQ, Style, Terrain, generate};

fn pond() -> Value {
    json!({"layout": "odd-q", "width": 2, "height": 1, "hexes": [
        {"coordinate": {"q": 0, "r": 0}, "elevation": 2,
         "features": [{"type": "light_woods", "level": 0}]},
        {"coordinate": {"q": 1, "r": 0}, "elevation": -1,
         "features": [{"type": "water", "level": 3}, {"type": "ice", "level": 1}]},
    ]})
}

fn hill() -> Value {
    json!({"layout": "axial", "terrains": ["Sea", "Land"], "hexes": [
        {"coordinate": {"q": 4, "r": -1}, "elevation": 0.75, "terrain": "Land"},
        {"coordinate": {"q": 0, "r": 0}, "elevation": 0.5, "terrain": "Land"},
    ]})
}

fn edited(mut document: Value, pointer: &str, value: Value) -> serde_json::Result<HexMap> {
    *document.pointer_mut(pointer).unwrap() = value;
    serde_json::from_value(document)
}

#[test]
fn documents_have_the_stated_form() {
    let mut map = BattleMap::from_fn([2, 1], |_| (2, Terrain::LightWoods)).unwrap();
    let frozen = [Feature::new(Terrain::Water, 3), Feature::new(Terrain::Ice, 1)];
    map.set(OddQ::new(1, 0), -1, &frozen).unwrap();
    assert_eq!(json!(map), pond());
    assert_eq!(serde_json::from_value::<BattleMap>(pond()).unwrap(), map);
    assert_eq!(json!(serde_json::from_value::<HexMap>(hill()).unwrap()), hill());
}

#[test]
fn every_style_comes_back_exactly_with_its_hexes_in_any_order() {
    for &style in Style::ALL {
        let map = generate(&5.into(), &HexConfig::new(style)).unwrap();
        let mut document = json!(map);
        document["hexes"].as_array_mut().unwrap().reverse();
        let read: HexMap = serde_json::from_str(&document.to_string()).unwrap();
        assert_eq!(read.digest(), map.digest());
        assert_eq!(read, map);
    }
}

#[test]
fn any_change_of_content_changes_the_digest() {
    let maps = [
        serde_json::from_value(pond()),
        edited(pond(), "/hexes/0/elevation", json!(1)),
        edited(pond(), "/hexes/0/features", json!([])),
        edited(pond(), "/hexes/1/features/1/type", json!("snow")),
        edited(pond(), "/hexes/1/features/1/level", json!(2)),
        serde_json::from_value(hill()),
        edited(hill(), "/hexes/0/coordinate/q", json!(5)),
        edited(hill(), "/hexes/0/elevation", json!(0.7500000000000001)),
        edited(hill(), "/hexes/0/terrain", json!("Sea")),
    ];
    let digests: BTreeSet<_> = maps.iter().map(|map| map.as_ref().unwrap().digest()).collect();
    assert_eq!(digests.len(), maps.len());
}

#[test]
fn a_broken_document_names_its_fault() {
    let faults = [
        (pond(), "/width", json!(4096), "the number of hexes is 2, but must be 4096"),
        (pond(), "/width", json!(4_000_000_000_u32), "size is 4000000000x1"),
        (pond(), "/height", json!(null), "height is missing"),
        (pond(), "/hexes/1/coordinate/q", json!(0), "hex (0, 0) is given twice"),
        (pond(), "/hexes/1/coordinate/r", json!(1), "coordinate is (1, 1)"),
        (pond(), "/hexes/1/elevation", json!(0.5), "hex (1, 0).elevation is 0.5"),
        (pond(), "/hexes/0/features/0/type", json!("light_wood"), "did you mean light_woods?"),
        (pond(), "/layout", json!("axial"), "width is given"),
        (hill(), "/hexes/0/elevation", json!(1.5), "hex (4, -1).elevation is 1.5"),
        (hill(), "/hexes/0/coordinate", json!({"q": 0, "r": 0}), "hex (0, 0) is given twice"),
        (hill(), "/hexes/1/terrain", json!(null), "hex (0, 0).terrain is missing"),
    ];
    for (document, pointer, value, message) in faults {
        let error = edited(document, pointer, value).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
