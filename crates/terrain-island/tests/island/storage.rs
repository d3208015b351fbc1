//! Saving and loading.

use std::collections::BTreeSet;

use serde_json::{Value, json};
use terrain_core::Seed;
use terrain_island::{
    Climate, Corner, CornerId, Edge, Island, IslandConfig, Reference, Region, Template,
};

use crate::{area, changed, distance, island};

fn small() -> Island {
    changed(2, |config| config.regions = 150)
}

fn load(change: impl FnOnce(&mut Value)) -> Result<Island, String> {
    let mut file = serde_json::to_value(small()).expect("plain data");
    change(&mut file);
    Island::from_json(&file.to_string()).map_err(|error| error.to_string())
}

fn each(file: &mut Value, list: &str, change: impl FnMut(&mut Value)) {
    file[list].as_array_mut().expect("a list").iter_mut().for_each(change);
}

#[test]
fn a_graph_comes_back_exactly() {
    for &template in Template::ALL {
        let island = island(template, u64::MAX);
        let text = island.to_json();
        let loaded = Island::from_json(&text).unwrap();
        assert!(loaded == island && loaded.digest() == island.digest() && loaded.to_json() == text);
        assert!(text.starts_with(r#"{"version":"2.0","seed":"18446744073709551615","template":"#));
    }
}

#[test]
fn the_short_form_gives_the_same_graph() {
    let loaded = load(|file| {
        let drop = |keys: &'static [&str]| {
            move |entry: &mut Value| {
                entry.as_object_mut().unwrap().retain(|key, _| !keys.contains(&&**key))
            }
        };
        drop(&["bounds", "seed", "template"])(file);
        each(file, "regions", drop(&["isOcean"]));
        each(file, "edges", drop(&["isCoastline"]));
        each(file, "corners", drop(&["watershed"]));
    });
    assert_eq!(loaded.unwrap().digest(), small().digest());
}

#[test]
fn edges_and_rings_may_run_either_way() {
    let loaded = load(|file| {
        each(file, "edges", |edge| {
            edge["corners"].as_array_mut().unwrap().sort_by_key(Value::as_u64)
        });
        each(file, "regions", |region| {
            let ring = region["vertices"].as_array_mut().unwrap();
            ring.push(ring[0].clone());
            ring.reverse();
        });
    });
    assert_eq!(loaded.unwrap(), small());
}

/// Rewrites an island's edges from its polygons in the manner of Voronoi Skies: one for each pair
/// of regions, the outside included, with `merged[1]` taken for the same corner as `merged[0]`.
fn as_voronoi_skies(island: &Island, merged: Option<[CornerId; 2]>) -> Value {
    let mut file = serde_json::to_value(island).expect("plain data");
    let corner_id = |corner: Corner<'_>| match merged {
        Some([kept, lost]) if corner.id() == lost => kept,
        _ => corner.id(),
    };
    let ring = |region: Region<'_>| Vec::from_iter(region.corners().map(corner_id));
    let (mut edges, mut pairs) = (Vec::new(), BTreeSet::new());
    for region in island.regions() {
        let (own, id) = (ring(region), i64::from(region.id().0));
        let place = |&corner: &CornerId| island.corner(corner).unwrap().position();
        file["regions"][id as usize]["vertices"] =
            json!(Vec::from_iter(own.iter().chain(&own[..1]).map(place)));
        for (index, edge) in region.edges().enumerate() {
            let ends = [own[index], own[(index + 1) % own.len()]];
            let other =
                region.neighbors().find(|&next| ends.iter().all(|end| ring(next).contains(end)));
            let other = other.map_or(-1, |other| i64::from(other.id().0));
            if pairs.insert([id.min(other), id.max(other)]) {
                edges.push(json!({"id": edges.len(), "regions": [id, other], "corners": ends,
                    "isRiver": edge.is_river(), "riverFlow": edge.river_flow()}));
            }
        }
    }
    file["edges"] = json!(edges);
    file
}

#[test]
fn the_edges_that_voronoi_skies_leaves_out_are_restored() {
    for seed in 0..30 {
        let island = changed(seed, |config| config.regions = 16 + 5 * seed as u32);
        // One inland edge is shrunk to a point, or none.
        let is_inland = |edge: &Edge<'_>| {
            let (left, right) = edge.regions();
            let has_room = |region: Region<'_>| region.corners().len() > 4;
            !edge.is_river() && !left.is_ocean() && has_room(left) && right.is_some_and(has_room)
        };
        let length = |edge: &Edge<'_>| {
            let [from, to] = edge.corners().map(Corner::position);
            distance(from, to) as u64
        };
        let shortest = island.edges().filter(is_inland).min_by_key(length).filter(|_| seed % 3 > 0);
        let file = as_voronoi_skies(&island, shortest.map(|edge| edge.corners().map(Corner::id)));
        let loaded = Island::from_json(&file.to_string()).unwrap();

        assert_eq!(loaded.edges().len(), island.edges().len() - usize::from(shortest.is_some()));
        let [width, height] = loaded.bounds().size();
        assert!((loaded.regions().map(area).sum::<f64>() / (width * height) - 1.0).abs() < 1e-9);
        let saved = serde_json::to_value(&loaded).unwrap();
        assert_eq!(saved["corners"], file["corners"]);
        for (id, edge) in file["edges"].as_array().unwrap().iter().enumerate() {
            let is_kept = |key: &str| saved["edges"][id][key] == edge[key];
            let is_a_point = edge["corners"][0] == edge["corners"][1];
            assert!(is_a_point || ["regions", "corners", "riverFlow"].into_iter().all(is_kept));
        }
        assert_eq!(Island::from_json(&loaded.to_json()).unwrap(), loaded);
    }
}

#[test]
fn an_inland_edge_that_is_missing_is_still_refused() {
    let mut file = as_voronoi_skies(&small(), None);
    let edges = file["edges"].as_array_mut().unwrap();
    let lost = edges.remove(edges.iter().position(|edge| edge["regions"][0] == 70).unwrap());
    (0..).zip(edges).for_each(|(id, edge)| edge["id"] = json!(id));
    let error = Island::from_json(&file.to_string()).unwrap_err().to_string();
    let names =
        |side: usize| error.starts_with(&format!("regions[{}] is not", lost["regions"][side]));
    assert!(names(0) || names(1), "{error}");
}

#[test]
fn a_damaged_file_is_refused_with_the_place() {
    for (pointer, value, wanted) in [
        ("/version", json!("3.0"), r#"version is "3.0", but must be "2.0""#),
        (
            "/regions/7/neighbors/0",
            json!(150),
            "regions[7].neighbors is 150, but must be an id from 0 to 149",
        ),
        ("/regions/7/neighbors", json!([]), "regions[7].neighbors is without"),
        ("/regions/7/vertices/1", json!([0, 0]), "regions[7].vertices is through [0.0, 0.0]"),
        ("/regions/7/id", json!(8), "regions[7].id is 8, but must be 7"),
        ("/regions/7/moisture", json!(1.5), "regions[7].moisture is 1.5"),
        ("/regions/7/biome", json!("jungel"), "did you mean jungle?"),
        ("/edges/5/corners/1", json!(-1), "edges[5].corners is -1"),
        ("/edges/0/corners/0", json!(99), "regions[0] is not ringed by its edges"),
        ("/edges/5/regions", json!([-1, -1]), "edges[5].regions is [-1, -1]"),
        ("/corners/3/downslope", json!(9999), "corners[3].downslope is 9999"),
        ("/corners/3/position/0", json!(1e300), "corners[3].position is 1e300"),
        ("/bounds/maxX", json!(-4e4), "a side of the bounds is -5500.0"),
        ("/regions", json!([]), "the number of regions is 0"),
    ] {
        let error = load(|file| *file.pointer_mut(pointer).unwrap() = value).unwrap_err();
        assert!(error.contains(wanted), "{error}");
    }
    assert!(
        load(|file| file["edges"][0]["isRivr"] = json!(true))
            .unwrap_err()
            .contains("unknown field `isRivr`")
    );
}

#[test]
fn no_change_to_an_id_or_a_number_causes_a_panic() {
    let (mut rng, mut loaded) = (terrain_core::Stream::from(1).rng(), 0);
    let file = serde_json::to_value(changed(2, |config| config.regions = 60)).unwrap();
    let fields = [
        ("regions", "centroid/0"),
        ("regions", "elevation"),
        ("regions", "isLake"),
        ("regions", "isOcean"),
        ("edges", "regions/1"),
        ("edges", "corners/0"),
        ("edges", "isRiver"),
        ("corners", "downslope"),
        ("corners", "watershed"),
        ("corners", "elevation"),
        ("corners", "position/1"),
    ];
    for _ in 0..400 {
        let (mut file, &(list, key)) = (file.clone(), rng.choose(&fields).unwrap());
        for _ in 0..rng.range(1..30u32) {
            let slot = file.pointer_mut(&format!("/{list}/{}/{key}", rng.range(0..60u32))).unwrap();
            *slot = match slot {
                Value::Bool(flag) => json!(!*flag),
                _ if key == "elevation" => json!(rng.range(-2.0..2.0)),
                _ => json!(rng.range(-1..60)),
            };
        }
        if let Ok(mut island) = Island::from_json(&file.to_string()) {
            assert!(
                island.surface(&Default::default()).unwrap().sample([0.0; 2]).height.is_finite()
            );
            island.redrain(&IslandConfig::default()).unwrap();
            loaded += 1;
        }
    }
    assert!(loaded > 150);
}

#[test]
fn a_reference_takes_overrides_in_either_spelling() {
    let mut config = IslandConfig::new(Template::Arctic);
    (config.regions, config.moisture.uphill_penalty, config.biomes.climate) =
        (300, 0.5, Some(Climate::Tropical));
    let reference = Reference::new("dragon".parse::<Seed>().unwrap(), config);
    let theirs = r#"{"regenerable": true, "seed": "dragon", "template": "arctic",
        "overrides": {"regionCount": 300, "moisture": {"uphillPenalty": 0.5}, "biomeConfig": "tropical"}}"#;
    for text in [theirs, &reference.to_json()] {
        assert_eq!(serde_json::from_str::<Reference>(text).unwrap(), reference);
        assert_eq!(
            Island::from_json(text).unwrap(),
            terrain_island::generate(&reference.seed, &reference.config).unwrap()
        );
    }
    let error = Island::from_json(&theirs.replace("regionCount", "regoins")).unwrap_err();
    assert!(error.to_string().starts_with("overrides: unknown field `regoins`"), "{error}");
}

#[test]
fn a_syntax_error_gives_its_line_and_column() {
    let error = Island::from_json("{\n  \"version\": \"2.0\",\n  \"regions\": 7\n}").unwrap_err();
    assert!(
        matches!(error, terrain_island::LoadError::Syntax { line: 3, column: 14, .. }),
        "{error:?}"
    );
    assert_eq!(error.to_string().matches("line 3").count(), 1);
}
