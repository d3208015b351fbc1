//! A lake: round an island that both sides can wade to, or on a flank below a hill.

use super::MIDDLE;
use crate::tactical::hills::{self, Hills};
use crate::tactical::shapes::Blob;
use crate::tactical::site::{PLAIN, Site};
use crate::tactical::{cover, water};

pub(super) fn draw(site: &mut Site<'_>) {
    if site.rng.chance(0.5) {
        round_an_island(site);
    } else {
        below_a_hill(site);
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
    let slant = site.rng.range(-0.7..0.7);
    for end in [-2.0 * lake.radius, 2.0 * lake.radius] {
        site.line(MIDDLE, [slant * end, end]).into_iter().for_each(|hex| water::ford(site, hex));
    }
    let shore = island.iter().filter(|&&(hex, reach)| reach >= 0.6 && site.wobble(hex) > 0.0);
    let grove = Vec::from_iter(shore.map(|&(hex, _)| hex));
    cover::grow(site, &grove);
}

fn below_a_hill(site: &mut Site<'_>) {
    let scale = site.scale();
    let radius = site.rng.range(3.2..3.8) * scale;
    let mut lake = Blob::new([2.0 * scale, 0.0], radius, &mut site.rng);
    (lake.axis, lake.stretch) = ([0.0, 1.0], lake.stretch.max(1.15));
    lake.hexes(site).into_iter().for_each(|(hex, _)| water::flood(site, hex));
    let mut hill = Blob::new([-2.6 * scale, 0.0], 2.8 * scale.sqrt(), &mut site.rng);
    hill.axis = lake.axis;
    let height = site.rng.range(2..=3);
    hills::raise(site, &hill, height, true);
}
