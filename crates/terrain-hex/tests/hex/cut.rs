//! Battle maps cut from plain grids.

use terrain_hex::{
    BattleMap, Biome, Building, Cover, Deployment, Direction, Ground, HexConfig, Line,
    MovementProfile, OddQ, Style, Terrain, Tile, Window,
};

/// A kilometre of open ground round the origin.
fn ground(height: impl Fn(f64, f64) -> f64) -> Ground {
    let window = Window::new([-500.0; 2], [101; 2]).with_step(10.0);
    let mut ground =
        Ground::new(window, window.points().map(|[x, y]| height(x, y) as f32).collect());
    ground.cover = vec![Cover::Clear; window.count()];
    ground
}

fn unrepaired(ground: Ground) -> HexConfig {
    HexConfig::default().with_ground(ground).with_profiles([])
}

fn cut(config: &HexConfig) -> BattleMap {
    BattleMap::generate(&0.into(), config).unwrap()
}

/// The middle of a hex of a 16x17 map at the origin, worked out from the picture in `OddQ`'s manual.
fn place(tile: Tile<'_>) -> [f64; 2] {
    let [column, row] = [tile.position.column, tile.position.row].map(f64::from);
    [(column - 7.5) * 25.980_762, (8.25 - row - column % 2.0 / 2.0) * 30.0]
}

fn count(map: &BattleMap, terrain: Terrain) -> usize {
    map.tiles().filter(|tile| tile.terrain() == terrain).count()
}

#[test]
fn a_level_is_the_height_above_the_lowest_hex_at_any_scale() {
    let slope = |x: f64, y: f64| 900.0 + 0.11 * x + 0.05 * y;
    for (level_height, hex_width, at) in
        [(6.0, 30.0, [0.0, 0.0]), (2.5, 30.0, [90.0, -70.0]), (6.0, 50.0, [0.0, 0.0])]
    {
        let config =
            unrepaired(ground(slope)).with_level_height(level_height).with_hex_width(hex_width);
        let map = cut(&config.with_at(at));
        let height = |tile| slope(place(tile)[0], place(tile)[1]) * hex_width / 30.0;
        let lowest = map.tiles().map(height).fold(f64::MAX, f64::min);
        for tile in map.tiles() {
            let exact = (height(tile) - lowest) / level_height;
            assert!((f64::from(tile.elevation) - exact).abs() < 0.501, "{tile:?} for {exact}");
        }
    }
}

#[test]
fn a_lake_and_a_wood_lie_where_they_do_on_the_land() {
    let gap = |[x, y]: [f64; 2], [east, north]: [f64; 2]| {
        ((x - east) * (x - east) + (y - north) * (y - north)).sqrt()
    };
    let (lake, wood) = ([-90.0, 120.0], [110.0, -100.0]);
    let mut land = ground(|x, y| (gap([x, y], lake) / 5.0 - 18.0).min(0.0));
    land.water = land.heights.iter().map(|height| -height).collect();
    let cover = |at| if gap(at, wood) < 80.0 { Cover::HeavyWoods } else { Cover::Clear };
    land.cover = land.window.points().map(cover).collect();
    let map = cut(&unrepaired(land).with_at([0.0, 0.0]));
    for tile in map.tiles() {
        let expected = match (gap(place(tile), lake), gap(place(tile), wood)) {
            (..84.0, _) => Terrain::Water,
            (_, ..74.0) => Terrain::HeavyWoods,
            (96.0.., 86.0..) => Terrain::Clear,
            _ => continue,
        };
        assert_eq!((tile.terrain(), tile.elevation), (expected, 0), "{tile:?}");
    }
    assert_eq!(map.tiles().filter_map(|tile| Some(tile.feature("water")?.level())).max(), Some(3));
}

#[test]
fn a_road_crosses_a_river_by_one_bridge_and_has_its_houses_beside_it() {
    let mut land = ground(|_, y| y / 50.0);
    land.rivers
        .push(Line::new(vec![[-60.0, 1e9], [-60.0, 300.0], [70.0, -300.0], [70.0, -1e9]], 9.0));
    land.roads.push(Line::new(vec![[-1e9, 40.0], [1e9, 40.0]], 6.0));
    land.buildings.extend([
        Building::new([120.0, 47.0], 150.0, 19.0),
        Building::new([-150.0, -150.0], 3100.0, 5.0),
    ]);
    let map = cut(&HexConfig::default().with_ground(land));

    let way = |tile: Tile<'_>| tile.feature("road").or(tile.feature("bridge")).cloned();
    for column in 0..16 {
        let road = Vec::from_iter(
            map.tiles().filter(|&it| it.position.column == column && way(it).is_some()),
        );
        assert!(road.len() == 1 && (place(road[0])[1] - 40.0).abs() < 32.0, "{road:?}");
        let exits = Vec::from_iter(
            Direction::ALL.into_iter().filter(|&side| way(road[0]).unwrap().has_exit(side)),
        );
        assert_eq!(exits.len(), 2);
        for side in exits {
            let next = map.get(road[0].position.neighbor(side));
            assert!(next.is_none_or(|next| way(next).unwrap().has_exit(side.opposite())));
        }
    }
    assert_eq!(map.tiles().filter(|tile| tile.feature("bridge").is_some()).count(), 1);
    let is_wet_row =
        |row| map.tiles().any(|it| it.position.row == row && it.terrain() == Terrain::Water);
    assert!((0..17).all(is_wet_row) && count(&map, Terrain::Water) < 24);

    let heights = |tile: Tile<'_>| Some((tile.feature("bldg_elev")?.level(), place(tile)));
    let (tall, low): (Vec<_>, Vec<_>) = map.tiles().filter_map(heights).partition(|it| it.0 == 3);
    assert!(matches!(tall[..], [(_, [100.0..145.0, 15.0..85.0])]), "{tall:?}");
    assert_eq!(low.len(), 4);
}

#[test]
fn a_road_along_a_stream_keeps_to_the_bank() {
    let mut land = ground(|_, _| 0.0);
    land.rivers.push(Line::new(vec![[10.0, 500.0], [10.0, -500.0]], 2.0));
    land.tracks.push(Line::new(
        vec![[-400.0, 200.0], [16.0, 150.0], [16.0, -150.0], [-400.0, -200.0]],
        3.0,
    ));
    let map = cut(&unrepaired(land));
    assert!(map.tiles().all(|tile| tile.feature("bridge").is_none()));
    assert!(map.tiles().filter(|tile| tile.feature("road").is_some()).count() > 20);
}

#[test]
fn a_mixed_cover_is_scattered_by_the_seed_and_bare_land_takes_its_biome() {
    let mut land = ground(|x, _| x / 100.0);
    land.cover.fill(Cover::Woodland);
    let config = unrepaired(land.clone());
    let woods =
        count(&cut(&config), Terrain::LightWoods) + count(&cut(&config), Terrain::HeavyWoods);
    assert_eq!(woods, 76);
    assert_ne!(cut(&config).digest(), BattleMap::generate(&1.into(), &config).unwrap().digest());

    land.cover.clear();
    let desert = cut(&unrepaired(land).with_biome(Biome::Desert));
    assert!(count(&desert, Terrain::Sand) > 120 && count(&desert, Terrain::Water) == 0);
    assert_eq!(desert.notes().theme.as_deref(), Some("desert"));
}

#[test]
fn playable_land_is_left_alone_and_a_cliff_gets_one_short_ramp() {
    let flat = cut(&HexConfig::default().with_ground(ground(|_, _| 7.0)));
    assert!(flat.notes().repairs.is_empty() && count(&flat, Terrain::Clear) == 16 * 17);

    // Both zones lie four levels above a rift that runs from edge to edge.
    let rift = ground(|_, y| if y.abs() < 95.0 { 0.0 } else { 24.0 });
    let config =
        HexConfig::default().with_ground(rift.clone()).with_deployment(Deployment::NorthSouth);
    let config = config.with_profiles([MovementProfile::tracked()]);
    let (map, original) = (cut(&config), cut(&unrepaired(rift)));
    let changed = Vec::from_iter(
        map.tiles().zip(original.tiles()).filter(|(a, b)| a != b).map(|it| it.0.position),
    );
    let mut recorded: Vec<OddQ> =
        map.notes().repairs.iter().flat_map(|it| it.hexes.clone()).collect();
    recorded.sort_by_key(|at| (at.row, at.column));
    assert!(recorded == changed && (2..=6).contains(&changed.len()), "{changed:?}");
}

#[test]
fn the_sides_start_on_dry_land_unless_they_are_told_where() {
    let mut coast = ground(|_, y| (100.0 - y) / 30.0);
    coast.water = coast.heights.iter().map(|height| (-height).max(0.0)).collect();
    let config = HexConfig::default().with_ground(coast);
    let edges = |config: &HexConfig| cut(config).scenario().unwrap().deployment;
    assert_eq!(edges(&config), Deployment::WestEast);
    assert_eq!(edges(&config.with_deployment(Deployment::NorthSouth)), Deployment::NorthSouth);
}

#[test]
fn ground_comes_back_from_a_recipe_exactly() {
    let mut land = ground(|x, y| if x > 480.0 { f64::NAN } else { x / 7.0 - y / 3.0 });
    land.cover = Cover::ALL.iter().copied().cycle().take(land.window.count()).collect();
    land.water = land.heights.iter().map(|height| (-height).max(0.0)).collect();
    land.tracks.push(Line::new(vec![[0.1, 0.2], [3.0, 4.0]], 2.0));
    let config = HexConfig::default().with_ground(land).resolved().unwrap();
    let text = serde_json::to_string(&config).unwrap();
    assert!(serde_json::from_str::<HexConfig>(&text).unwrap() == config);
}

#[test]
fn what_cannot_be_cut_is_refused_with_the_reason() {
    let flat = || HexConfig::default().with_ground(ground(|_, _| 0.0));
    let with = |change: fn(&mut Ground)| {
        let mut land = ground(|_, _| 0.0);
        change(&mut land);
        HexConfig::default().with_ground(land)
    };
    let faults = [
        (flat().with_at([400.0, 0.0]), "at is 400,0, but must be from -287,-237 to 287,237"),
        (flat().with_size([60, 9]), "size is 60x9, but must be small enough"),
        (flat().with_size([257, 9]), "at most 256"),
        (flat().with_at([f64::NAN, 0.0]), "at is NaN"),
        (flat().with_level_height(0.0), "level_height is 0"),
        (flat().with_hex_width(f64::INFINITY), "hex_width is inf"),
        (flat().with_rivers(1.0), "rivers is given"),
        (flat().with_biome(Biome::Desert), "has a cover of its own"),
        (flat().with_style(Style::Classic), "with style classic"),
        (HexConfig::default().with_at([0.0; 2]), "unless the map is cut from land"),
        (unrepaired(ground(|x, _| 9.0 * x)), "level_height is 6, but must be at least 14.1"),
        (with(|land| land.heights[4000..6000].fill(f32::NAN)), "there are none at"),
        (with(|land| land.heights[0] = f32::INFINITY), "ground.heights is inf"),
        (with(|land| land.water = vec![0.0; 3]), "length of water is 3"),
        (with(|land| land.window = land.window.with_step(0.0)), "ground.step is 0"),
    ];
    for (config, reason) in faults {
        let error = BattleMap::generate(&0.into(), &config).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}
