//! Each template keeps its character on every one of 200 seeds.

use std::f64::consts::{PI, TAU};

use terrain_island::{Biome, Corner, Island, Region, Template};

use crate::{RADIUS, area, distance, island, masses, mean};

/// Measures every seed before it fails, so that the message tells how far off a template is.
fn assert_all<const N: usize>(
    template: Template,
    wanted: [(&str, f64, f64); N],
    measure: impl Fn(&Island) -> [f64; N],
) {
    let shared = [("coast over that of a disc", 1.35, 9.0), ("land regions", 150.0, 1100.0)];
    let measure = |island: Island| {
        [&measure(&island)[..], &[raggedness(&island), island.land_regions().count() as f64]]
            .concat()
    };
    let figures: Vec<_> = (0..200).map(|seed| measure(island(template, seed))).collect();
    let (mut report, mut holds) = (String::new(), true);
    for (column, (name, least, most)) in wanted.into_iter().chain(shared).enumerate() {
        let mut values: Vec<_> = figures.iter().map(|row| row[column]).zip(0..).collect();
        values.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [(low, low_seed), (median, _), (high, high_seed)] = [0, 100, 199].map(|at| values[at]);
        holds &= low >= least && high <= most;
        report += &format!(
            "\n{name}, wanted {least} to {most}: {low:.3} (seed {low_seed}), {median:.3}, {high:.3} (seed {high_seed})"
        );
    }
    assert!(holds, "{template}{report}");
}

fn raggedness(island: &Island) -> f64 {
    let lengths = island.coastline_edges().map(|edge| edge.corners().map(Corner::position));
    let coast: f64 = lengths.map(|[a, b]| distance(a, b)).sum();
    // A line along Voronoi edges is 4 / pi times as long as the smooth one.
    coast * PI / 4.0 / (4.0 * PI * island.land_regions().map(area).sum::<f64>()).sqrt()
}

fn remoteness(point: [f64; 2]) -> f64 {
    distance(point, [0.0; 2]) / RADIUS
}

fn summit(island: &Island) -> Region<'_> {
    island.regions().max_by(|a, b| a.elevation().total_cmp(&b.elevation())).unwrap()
}

fn share<T>(items: impl Iterator<Item = T>, test: impl Fn(T) -> bool) -> f64 {
    mean(items.map(|item| f64::from(test(item))))
}

fn is_in(biomes: &[Biome]) -> impl Fn(Region<'_>) -> bool {
    |region| biomes.contains(&region.biome())
}

/// Each river edge's ends, upstream first.
fn courses(island: &Island) -> impl Iterator<Item = [Corner<'_>; 2]> {
    let ends = island.river_edges().map(|edge| edge.corners());
    ends.map(|[a, b]| if a.downslope() == Some(b) { [a, b] } else { [b, a] })
}

fn circle(center: [f64; 2], radius: f64, count: u32) -> impl Iterator<Item = [f64; 2]> {
    let angles = (0..count).map(move |step| TAU * f64::from(step) / f64::from(count));
    angles.map(move |angle| {
        [center[0] + radius * libm::cos(angle), center[1] + radius * libm::sin(angle)]
    })
}

#[test]
fn tropical_volcanic_is_one_ridged_cone_in_jungle_and_reef() {
    let wanted = [
        ("summit", 0.85, 1.0),
        ("cone from the centre", 0.0, 0.12),
        ("rivers that run outward", 0.7, 1.0),
        ("ridges", 4.0, 14.0),
        ("jungle in the lowland", 0.3, 1.0),
        ("reef regions", 60.0, 600.0),
    ];
    assert_all(Template::TropicalVolcanic, wanted, |island| {
        // The summit may be on the rim of a crater, so the axis is the middle of all high ground.
        let top = || island.regions().filter(|region| region.elevation() > 0.7);
        let axis = [0, 1].map(|part| mean(top().map(|region| region.centroid()[part])));
        let away = |corner: Corner<'_>| distance(corner.position(), axis);
        let ring = circle(axis, 0.28 * RADIUS, 40);
        let ring: Vec<f64> = ring.map(|at| island.find_region(at).unwrap().elevation()).collect();
        let is_crest = |&at: &usize| {
            (1..=2).all(|step| {
                ring[at] > ring[(at + step) % 40] && ring[at] >= ring[(at + 40 - step) % 40]
            })
        };
        let lowland =
            island.land_regions().filter(|region| (0.05..0.3).contains(&region.elevation()));
        [
            summit(island).elevation(),
            remoteness(axis),
            share(courses(island), |[from, to]| away(to) > away(from)),
            (0..40).filter(is_crest).count() as f64,
            share(lowland, is_in(&[Biome::Jungle])),
            island.regions().filter(|region| region.biome() == Biome::Reef).count() as f64,
        ]
    });
}

#[test]
fn an_archipelago_is_many_islands_on_a_shallow_bank() {
    let wanted =
        [("masses", 5.0, 20.0), ("share of the largest", 0.1, 0.5), ("depth between", -0.25, 0.0)];
    assert_all(Template::Archipelago, wanted, |island| {
        let masses = masses(island, |region| !region.is_ocean());
        let within = island.ocean_regions().filter(|region| remoteness(region.centroid()) < 0.5);
        [
            masses.iter().filter(|mass| mass.len() >= 5).count() as f64,
            masses[0].len() as f64 / island.land_regions().count() as f64,
            mean(within.map(Region::elevation)),
        ]
    });
}

#[test]
fn a_continent_has_a_range_on_one_side_and_long_rivers_on_a_dry_plain() {
    let wanted = [
        ("summit", 0.6, 1.0),
        ("range from the centre", 0.22, 0.6),
        ("range's length over its width", 1.5, 20.0),
        ("longest river, in radii", 0.5, 3.0),
        ("plain's height", 0.05, 0.25),
        ("lee's moisture over the windward side's", 0.2, 0.9),
    ];
    assert_all(Template::Continental, wanted, |island| {
        let range =
            || island.regions().filter(|region| region.elevation() > 0.42).map(Region::centroid);
        let middle = [0, 1].map(|axis| mean(range().map(|at| at[axis])));
        let [x, y] = middle.map(|part| part / distance(middle, [0.0; 2]));
        let across = |at: [f64; 2]| ((at[0] - middle[0]) * x + (at[1] - middle[1]) * y) / RADIUS;
        let along = |at: [f64; 2]| (at[1] * x - at[0] * y) / RADIUS;
        let side = |from: f64, to: f64| {
            island.land_regions().filter(move |region| {
                !region.is_lake() && (from..to).contains(&across(region.centroid()))
            })
        };
        let length = |[source, _]: [Corner<'_>; 2]| {
            let course = std::iter::successors(Some(source), |corner| corner.downslope());
            course
                .filter_map(|at| Some(distance(at.position(), at.downslope()?.position())))
                .sum::<f64>()
        };
        [
            summit(island).elevation(),
            remoteness(middle),
            mean(range().map(|at| along(at).abs())) / mean(range().map(|at| across(at).abs())),
            courses(island).map(length).fold(0.0, f64::max) / RADIUS,
            mean(side(-2.0, -0.3).map(Region::elevation)),
            mean(side(-2.0, -0.1).map(Region::moisture))
                / mean(side(0.05, 2.0).map(Region::moisture)),
        ]
    });
}

#[test]
fn an_arctic_island_is_low_frozen_and_cut_by_fjords() {
    let wanted = [
        ("summit", 0.2, 0.6),
        ("frozen land", 1.0, 1.0),
        ("snow and ice", 0.25, 0.9),
        ("snow and ice on the coast", 0.02, 0.9),
        ("fjords", 2.0, 30.0),
    ];
    assert_all(Template::Arctic, wanted, |island| {
        let white = is_in(&[Biome::Snow, Biome::Ice]);
        let coastal =
            island.land_regions().filter(|region| region.neighbors().any(Region::is_ocean));
        let is_narrow = |region: Region<'_>| {
            let is_land = |at| island.find_region(at).is_some_and(|region| !region.is_ocean());
            region.is_ocean() && share(circle(region.centroid(), 0.11 * RADIUS, 16), is_land) > 0.6
        };
        [
            summit(island).elevation(),
            share(
                island.land_regions(),
                is_in(&[Biome::Snow, Biome::Ice, Biome::Tundra, Biome::FrozenLake]),
            ),
            share(island.land_regions(), &white),
            share(coastal, &white),
            masses(island, is_narrow).iter().filter(|fjord| fjord.len() >= 3).count() as f64,
        ]
    });
}

#[test]
fn an_atoll_is_a_low_ring_round_a_lagoon_with_passes() {
    let wanted = [
        ("highest land", 0.05, 0.3),
        ("nearest land to the centre", 0.12, 0.7),
        ("directions that meet land", 0.72, 1.0),
        ("pieces of the ring", 2.0, 8.0),
        ("seas", 1.0, 1.0),
    ];
    assert_all(Template::Atoll, wanted, |island| {
        let meets_land = |[x, y]: [f64; 2]| {
            (1..60)
                .map(f64::from)
                .any(|step| !island.find_region([x * step, y * step]).unwrap().is_ocean())
        };
        [
            island.corners().map(Corner::elevation).fold(0.0, f64::max),
            island.land_regions().map(|region| remoteness(region.centroid())).fold(1.0, f64::min),
            share(circle([0.0; 2], RADIUS / 60.0, 90), meets_land),
            masses(island, |region| !region.is_ocean())
                .iter()
                .filter(|mass| mass.len() >= 5)
                .count() as f64,
            masses(island, Region::is_ocean).len() as f64,
        ]
    });
}
