//! The land in perspective, against what geometry says of simple ground.

use terrain_land::{Biome, Camera, Vista};
use terrain_render::{Options, land_scene};

use crate::image::{Image, brightness, distance, is_blue, is_green};
use crate::land::{LAND, length, pixels, reshape};

/// Pixels to a unit at a distance of 1, for a picture 200 wide and a field of view of 90 degrees.
const FOCAL: f64 = 100.0;

/// A level view to the north from `eye` metres above the sea, over ground of the given `height`.
fn vista(eye: f64, range: f64, height: impl Fn([f64; 2]) -> f64) -> Vista {
    let camera = Camera::default().with_bearing(0.0).with_pitch(0.0).with_field_of_view(90.0);
    let mut vista = LAND
        .vista([0.0; 2], camera.with_height(eye).with_range(range), [200; 2])
        .expect("it is sound");
    vista.rings.iter_mut().for_each(|ring| reshape(ring, &height));
    (vista.eye[2], vista.trees, vista.boulders) = (eye, Vec::new(), Vec::new());
    vista
}

fn draw(vista: &Vista) -> Image {
    pixels(&land_scene(vista, &Options::default()).expect("the vista is sound"))
}

#[test]
fn sky_is_over_land_or_water_and_haze_grows_with_distance() {
    let [land, sea] = [1.0, -50.0].map(|height| draw(&vista(600.0, 60e3, |_| height)));
    assert!(land.around([100, 10], 8)[2] > 190);
    assert!(is_green(land.around([100, 180], 8)) && is_blue(sea.around([100, 180], 8)));
    assert!(land.at(100, 102)[2] > land.at(100, 180)[2] + 25);
    assert!(
        brightness(sea.at(100, 108)) > brightness(sea.at(100, 195)) + 25,
        "water mirrors more at a glance"
    );
}

#[test]
fn no_seam_shows_though_the_rings_disagree() {
    let mut vista = vista(60.0, 20e3, |_| 1.0);
    assert!(vista.rings.len() > 4);
    for ring in vista.rings.iter_mut().skip(1).step_by(2) {
        ring.samples.height.fill(6.0);
        ring.samples.rainfall.fill(0.5);
    }
    let image = draw(&vista);
    for (x, y) in (0..200).flat_map(|x| (103..199).map(move |y| (x, y))) {
        assert!(!is_blue(image.at(x, y)), "sky at {x}, {y}");
        assert!(y < 112 || distance(image.at(x, y), image.at(x, y + 1)) < 40, "a seam at {x}, {y}");
    }
}

#[test]
fn the_earth_curves_away() {
    // A wall 200 km off that is as high as the eye would reach the middle row of a flat world.
    let mut vista =
        vista(9000.0, 400e3, |[_, y]| if (200e3..210e3).contains(&y) { 9000.0 } else { 1.0 });
    vista.camera.field_of_view = 10.0;
    let with_wall = draw(&vista);
    vista.rings.iter_mut().for_each(|ring| reshape(ring, |_| 1.0));
    let without = draw(&vista);
    let top = (0..200).find(|&y| distance(with_wall.at(100, y), without.at(100, y)) > 6).unwrap();
    // It sinks by 200 km squared over twice the radius, which with refraction is 7,400 km.
    let expected = 100.0 + 1143.0 * 200.0 / (2.0 * 7400.0);
    assert!((f64::from(top) - expected).abs() < 2.0, "{top} for {expected}");
}

#[test]
fn a_tower_casts_its_shadow_away_from_the_sun() {
    let plain = draw(&vista(500.0, 5e3, |_| 1.0));
    let tower = draw(&vista(
        500.0,
        5e3,
        |[x, y]| if length([x, y - 1000.0]) < 150.0 { 300.0 } else { 1.0 },
    ));
    let row = (100.0 + FOCAL * 500.0 / 1040.0) as u32;
    let darkening =
        |x| brightness(plain.around([x, row], 1)) - brightness(tower.around([x, row], 1));
    assert!(darkening(135) > 30 && darkening(60) < 5, "{} {}", darkening(135), darkening(60));
}

#[test]
fn woods_are_darker_than_meadows_near_and_far_and_stand_above_them() {
    let mut vista = vista(30.0, 20e3, |_| 1.0);
    let meadow = draw(&vista);
    vista.rings.iter_mut().for_each(|ring| ring.samples.biome.fill(Biome::ConiferForest));
    vista.tree_range = 0.0;
    let wood = draw(&vista);
    for row in [104, 120, 180] {
        assert!(
            brightness(wood.around([100, row], 2)) < brightness(meadow.around([100, row], 2)) - 10
        );
    }
    let roughness = |image: &Image| {
        (0..199).map(|x| distance(image.at(x, 125), image.at(x + 1, 125))).sum::<i32>()
    };
    assert!(roughness(&wood) > 2 * roughness(&meadow));
}

#[test]
fn any_camera_and_shape_can_be_drawn_and_an_unsound_vista_is_refused() {
    let near = Camera::default().with_range(300.0);
    let cameras = [
        near.with_height(0.5),
        near.with_pitch(-60.0).with_field_of_view(120.0),
        near.with_height(2e4).with_pitch(45.0),
    ];
    for (camera, size) in cameras
        .into_iter()
        .flat_map(|it| [[1, 1], [1, 60], [60, 1], [40, 30]].map(|size| (it, size)))
    {
        assert_eq!(draw(&LAND.vista([0.0; 2], camera, size).unwrap()).size, size);
    }
    let mut vista = vista(60.0, 300.0, |_| 1.0);
    vista.rings.clear();
    assert!(land_scene(&vista, &Options::default()).is_err());
}
