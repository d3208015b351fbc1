//! Drainage, rivers and lakes.

use terrain_island::{Corner, Island, Region, Template};

use crate::{changed, island, masses};

pub(crate) fn assert_drains(island: &Island) {
    let mut by_sea = vec![false; island.corners().len()];
    island
        .ocean_regions()
        .flat_map(Region::corners)
        .for_each(|corner| by_sea[corner.id().index()] = true);
    for corner in island.corners() {
        let course = std::iter::successors(Some(corner), |at| at.downslope());
        let course: Vec<_> = course.take(by_sea.len()).collect();
        let mouth = course[course.len() - 1];
        assert!(by_sea[mouth.id().index()] && mouth.downslope().is_none());
        assert!(course.windows(2).all(|pair| pair[0].elevation() >= pair[1].elevation()));
        let sea = corner.watershed().unwrap();
        assert!(sea.is_ocean() && sea.corners().any(|at| at == mouth));
    }
    for lake in masses(island, Region::is_lake) {
        let shores = lake.iter().flat_map(|region| region.corners());
        let mut levels =
            shores.map(Corner::elevation).chain(lake.iter().map(|region| region.elevation()));
        assert!(levels.all(|level| level == lake[0].elevation() && level > 0.0));
    }
    assert!(island.regions().all(|region| region.is_ocean() == (region.elevation() < 0.0)));
}

#[test]
fn every_corner_drains_to_its_watershed_and_lakes_are_level() {
    let mut lakes = 0;
    for (&template, seed) in Template::ALL.iter().cycle().zip(0..40) {
        let island = changed(seed, |config| {
            (config.template, config.elevation.amplitude) =
                (template, [0.6, 2.0, 0.0][seed as usize % 3]);
        });
        assert_drains(&island);
        lakes += masses(&island, Region::is_lake).len();
    }
    assert!(lakes > 40);
}

#[test]
fn a_river_carries_the_rain_of_every_corner_above_it() {
    let island = island(Template::Continental, 2);
    let mut above = vec![0.0; island.corners().len()];
    for corner in island.corners() {
        std::iter::successors(Some(corner), |at| at.downslope())
            .for_each(|at| above[at.id().index()] += 1.0);
    }
    for edge in island.edges() {
        let ([a, b], (left, right)) = (edge.corners(), edge.regions());
        let source = [(a, b), (b, a)].into_iter().find(|&(from, to)| from.downslope() == Some(to));
        let flow = source.map_or(0.0, |(from, _)| above[from.id().index()]);
        let is_river = flow > 9.0 && !left.is_lake() && !right.is_some_and(Region::is_lake);
        assert_eq!(
            (edge.is_river(), edge.river_flow()),
            (is_river, if is_river { flow } else { 0.0 })
        );
    }
    assert!(island.river_edges().len() > 100);
}

#[test]
fn rivers_favour_no_direction() {
    let mut sectors = [0.0; 8];
    for seed in 0..60 {
        let island = island(Template::Archipelago, seed);
        for (from, to) in
            island.corners().filter_map(|at| Some((at.position(), at.downslope()?.position())))
        {
            let [x, y] = [to[0] - from[0], to[1] - from[1]];
            sectors[usize::from(x > 0.0)
                + 2 * usize::from(y > 0.0)
                + 4 * usize::from(x.abs() > y.abs())] += 1.0;
        }
    }
    let even = sectors.iter().sum::<f64>() / 8.0;
    assert!(sectors.iter().all(|count| (count / even - 1.0).abs() < 0.07), "{sectors:?}");
}
