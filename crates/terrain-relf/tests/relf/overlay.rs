//! Placed things and roads.

use terrain_core::Window;
use terrain_relf::{Area, Feature, Overlay, Terrain};

use crate::{FOREST, classic, distance, first, metres};

#[test]
fn things_are_placed_moved_and_removed() {
    let mut world = classic();
    let listed = |world: &terrain_relf::Relf| {
        let found = world.features(Area::around([0; 2], 5));
        Vec::from_iter(found.map(|found| (found.position, found.feature)))
    };
    world.overlay_mut().place([1, 2], Feature::Rocket);
    world.overlay_mut().place([0, 0], Feature::Cone);
    world.overlay_mut().place([0, 1], Feature::Cone);
    assert!(world.overlay_mut().move_thing([1, 2], [-3, 4]));
    assert!(!world.overlay_mut().move_thing([1, 2], [0, 0]));
    assert_eq!(world.overlay_mut().remove_all(Feature::Cone), 2);
    assert_eq!(listed(&world), [([-3, 4], Feature::Rocket)]);
    assert_eq!(world.overlay_mut().remove([-3, 4]), Some(Feature::Rocket.into()));
    assert_eq!(listed(&world), []);
}

#[test]
fn a_hidden_feature_or_building_comes_back_when_it_is_uncovered() {
    let mut world = classic();
    let boulder = first(&world, Feature::Boulder);
    let house = world.buildings(Area::new(FOREST, [1000; 2])).next().unwrap();
    world.overlay_mut().hide(boulder.position);
    world.overlay_mut().hide(house.position);
    assert_eq!(world.landmark(boulder.position), None);
    assert_eq!(world.terra(metres(boulder.position)).terrain, boulder.terrain);
    assert_eq!(world.building_at(metres(house.position)), None);

    world.overlay_mut().remove_all(Feature::None);
    assert_eq!(world.landmark(boulder.position), Some(boulder));
    assert_eq!(world.building_at(metres(house.position)), Some(house));
}

#[test]
fn a_road_is_three_metres_wide_and_crosses_a_lake_at_its_level() {
    let mut world = classic();
    world.overlay_mut().add_road(vec![[15_000.0, 5850.0], [15_500.0, 5850.0]]).unwrap();
    let across = [5848.0, 5849.0, 5851.0, 5852.0].map(|y| world.terra([15_397.0, y]).terrain);
    assert_eq!(across, [Terrain::Lake, Terrain::Road, Terrain::Road, Terrain::Lake]);
    let causeway = world.terra([15_397.0, 5850.0]);
    assert_eq!((causeway.height, causeway.depth), (204.0, 0.0));

    let roads = |corner| world.survey(&Window::new(corner, [50; 2])).unwrap().roads.len();
    assert_eq!([roads([15_100.0, 5840.0]), roads([15_100.0, 6000.0])], [1, 0]);
    assert!(world.overlay_mut().remove_road(0).is_some());
    assert_eq!(world.terra([15_397.0, 5850.0]).terrain, Terrain::Lake);
}

#[test]
fn marked_streams_show_on_the_ground_and_can_be_cleared() {
    let (mut world, area) = (classic(), Area::new(FOREST, [600; 2]));
    let streams: Vec<_> = world.streams(area).collect();
    streams.iter().for_each(|stream| world.overlay_mut().mark_stream(stream));
    for &point in streams.iter().flat_map(|stream| &stream.points[1..]) {
        assert!([Terrain::Stream, Terrain::Marsh].contains(&world.terra(metres(point)).terrain));
    }
    assert!(world.overlay_mut().remove_all(Terrain::Stream) > 100);
    assert!(world.overlay_mut().remove_all(Terrain::Marsh) > 100);
    assert_eq!(*world.overlay(), Overlay::default());
}

#[test]
fn it_is_saved_and_loaded_with_its_roads() {
    let mut overlay = Overlay::default();
    overlay.place([7, -2], Feature::ManMade);
    overlay.hide([1, 1]);
    overlay.add_road(vec![[0.1, 0.2], [5.0, 6.0]]).unwrap();
    let text = serde_json::to_string(&overlay).unwrap();
    let things = r#"[{"at":[7,-2],"thing":"x"},{"at":[1,1],"thing":"none"}]"#;
    assert_eq!(text, format!(r#"{{"roads":[[[0.1,0.2],[5.0,6.0]]],"things":{things}}}"#));
    assert_eq!(serde_json::from_str::<Overlay>(&text).unwrap(), overlay);

    let refusal = |text| serde_json::from_str::<Overlay>(text).unwrap_err().to_string();
    assert!(refusal(r#"{"roads":[[[0,0]]]}"#).contains("must be 2 or more"));
    assert!(refusal(r#"{"roads":[[[0,0],[1e13,0]]]}"#).contains("a coordinate of a road"));
    assert!(
        refusal(r#"{"things":[{"at":[0,0],"thing":"rockit"}]}"#).contains("did you mean rocket")
    );
}

#[test]
fn many_roads_cover_just_the_points_near_them_as_they_come_and_go() {
    let (mut world, mut rng) = (classic(), terrain_core::Stream::from(3).rng());
    for _ in 0..300 {
        let start: [f64; 2] = [(); 2].map(|()| rng.range(-200.0..200.0));
        let road = Vec::from_iter((0..4).map(|_| start.map(|at| at + rng.range(-15.0..15.0))));
        // Twice, so that taking one away must leave its twin.
        world.overlay_mut().add_road(road.clone()).unwrap();
        world.overlay_mut().add_road(road).unwrap();
    }
    for left in (300..600).rev() {
        world.overlay_mut().remove_road(rng.range(0..=left as u32) as usize).unwrap();
    }

    let is_near = |ends: &[[f64; 2]], [x, y]: [f64; 2]| {
        let ([ax, ay], [bx, by]) = (ends[0], ends[1]);
        let ahead = |[px, py]: [f64; 2]| (x - px) * (bx - ax) + (y - py) * (by - ay) > 0.0;
        let aside = ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / distance(ends[0], ends[1]);
        ends.iter().any(|&end| distance(end, [x, y]) <= 1.5)
            || ahead(ends[0]) && !ahead(ends[1]) && aside.abs() <= 1.5
    };
    let window = Window::new([-210.0; 2], [60; 2]).with_step(7.0);
    let (samples, mut on_roads) = (world.samples(&window).unwrap(), 0);
    for (point, &terrain) in window.points().zip(samples.terrain()) {
        let mut stretches = world.overlay().roads().iter().flat_map(|road| road.windows(2));
        assert_eq!(
            terrain == Terrain::Road,
            stretches.any(|ends| is_near(ends, point)),
            "{point:?}"
        );
        assert_eq!(terrain, world.terra(point).terrain);
        on_roads += usize::from(terrain == Terrain::Road);
    }
    assert!(on_roads > 300, "{on_roads}");
}
