//! The classic world against the results of the original Java program.

use std::path::Path;

use terrain_core::Window;
use terrain_relf::{Area, Feature, Terra, World};

use crate::{classic, world_with};

/// As x, y, height, depth, terrain, feature and code.
const POINTS: &str = "\
15172,5737,285.4140625,0.0,grass,root,OR
15397,5850,204.0,78.7578125,lake,none,
15076,6025,239.625,0.0,moor,mine,WT
15349,6059,223.7421875,0.0,moor,x,JB
15228,5824,236.4375,0.0,town,none,
15173,6086,218.8671875,0.0,wood,cone,
-8551,4124,292.65625,0.0,thicket,knoll,XQ
-20746,-16834,496.171875,0.0,grass,waterhole,YM
30090,-2465,277.25,0.0,wood,boulder,IV
0,0,385.0,0.0,wood,none,
-1,-1,382.328125,0.0,wood,none,
5637.613,19577.731,376.7425078124977,0.0,wood,none,
-23602.163,-3926.689,204.0,24.89470312499907,lake,none,
28560.454,-2787.601,334.1827656249998,0.0,town,none,
-1257.453,-12538.643,288.4914531249997,0.0,thicket,none,";

/// Checks the point call and a window against each line, and returns their number.
fn check<'a>(lines: impl Iterator<Item = &'a str>) -> usize {
    let world = classic();
    let check_line = |line: &str| {
        let point: Vec<f64> = line.split(',').take(2).map(|text| text.parse().unwrap()).collect();
        let (x, y) = (point[0], point[1]);
        let terra @ Terra { height, depth, terrain, feature, code, .. } = world.terra([x, y]);
        let code = code.map(|code| code.to_string()).unwrap_or_default();
        assert_eq!(format!("{x},{y},{height:?},{depth:?},{terrain},{feature},{code}"), line);
        assert_eq!(world.samples(&Window::new([x, y], [20, 3])).unwrap().get([0, 0]), Some(terra));
    };
    lines.map(check_line).count()
}

#[test]
fn points_equal_the_original() {
    assert_eq!(check(POINTS.lines()), 15);
}

#[test]
#[ignore = "needs TERRAIN_REFERENCE"]
fn reference_points_and_profile_match_exactly() {
    let folder = std::env::var_os("TERRAIN_REFERENCE").expect("TERRAIN_REFERENCE names a folder");
    let read = |name| std::fs::read_to_string(Path::new(&folder).join(name)).unwrap();
    assert!(check(read("relf-points.csv").lines().skip(1)) > 100);
    let profile = read("relf-profile.txt");
    let profile: Vec<i32> = profile.split_whitespace().map(|text| text.parse().unwrap()).collect();
    assert_eq!(classic().profile(), profile);
}

#[test]
fn it_keeps_the_faults_of_the_original_and_ignores_the_seed() {
    let (world, other) = (classic(), world_with(World::Classic, 99, |_| {}));
    let (here, there) = (world.terra([123.0, 456.0]), world.terra([123.0 + 32_768.0, 456.0]));
    assert_eq!((here.height, here.terrain), (there.height, there.terrain));
    assert_eq!(world.features(Area::new([0, 0], [50_000, 1])).count(), 0);

    let window = Window::new([15_100.0, 5700.0], [200, 200]);
    let survey = world.survey(&window).unwrap();
    assert!(!survey.buildings.is_empty());
    assert_eq!(survey, other.survey(&window).unwrap());
}

#[test]
fn halves_round_up_on_both_sides_of_zero() {
    let feature = |point| classic().terra(point).feature;
    assert_eq!(feature([15_171.5, 5737.49]), Feature::Root);
    assert_eq!(feature([15_172.5, 5737.0]), Feature::None);
    assert_eq!(feature([-8551.5, 4123.5]), Feature::Knoll);
    assert_eq!(feature([-8550.5, 4124.0]), Feature::None);
}
