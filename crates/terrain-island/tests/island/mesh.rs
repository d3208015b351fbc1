//! The polygons: they tile the bounds and are the Voronoi cells of their sites, whatever those are.

use terrain_island::{Island, IslandConfig, Region, Template, generate_on_sites};

use crate::{RADIUS, area, changed, distance, island, mean, points};

fn assert_sound(island: &Island) {
    let [width, height] = island.bounds().size();
    assert!((island.regions().map(area).sum::<f64>() / (width * height) - 1.0).abs() < 1e-9);
    let [corners, edges, regions] =
        [island.corners().len(), island.edges().len(), island.regions().len()];
    assert_eq!(corners + regions, edges + 1, "Euler's formula");
    for region in island.regions() {
        assert!(area(region) > -1e-6 && region.elevation().abs() <= 1.0);
        assert!((0.0..=1.0).contains(&region.moisture()));
        assert!(region.neighbors().all(|next| next.neighbors().any(|back| back == region)));
        for (edge, start) in region.edges().zip(region.corners()) {
            let ((left, right), [from, to]) = (edge.regions(), edge.corners());
            assert!((left, from) == (region, start) || (right, to) == (Some(region), start));
        }
    }
    for point in points(200, width / 2.0) {
        let gap = |region: Region<'_>| distance(region.centroid(), point);
        let least = island.regions().map(gap).fold(f64::INFINITY, f64::min);
        assert!(gap(island.find_region(point).unwrap()) - least < 1e-6);
    }
}

fn on_sites(sites: &[[f64; 2]]) -> Result<Island, terrain_core::SettingError> {
    generate_on_sites(&1.into(), &IslandConfig::default(), sites)
}

#[test]
fn generated_meshes_are_sound_and_have_the_regions_asked_for() {
    for (seed, regions) in (0..).zip((16..60).chain([200, 2000, 5001])) {
        let island = changed(seed, |config| {
            (config.regions, config.lloyd_iterations) = (regions, seed as u32 % 4)
        });
        assert_eq!(island.regions().len(), regions as usize);
        assert_sound(&island);
    }
}

#[test]
fn degenerate_sites_give_a_sound_mesh() {
    let steps = || (-10..=10).map(|step| f64::from(step) * RADIUS * 0.115);
    let lattice: Vec<_> = steps().flat_map(|x| steps().map(move |y| [x, y])).collect();
    let nudged = lattice.iter().zip(0..).map(|(&[x, y], n)| [[x, (x / 2.0).next_up()][n % 2], y]);
    let cases: [Vec<[f64; 2]>; 10] = [
        vec![[0.0, 0.0]],
        vec![[-1.0, 0.0], [1.0, 0.0]],
        vec![[0.0, 0.0], [9000.0, 0.0], [0.0, 9000.0]],
        vec![[5.0, 5.0]; 40],
        [points(50, RADIUS), points(50, RADIUS)].concat(),
        steps().map(|x| [x, x]).collect(),
        steps().map(|x| [x, 0.0]).collect(),
        (0..64)
            .map(|step| libm::sincos(f64::from(step) * std::f64::consts::TAU / 64.0))
            .map(|(y, x)| [x * 2e4, y * 2e4])
            .collect(),
        nudged.map(|site| site.map(|part| part * 0.99)).collect(),
        lattice.iter().map(|site| site.map(|part| part.clamp(-34_500.0, 34_500.0))).collect(),
    ];
    for sites in cases {
        let island = on_sites(&sites).unwrap_or_else(|error| panic!("{error} for {sites:?}"));
        assert!(
            island
                .regions()
                .zip(&sites)
                .all(|(region, &site)| distance(region.centroid(), site) < 0.01)
        );
        assert_sound(&island);
    }
}

#[test]
fn impossible_sites_are_named() {
    let error = |sites: &[[f64; 2]]| on_sites(sites).unwrap_err().to_string();
    assert_eq!(error(&[]), "the number of sites is 0, but must be from 1 to 4000000");
    assert!(error(&[[0.0; 2], [f64::NAN, 0.0]]).starts_with("sites[1] is NaN"));
    assert!(error(&[[0.0, 40_000.0]]).starts_with("sites[0] is 40000.0, but must be from -34500"));
}

#[test]
fn relaxation_evens_out_the_regions() {
    let spread = |rounds| {
        let island = changed(3, |config| config.lloyd_iterations = rounds);
        let inner =
            island.regions().filter(|region| distance(region.centroid(), [0.0; 2]) < 0.8 * RADIUS);
        let areas: Vec<f64> = inner.map(area).collect();
        let middle = mean(areas.iter().copied());
        mean(areas.iter().map(|area| (area - middle).abs())) / middle
    };
    assert!(spread(0) > 1.3 * spread(1) && spread(1) > 1.1 * spread(2));
}

#[test]
fn a_seed_is_the_same_island_at_any_number_of_regions() {
    for (template, regions) in
        Template::ALL.iter().copied().zip([200_000, 20_000, 20_000, 20_000, 20_000])
    {
        let fine = changed(5, |config| (config.template, config.regions) = (template, regions));
        let overlap = |coarse: &Island| {
            let is_land = |island: &Island, at| !island.find_region(at).unwrap().is_ocean();
            let pairs = points(5000, RADIUS)
                .into_iter()
                .map(|at| (is_land(&fine, at), is_land(coarse, at)));
            mean(pairs.filter(|&(a, b)| a || b).map(|(a, b)| f64::from(a == b)))
        };
        let (same, other) = (overlap(&island(template, 5)), overlap(&island(template, 6)));
        assert!(same > 0.75 && same > other + 0.15, "{template}: {same} against {other}");
    }
}
