//! Land in a shape that the user gives.

use terrain_island::{Island, Region, Shape, Sketch};

use crate::{RADIUS, changed, distance, mean, points};

fn drawn(sketch: Sketch) -> Island {
    changed(1, |config| config.shape = Some(Shape::Sketch(sketch)))
}

fn is_in_an_l([x, y]: [f64; 2]) -> bool {
    x.abs() < 0.55 && y.abs() < 0.55 && (x < -0.1 || y < -0.2)
}

#[test]
fn land_follows_a_closure_the_right_way_up() {
    let island = drawn(Sketch::from_fn(|at| is_in_an_l(at).into()).unwrap());
    let agrees = |at: [f64; 2]| {
        island.find_region(at).unwrap().is_ocean() != is_in_an_l(at.map(|x| x / RADIUS))
    };
    assert!(mean(points(3000, 0.7 * RADIUS).into_iter().map(agrees).map(f64::from)) > 0.94);
    crate::water::assert_drains(&island);
}

#[test]
fn brighter_land_is_higher() {
    let island = drawn(
        Sketch::from_fn(|[x, y]| f64::from(x * x + y * y < 0.5) * if x > 0.0 { 1.0 } else { 0.3 })
            .unwrap(),
    );
    let side = |sign: f64| {
        mean(island.land_regions().filter(|r| r.centroid()[0] * sign > 0.0).map(Region::elevation))
    };
    assert!(side(1.0) > 2.0 * side(-1.0));
}

#[test]
fn ink_on_paper_is_the_same_as_light_on_dark_at_any_size() {
    let pixels = |side: u32, paper: u8| -> Vec<u8> {
        let place = |index: u32| (f64::from(index) + 0.5) / f64::from(side) * 2.0 - 1.0;
        let is_land = |at| is_in_an_l([place(at % side), -place(at / side)]);
        (0..side * side).map(|at| if is_land(at) { !paper } else { paper }).collect()
    };
    let sketch = |side, paper| Sketch::from_pixels([side; 2], &pixels(side, paper)).unwrap();
    assert_eq!(sketch(128, 0), Sketch::from_fn(|at| is_in_an_l(at).into()).unwrap());
    assert_eq!(sketch(512, 0), sketch(512, 255));
}

#[test]
fn land_that_fills_its_sketch_is_shrunk_to_fit() {
    let sketch: Shape = serde_json::from_str(r##"["#9", "#."]"##).unwrap();
    assert_eq!(serde_json::to_string(&sketch).unwrap(), r##"["#9","#."]"##);
    let island = changed(1, |config| config.shape = Some(sketch));
    let reach = island
        .land_regions()
        .map(|region| distance(region.centroid(), [0.0; 2]))
        .fold(0.0, f64::max);
    assert!((0.6..0.9).contains(&(reach / RADIUS)));
}

#[test]
fn the_round_mask_is_land_inside_and_sea_outside() {
    let island = changed(1, |config| config.shape = Some(Shape::Round));
    for region in island.regions() {
        let away = distance(region.centroid(), [0.0; 2]) / RADIUS;
        assert!((0.6..0.9).contains(&away) || region.is_ocean() == (away > 0.6));
    }
}

#[test]
fn a_bad_sketch_says_what_is_wrong() {
    assert!(
        Sketch::from_fn(|_| f64::NAN).is_err() && Sketch::from_pixels([2, 2], &[255; 3]).is_err()
    );
    for (text, wanted) in [
        (r#"["ff", "f"]"#, "the length of row 2 is 1, but must be 2"),
        (r#"["fx"]"#, "a pixel in row 1 is 'x'"),
        (r#"[".."]"#, "shape is all sea"),
        ("[]", "the number of rows is 0"),
        (r#""rond""#, "did you mean round?"),
    ] {
        let error = serde_json::from_str::<Shape>(text).unwrap_err().to_string();
        assert!(error.contains(wanted), "{error}");
    }
}
