//! Changing an island, and draining it again.

use terrain_island::{Biome, Island, IslandConfig, Region, RegionId, Template};

use crate::water::assert_drains;
use crate::{RADIUS, distance, island, masses};

/// The default island with all its heights replaced, by distance from the centre in radii.
fn reshaped(height: impl Fn(f64) -> f64) -> Island {
    let mut island = island(Template::TropicalVolcanic, 1);
    let (before, at) = (island.clone(), |point| height(distance(point, [0.0; 2]) / RADIUS));
    before
        .regions()
        .for_each(|region| island.set_elevation(region.id(), at(region.centroid())).unwrap());
    before.corners().for_each(|corner| {
        island.set_corner_elevation(corner.id(), at(corner.position())).unwrap()
    });
    island.redrain(&IslandConfig::default()).unwrap();
    assert_drains(&island);
    island
}

#[test]
fn a_bowl_holds_one_lake_as_high_as_its_rim() {
    let island = reshaped(|away| {
        if away < 0.5 {
            away - 0.2
        } else if away < 0.7 {
            0.4
        } else {
            -0.5
        }
    });
    let lakes = masses(&island, Region::is_lake);
    assert_eq!((lakes.len(), lakes[0][0].elevation()), (1, 0.4));
    assert!(island.find_region([0.0; 2]).unwrap().is_lake());
}

#[test]
fn a_table_top_drains() {
    let island = reshaped(|away| if away < 0.9 { 0.3 } else { -0.5 });
    assert!(island.river_edges().len() > 20);
}

#[test]
fn a_lake_that_is_raised_above_its_shores_is_filled_in() {
    let mut islands = (0..).map(|seed| island(Template::Continental, seed));
    let mut island = islands.find(|island| island.regions().any(Region::is_lake)).unwrap();
    let lakes = island.regions().filter(|region| region.is_lake());
    let lakes: Vec<_> = lakes.map(|lake| (lake.id(), lake.elevation())).collect();
    lakes.iter().for_each(|&(id, level)| island.set_elevation(id, level + 0.01).unwrap());
    island.redrain(&IslandConfig::new(Template::Continental)).unwrap();
    assert_drains(&island);
    let mut filled = island.regions().filter(|region| lakes.iter().any(|it| it.0 == region.id()));
    assert!(!filled.any(Region::is_lake));
}

#[test]
fn draining_again_changes_nothing_that_was_not_edited() {
    for (&template, seed) in Template::ALL.iter().zip(4..) {
        let mut island = island(template, seed);
        let before = island.clone();
        island.redrain(&IslandConfig::new(template)).unwrap();
        assert_drains(&island);
        let is_same = |(a, b): &(Region<'_>, Region<'_>)| a.biome() == b.biome();
        let same = island.regions().zip(before.regions()).filter(is_same).count();
        assert!(same > 1900, "{template}: {same}");
    }
}

#[test]
fn edits_are_saved() {
    let mut island = island(Template::Atoll, 1);
    let (digest, middle) = (island.digest(), island.find_region([0.0; 2]).unwrap().id());
    island.set_elevation(middle, 0.7).unwrap();
    island.redrain(&IslandConfig::new(Template::Atoll)).unwrap();
    island.set_biome(middle, Biome::Desert).unwrap();

    let loaded = Island::from_json(&island.to_json()).unwrap();
    let region = loaded.region(middle).unwrap();
    assert_eq!(
        (region.elevation(), region.biome(), region.is_ocean()),
        (0.7, Biome::Desert, false)
    );
    assert!(loaded == island && loaded.digest() != digest);
    assert!(loaded.find_nearest_coast([0.0; 2], 2000.0).is_some());
    assert!(
        island.set_biome(RegionId(2000), Biome::Ice).is_err()
            && island.set_elevation(middle, f64::NAN).is_err()
    );
}
