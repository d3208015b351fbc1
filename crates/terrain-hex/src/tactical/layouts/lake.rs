//! A lake: round an island that both sides can wade to, on a flank below a hill, or in two basins
//! with a neck of land between them.

use super::MIDDLE;
use crate::tactical::hills::{self, Hills};
use crate::tactical::shapes::{Blob, Meander, chain};
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::{cover, roads, water};

pub(super) fn draw(site: &mut Site<'_>) {
    match site.variant {
        ..0.4 => round_an_island(site),
        ..0.7 => below_a_hill(site),
        _ => either_side_of_a_neck(site),
    }
    Hills::modest(2.6).scatter(site);
}

fn round_an_island(site: &mut Site<'_>) {
    let scale = site.scale();
    let center = [site.rng.range(0.0..0.9) * scale, 0.0];
    let mut lake = Blob::new(center, site.rng.range(3.9..4.5) * scale, &mut site.rng);
    lake.stretch = 1.0 + (lake.stretch - 1.0) / 2.0;
    let island =
        Blob { roughness: 0.5, ..Blob::new(MIDDLE, 1.25 * scale, &mut site.rng) }.hexes(site);
    let mut is_island = vec![false; site.hexes().len()];
    for &(hex, reach) in &island {
        (is_island[hex], is_island[site.draft.twin(hex)]) = (true, true);
        site.shape(hex, PLAIN + u8::from(reach < 0.6));
    }
    for (hex, _) in lake.hexes(site).into_iter().filter(|&(hex, _)| !is_island[hex]) {
        water::flood(site, hex);
    }
    // A shoal leads to the island from each side.
    let (shoal, length) =
        (Meander::new(site, 0.7 * scale, 8.0 * scale..14.0 * scale), (2.0 * lake.radius) as i32);
    let points = (-length..=length).map(f64::from).map(|v| [shoal.at(v), v]);
    chain(site, points).into_iter().for_each(|hex| water::ford(site, hex));
    let shore = island.iter().filter(|&&(hex, reach)| reach >= 0.6 && site.wobble(hex) > 0.0);
    let grove = Vec::from_iter(shore.map(|&(hex, _)| hex));
    cover::grow(site, &grove);
}

fn either_side_of_a_neck(site: &mut Site<'_>) {
    let (scale, slant) = (site.scale(), site.rng.range(-1.5..1.5));
    for (flank, radii) in [(1.0, 2.6..3.1), (-1.0, 1.9..2.5)] {
        let radius = site.rng.range(radii) * scale;
        let center = [flank * (radius * 0.85 + 0.9), flank * slant];
        let basin = Blob { axis: [0.0, 1.0], ..Blob::new(center, radius, &mut site.rng) };
        basin.hexes(site).into_iter().for_each(|(hex, _)| water::flood(site, hex));
    }
    // The strait that joins them can be waded.
    for hex in site.line([-2.0 * scale, -slant / 2.0], [2.0 * scale, slant / 2.0]) {
        if !site.draft[hex].is_water() {
            water::flood(site, hex);
            water::ford(site, hex);
        }
    }
    roads::perhaps(site, 0.5, MIDDLE);
}

fn below_a_hill(site: &mut Site<'_>) {
    let scale = site.scale();
    let radius = site.rng.range(3.2..3.8) * scale;
    let mut lake = Blob::new([site.rng.range(2.2..3.2) * scale, 0.0], radius, &mut site.rng);
    (lake.axis, lake.stretch) = ([0.0, 1.0], lake.stretch.max(1.15));
    lake.hexes(site).into_iter().for_each(|(hex, _)| water::flood(site, hex));
    let mut hill = Blob::new([-2.2 * scale, 0.0], 2.8 * site.girth(), &mut site.rng);
    hill.axis = lake.axis;
    let height = site.rng.range(2..=3);
    hills::raise(site, &hill, height, true);
}
