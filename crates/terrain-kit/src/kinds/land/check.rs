//! Hands windows of land to terrain-validate as plain data.

use terrain_land::{Biome, RiverEnd, RoadKind, Survey};
use terrain_validate::land::{End, Lake, River, Road, Surface, Tract};

pub(super) fn tract(survey: &Survey) -> Tract<'_> {
    let samples = &survey.samples;
    let surfaces = samples.biome.mapv(|biome| match biome {
        Biome::Sea => Surface::Sea,
        Biome::Lake => Surface::Lake,
        Biome::River => Surface::River,
        _ => Surface::Dry,
    });
    let mut tract =
        Tract::new(survey.window, samples.height.view(), samples.water.view(), surfaces);
    (tract.precision, tract.max_grade) = (survey.detail.spacing(), terrain_land::Road::MAX_GRADE);
    tract.rivers.extend(survey.rivers.iter().map(|river| {
        let end = match river.end {
            RiverEnd::Sea => End::Sea,
            RiverEnd::Lake => End::Lake,
            RiverEnd::River => End::River,
            _ => End::Edge,
        };
        River::new(&river.points, end)
    }));
    tract.lakes.extend(survey.lakes.iter().map(|lake| Lake::new(lake.level, lake.outlet)));
    tract.towns.extend(survey.towns.iter().map(|town| town.at));
    tract.roads.extend(survey.roads.iter().map(|own| {
        let mut road = Road::new(&own.points);
        road.spans = [&own.bridges[..], &own.tunnels].concat();
        road.is_street = own.kind == RoadKind::Street;
        road
    }));
    tract
}
