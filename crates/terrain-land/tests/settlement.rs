//! What is promised of towns, roads and buildings, checked against the land's own samples.

use std::collections::{BTreeMap, BTreeSet};

use terrain_land::{
    Area, Biome, Building, BuildingKind, Detail, Land, LandConfig, Road, RoadKind, Seed, Town,
    TownKind, Window,
};

/// Small continents, which are quick to solve and have much coast.
fn config() -> LandConfig {
    LandConfig::default().with_continents(200.0)
}

fn land(seed: u64, config: &LandConfig, level: u8) -> Land {
    let land = Land::new(&Seed::from(seed), config).expect("the settings are in range");
    land.with_detail(Detail::new(level).expect("there is such a level"))
}

fn flat([x, y, _]: [f64; 3]) -> [f64; 2] {
    [x, y]
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])).sqrt()
}

fn between(pair: &[[f64; 3]], share: f64) -> [f64; 3] {
    [0, 1, 2].map(|axis| pair[0][axis] + (pair[1][axis] - pair[0][axis]) * share)
}

/// The largest town within 40 km of `point`, where the detail of `land` has it.
fn chief_town(land: &Land, point: [f64; 2]) -> Town {
    let coarse = land.with_detail(Detail::new(4).expect("there is such a level"));
    let near = coarse.nearest_town(point).expect("the world has towns").at;
    let towns = coarse.towns(Area::around(near, 4e4)).expect("the area is small");
    let chief = towns.into_iter().max_by_key(|it| it.population).expect("the nearest is one");
    land.nearest_town(chief.at).expect("it is on every level")
}

/// Lands at every level, each with an area of 300 nodes a side round a town.
fn samples() -> impl Iterator<Item = (Land, Area)> {
    let rugged = config().with_mountains(2.0).with_ruggedness(2.0).with_towns(3.0);
    let wet = config().with_rainfall(3.0).with_rivers(4.0).with_lakes(4.0);
    let worlds = [(1, config(), 0.0), (2, rugged, 0.0), (3, wet, 0.0), (4, config(), 9e11)];
    worlds.into_iter().flat_map(|(seed, config, east)| {
        let finest = land(seed, &config, 8);
        let middle = chief_town(&finest, [east, 0.0]).at;
        (0..=8).map(move |level| {
            let detail = Detail::new(level).expect("there is such a level");
            (finest.with_detail(detail), Area::around(middle, (150.0 * detail.spacing()).min(1e5)))
        })
    })
}

#[test]
fn roads_keep_their_grade_and_out_of_the_water_and_towns_are_dry() {
    let mut bridges = 0;
    for (land, area) in samples() {
        let level = land.detail().level();
        for town in land.towns(area).unwrap() {
            assert_eq!(land.terra(town.at).water, 0.0, "{town:?} on level {level}");
        }
        for road in land.roads(area).unwrap() {
            bridges += road.bridges.len();
            for (index, pair) in road.points.windows(2).enumerate() {
                let run = distance(flat(pair[0]), flat(pair[1]));
                assert!(
                    (pair[1][2] - pair[0][2]).abs() <= Road::MAX_GRADE * run,
                    "{pair:?} on level {level}"
                );
                let point = flat(between(pair, (index % 3) as f64 / 3.0));
                let is_dry = !road.is_on_ground(index) || land.terra(point).water == 0.0;
                assert!(is_dry, "{point:?} on level {level}");
            }
        }
    }
    assert!(bridges > 1000, "{bridges}");
}

#[test]
fn roads_end_at_towns_or_at_each_other_on_every_level() {
    for (land, area) in samples() {
        let mut ends: BTreeMap<[u64; 2], Vec<f64>> = BTreeMap::new();
        for road in land.roads(area).unwrap().iter().filter(|it| it.kind != RoadKind::Street) {
            for end in [road.points[0], road.points[road.points.len() - 1]] {
                ends.entry(flat(end).map(f64::to_bits)).or_default().push(end[2]);
            }
        }
        let towns: BTreeSet<_> =
            land.towns(area).unwrap().iter().map(|it| it.at.map(f64::to_bits)).collect();
        assert!(towns.iter().any(|it| ends.contains_key(it)));
        for (end, heights) in ends.iter().filter(|it| area.contains(it.0.map(f64::from_bits))) {
            assert!(
                heights.len() > 1 || towns.contains(end),
                "{:?} at {:?}",
                end.map(f64::from_bits),
                land.detail()
            );
            assert!(heights.iter().all(|&it| it == heights[0]));
        }
    }
}

/// The land masses come from a flood fill of the samples, and the networks from the roads' ends.
#[test]
fn the_towns_of_a_land_mass_are_joined() {
    const SIDE: usize = 700;
    for (seed, level) in [(5, 1), (6, 2), (7, 3), (8, 4)] {
        let land = land(seed, &config().with_continents(100.0).with_sea(0.7), level);
        let step = land.detail().spacing().min(768.0);
        let corner = -step * SIDE as f64 / 2.0;
        let survey =
            land.survey(&Window::new([corner; 2], [SIDE as u32; 2]).with_step(step)).unwrap();
        let is_land: Vec<bool> = survey.samples.biome.iter().map(|&it| it != Biome::Sea).collect();
        let mut masses = Sets::default();
        for index in (0..SIDE * (SIDE - 1)).filter(|&it| is_land[it]) {
            let beside =
                [index + SIDE].into_iter().chain(((index + 1) % SIDE > 0).then_some(index + 1));
            beside.filter(|&it| is_land[it]).for_each(|it| masses.join(index, it));
        }
        // All that leaves the window may meet outside it.
        let area = Area::covering(&survey.window);
        let name = |point: [f64; 2]| area.contains(point).then(|| point.map(f64::to_bits));
        let mut networks = Sets::default();
        for road in &survey.roads {
            networks
                .join(name(flat(road.points[0])), name(flat(road.points[road.points.len() - 1])));
        }
        let mut found = BTreeMap::new();
        for town in &survey.towns {
            let [x, y] = town.at.map(|it| (((it - corner) / step).round() as usize).min(SIDE - 1));
            let network = networks.root(name(town.at));
            assert_eq!(
                *found.entry(masses.root(y * SIDE + x)).or_insert(network),
                network,
                "{town:?}"
            );
        }
        assert!(survey.towns.len() > 3 * found.len(), "seed {seed}");
    }
}

/// Disjoint sets, each named by its least member.
#[derive(Default)]
struct Sets<T>(BTreeMap<T, T>);

impl<T: Copy + Ord> Sets<T> {
    fn root(&mut self, member: T) -> T {
        let root = std::iter::successors(Some(member), |it| self.0.get(it).copied())
            .last()
            .unwrap_or(member);
        if root != member {
            self.0.insert(member, root);
        }
        root
    }

    fn join(&mut self, a: T, b: T) {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            self.0.insert(a.max(b), a.min(b));
        }
    }
}

#[test]
fn a_small_area_with_a_cold_and_small_cache_lists_what_a_large_one_does() {
    for level in [1, 4, 6, 8] {
        let whole = land(9, &config(), level);
        let (middle, cell) = (chief_town(&whole, [0.0; 2]).at, whole.detail().spacing());
        let wide = Area::around(middle, 120.0 * cell);
        let (towns, roads, buildings) = (
            whole.towns(wide).unwrap(),
            whole.roads(wide).unwrap(),
            whole.buildings(wide).unwrap(),
        );
        let cold = land(9, &config(), level);
        cold.set_cache_limit(24 << 20);
        for road in roads.iter().step_by(roads.len().div_ceil(8)) {
            let point = flat(road.points[road.points.len() / 2]);
            let area = Area::around(point, 3.0 * cell);
            if !wide.grown(-3.0 * cell).contains(point) {
                continue;
            }
            let listed = cold.roads(area).unwrap();
            assert!(listed.iter().all(|it| roads.contains(it)));
            let mut inside =
                roads.iter().filter(|it| it.points.iter().any(|&it| area.contains(flat(it))));
            assert!(inside.all(|it| listed.contains(it)));
            assert!(
                cold.towns(area).unwrap().iter().eq(towns.iter().filter(|it| area.contains(it.at)))
            );
            assert!(
                cold.buildings(area)
                    .unwrap()
                    .iter()
                    .eq(buildings.iter().filter(|it| area.contains(flat(it.position))))
            );
        }
    }
}

/// Whether `point` is within the walls of `building`.
fn is_indoors(building: &Building, point: [f64; 2]) -> bool {
    let corners = building.corners();
    (0..4).all(|side| {
        let (a, b) = (corners[side], corners[(side + 1) % 4]);
        (b[0] - a[0]) * (point[1] - a[1]) > (b[1] - a[1]) * (point[0] - a[0])
    })
}

#[test]
fn buildings_stand_level_dry_and_apart_along_streets() {
    for seed in 10..13 {
        let land = land(seed, &config(), 8);
        let town = chief_town(&land, [0.0; 2]);
        let area = Area::around(town.at, 2.0 * f64::from(town.radius));
        let (buildings, roads) = (land.buildings(area).unwrap(), land.roads(area).unwrap());
        assert!(
            buildings.len() > 50 && buildings.iter().any(|it| it.kind == BuildingKind::Hall),
            "{town:?}"
        );
        for building in &buildings {
            let middle = flat(building.position);
            assert!(is_indoors(building, middle));
            let near: Vec<_> = buildings
                .iter()
                .filter(|it| *it != building && distance(flat(it.position), middle) < 40.0)
                .collect();
            for corner in building.corners() {
                let point = [0, 1].map(|axis| corner[axis] + 0.01 * (middle[axis] - corner[axis]));
                let terra = land.terra(point);
                assert_eq!(
                    (f64::from(terra.height), terra.water, terra.biome),
                    (building.position[2], 0.0, Biome::Town),
                    "{building:?}"
                );
                assert!(!near.iter().any(|it| is_indoors(it, point)));
            }
        }
        assert!(land.trees(area).all(|tree| distance(flat(tree.position), town.at) > 10.0));

        let streets: Vec<_> = roads.iter().filter(|it| it.kind == RoadKind::Street).collect();
        assert!(streets.len() > 3);
        for street in streets {
            let start = street.points[0];
            assert!(
                flat(start) == town.at
                    || roads.iter().any(|it| it != street && it.points.contains(&start))
            );
        }
    }
}

#[test]
fn the_ground_is_shaped_to_the_road_and_the_square_and_the_water_is_left_alone() {
    let land = land(2, &config().with_ruggedness(2.0), 8);
    let town = chief_town(&land, [0.0; 2]);
    let square = [[0.0, 0.0], [6.0, 0.0], [0.0, -6.0]]
        .map(|[x, y]| land.ground([town.at[0] + x, town.at[1] + y]));
    assert!(square.iter().all(|it| (it - square[0]).abs() < 0.01), "{square:?}");

    let mut misfits = Vec::new();
    for road in land.roads(Area::around(town.at, 3000.0)).unwrap() {
        for (_, pair) in road.points.windows(2).enumerate().filter(|it| road.is_on_ground(it.0)) {
            let (point, terra) = (between(pair, 0.5), land.terra(flat(between(pair, 0.5))));
            assert_eq!(terra.biome, Biome::Road);
            misfits.push((f64::from(terra.height) - point[2]).abs());
        }
    }
    // Only where two roads overlap can the ground be the other's.
    assert!(misfits.iter().filter(|&&it| it > 0.01).count() < misfits.len() / 10);
    assert!(misfits.iter().filter(|&&it| it > 1.0).count() < misfits.len() / 200);

    let window = Window::new(town.at.map(|it| it - 1200.0), [600; 2]).with_step(4.0);
    let wild = self::land(2, &config().with_ruggedness(2.0).with_towns(0.0), 8);
    let [built, wild] = [land, wild].map(|it| it.samples(&window).unwrap());
    assert_eq!(built.water, wild.water);
    assert_ne!(built.height, wild.height);
}

#[test]
fn fields_and_towns_show_on_coarse_levels_too() {
    for level in [3, 5, 8] {
        let land = land(1, &config(), level);
        let corner = chief_town(&land, [0.0; 2]).at.map(|it| it - 2000.0);
        let biomes = land.samples(&Window::new(corner, [80; 2]).with_step(50.0)).unwrap().biome;
        let count = |biome| biomes.iter().filter(|&&it| it == biome).count();
        assert!(count(Biome::Town) > 10 && count(Biome::Farmland) > 200, "level {level}");
    }
}

#[test]
fn the_setting_multiplies_the_towns_which_are_mostly_small() {
    let area = Area::around([0.0; 2], 3e5);
    let [none, few, usual, many] =
        [0.0, 0.3, 1.0, 3.0].map(|towns| land(3, &config().with_towns(towns), 0));
    assert_eq!(
        (none.towns(area).unwrap(), none.roads(area).unwrap(), none.nearest_town([0.0; 2])),
        (vec![], vec![], None)
    );
    let [few, usual, many] = [few, usual, many].map(|it| it.towns(area).unwrap());
    assert!(
        2 * few.len() < usual.len() && 2 * usual.len() < many.len(),
        "{:?}",
        [&few, &usual, &many].map(Vec::len)
    );

    let count = |kind| usual.iter().filter(|it| it.kind == kind).count();
    let [villages, towns, cities] = [TownKind::Village, TownKind::Town, TownKind::City].map(count);
    assert!(
        villages > 3 * towns && towns > 3 * cities && cities > 0,
        "{villages} {towns} {cities}"
    );
    assert!(usual.iter().all(|town| town.name.bytes().all(|it| it.is_ascii_alphabetic())));
}

#[test]
fn the_nearest_town_is_the_nearest_of_the_list() {
    let land = land(4, &config(), 3);
    let towns = land.towns(Area::around([0.0; 2], 3e5)).unwrap();
    for step in 0..40 {
        let point = [f64::from(step % 7) * 3.1e4 - 1e5, f64::from(step / 7) * 3.7e4 - 1e5];
        let nearest =
            towns.iter().min_by(|a, b| distance(a.at, point).total_cmp(&distance(b.at, point)));
        assert_eq!(land.nearest_town(point).as_ref(), nearest);
    }
}
