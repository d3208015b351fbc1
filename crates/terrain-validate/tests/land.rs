//! Each rule for land, with a broken map that it alone catches.

use terrain_validate::land::{
    End, Lake, River, Road, Surface, Tract, Window, check_downstream, check_levels, check_overlap,
    check_tract,
};
use terrain_validate::ndarray::{Array2, s};
use terrain_validate::{Finding, Place};

type Line = Vec<[f64; 3]>;

/// A slope of 1 in 20 down to a sea in the east, 1 km square. A river runs through a lake to the sea
/// and takes in a brook, and a road bridges it between two towns.
struct Valley {
    heights: Array2<f32>,
    depths: Array2<f32>,
    surfaces: Array2<Surface>,
    rivers: Vec<(Line, End)>,
    lakes: Vec<Lake>,
    towns: Vec<[f64; 2]>,
    roads: Vec<(Line, Vec<[u32; 2]>)>,
}

impl Valley {
    fn new() -> Self {
        let mut heights = Array2::from_shape_fn((100, 100), |(_, x)| 44.75 - 0.5 * x as f32);
        let mut depths = heights.mapv(|height| (-height).max(0.0));
        let mut surfaces = depths.mapv(|it| if it > 0.0 { Surface::Sea } else { Surface::Dry });
        let lake = s![44..57, 20..31];
        heights.slice_mut(lake).fill(25.0);
        depths.slice_mut(lake).fill(4.0);
        surfaces.slice_mut(lake).fill(Surface::Lake);
        let inflow = vec![[50.0, 500.0, 42.0], [200.0, 500.0, 29.0]];
        let outflow = vec![[300.0, 500.0, 29.0], [500.0, 500.0, 19.0], [900.0, 500.0, 0.0]];
        let brook = vec![[400.0, 700.0, 24.0], [500.0, 500.0, 19.0]];
        let stray = vec![[100.0, 950.0, 39.0], [120.0, 1005.0, 38.0]];
        let southern = vec![[700.0, 200.0, 10.0], [700.0, 480.0, 11.0], [700.0, 520.0, 11.0]];
        let northern = vec![[700.0, 520.0, 11.0], [700.0, 800.0, 10.0]];
        Self {
            heights,
            depths,
            surfaces,
            rivers: vec![
                (inflow, End::Lake),
                (outflow, End::Sea),
                (brook, End::River),
                (stray, End::Edge),
            ],
            lakes: vec![Lake::new(29.0, [300.0, 500.0])],
            towns: vec![[700.0, 200.0], [700.0, 800.0]],
            roads: vec![(southern, vec![[1, 2]]), (northern, vec![])],
        }
    }

    /// Its columns from `first` on.
    fn tract(&self, first: usize) -> Tract<'_> {
        let part = s![.., first..];
        let window =
            Window::new([10.0 * first as f64, 0.0], [100 - first as u32, 100]).with_step(10.0);
        let (heights, depths) = (self.heights.slice(part), self.depths.slice(part));
        let mut tract = Tract::new(window, heights, depths, self.surfaces.slice(part).to_owned());
        tract.rivers.extend(self.rivers.iter().map(|(points, end)| River::new(points, *end)));
        (tract.lakes, tract.towns) = (self.lakes.clone(), self.towns.clone());
        for (points, spans) in &self.roads {
            let mut road = Road::new(points);
            road.spans.clone_from(spans);
            tract.roads.push(road);
        }
        tract
    }
}

fn rules(findings: &[Finding]) -> Vec<&'static str> {
    let mut rules = Vec::from_iter(findings.iter().map(|finding| finding.rule));
    rules.dedup();
    rules
}

fn edited(edit: impl FnOnce(&mut Valley)) -> Valley {
    let mut valley = Valley::new();
    edit(&mut valley);
    valley
}

fn broken_by(edit: impl FnOnce(&mut Valley)) -> Vec<&'static str> {
    rules(&check_tract(&edited(edit).tract(0)))
}

#[test]
fn a_sound_valley_passes() {
    assert_eq!(check_tract(&Valley::new().tract(0)), []);
    assert_eq!(check_overlap(&Valley::new().tract(0), &Valley::new().tract(40)), []);
}

#[test]
fn a_river_that_climbs_is_found_where_it_does() {
    let findings = check_tract(&edited(|it| it.rivers[2].0[0][2] = 18.5).tract(0));
    assert_eq!(rules(&findings), ["river-climbs"]);
    assert_eq!((findings[0].place, findings[0].figures["rise"]), (Place::Point([400, 700]), 0.5));
}

#[test]
fn rivers_may_meet_but_not_cross() {
    assert_eq!(broken_by(|it| it.rivers[2].0.insert(1, [450.0, 400.0, 20.0])), ["river-crosses"]);
}

#[test]
fn a_river_must_end_in_what_it_says() {
    let ends = [(0, [150.0, 500.0, 35.0]), (1, [750.0, 500.0, 0.0]), (1, [900.0, 500.0, 1.0])];
    let more = [(2, [490.0, 520.0, 19.0]), (3, [120.0, 990.0, 38.0])];
    for (river, end) in ends.into_iter().chain(more) {
        let shorten = |it: &mut Valley| *it.rivers[river].0.last_mut().unwrap() = end;
        assert_eq!(broken_by(shorten), ["river-stranded"], "{end:?}");
    }
}

#[test]
fn a_lake_must_be_level_and_have_an_outlet() {
    assert_eq!(broken_by(|it| it.depths[[50, 25]] += 0.1), ["lake-level"]);
    assert_eq!(broken_by(|it| it.rivers[1].0[0] = [400.0, 500.0, 24.0]), ["lake-outlet"]);
    let on_a_hill = |it: &mut Valley| {
        it.rivers.clear();
        it.lakes[0].outlet = [100.0, 300.0];
    };
    assert_eq!(broken_by(on_a_hill), ["lake-outlet"]);
    // No river feeds this one, though one ends at its level.
    let twin = |it: &mut Valley| it.lakes.push(Lake::new(it.lakes[0].level, [900.0, 100.0]));
    assert_eq!(broken_by(twin), [""; 0]);
}

#[test]
fn a_road_must_be_gentle_and_dry() {
    assert_eq!(broken_by(|it| it.roads[0].0[1][2] = 15.7), [""; 0]);
    assert_eq!(broken_by(|it| it.roads[0].0[1][2] = 15.9), ["road-grade"]);
    assert_eq!(broken_by(|it| it.roads[0].1.clear()), ["road-in-water"]);
    assert_eq!(broken_by(|it| it.roads[1].0.insert(1, [960.0, 650.0, 5.0])), ["road-in-water"]);
    assert_eq!(broken_by(|it| it.towns.push([950.0, 100.0])), ["town-in-water"]);
}

#[test]
fn towns_of_one_land_mass_must_be_joined() {
    assert_eq!(broken_by(|it| it.roads.clear()), ["town-cut-off"]);
    assert_eq!(broken_by(|it| it.roads.truncate(1)), ["road-stranded", "town-cut-off"]);
    let by_a_way_round = |it: &mut Valley| {
        it.roads[0] = (vec![[700.0, 200.0, 10.0], [700.0, -50.0, 10.0]], vec![]);
        it.roads[1].0[0] = [700.0, 1050.0, 10.0];
    };
    assert_eq!(broken_by(by_a_way_round), [""; 0]);
    let across_a_strait = |it: &mut Valley| {
        it.roads.clear();
        it.surfaces.row_mut(30).fill(Surface::Sea);
    };
    assert_eq!(broken_by(across_a_strait), [""; 0]);
}

#[test]
fn two_windows_must_agree_where_they_overlap() {
    let against = |edit: fn(&mut Valley)| {
        rules(&check_overlap(&Valley::new().tract(0), &edited(edit).tract(40)))
    };
    assert_eq!(
        against(|it| it.heights[[7, 60]] = it.heights[[7, 60]].next_up()),
        ["samples-disagree"]
    );
    assert_eq!(against(|it| it.rivers[2].0[0][1] += 0.001), ["rivers-disagree"]);
    assert_eq!(against(|it| it.towns.truncate(1)), ["towns-disagree"]);
    assert_eq!(against(|it| it.roads.truncate(1)), ["roads-disagree"]);
    assert_eq!(against(|it| it.rivers.truncate(3)), [""; 0], "that river is in one window alone");
}

#[test]
fn water_must_run_down_to_the_sea() {
    let way = [[0.0, 0.0, 9.0], [1.0, 0.0, 4.0], [2.0, 0.0, 4.0], [3.0, 0.0, 0.0]];
    assert_eq!(check_downstream(&way, Surface::Sea), []);
    assert_eq!(rules(&check_downstream(&way, Surface::Dry)), ["downstream-ashore"]);
    assert_eq!(rules(&check_downstream(&way[..3], Surface::Sea)), ["downstream-ashore"]);
    assert_eq!(
        rules(&check_downstream(&[way[1], way[0], way[3]], Surface::Sea)),
        ["downstream-climbs"]
    );
}

#[test]
fn levels_must_agree_within_their_bound() {
    let valley = Valley::new();
    let (window, coarse) = (valley.tract(0).window, valley.heights.view());
    let against = |fine: Array2<f32>| rules(&check_levels(&window, coarse, fine.view(), 10.0));
    assert_eq!(against(&coarse - 9.0), [""; 0]);
    assert_eq!(against(&coarse + 3.0), ["mountains-grow"]);
    assert_eq!(against(edited(|it| it.heights[[3, 3]] -= 11.0).heights), ["levels-differ"]);
}

#[test]
fn nonsense_is_a_finding_and_no_panic() {
    assert_eq!(broken_by(|it| it.depths = Array2::zeros((3, 3))), ["list-length"]);
    let nonsense = |it: &mut Valley| {
        it.rivers.extend([(vec![], End::Sea), (vec![[f64::NAN; 3]; 40], End::River)]);
        it.roads.extend([(vec![], vec![[7, 2]]), (vec![[f64::INFINITY; 3], [0.0; 3]], vec![])]);
        it.towns.push([f64::NAN, -1e300]);
        it.lakes.push(Lake::new(f64::NAN, [f64::NAN; 2]));
    };
    assert!(broken_by(nonsense).contains(&"river-climbs"));
}
