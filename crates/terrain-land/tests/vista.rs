//! What a camera sees, against the point calls and plain geometry.

use std::sync::LazyLock;

use terrain_core::math::{sin_cos, tan, to_radians};
use terrain_land::{Area, Camera, Detail, Land, LandConfig, Vista, Window};

static LAND: LazyLock<Land> = LazyLock::new(|| {
    Land::new(&1.into(), &LandConfig::default().with_continents(200.0)).expect("it is in range")
});

const SIZE: [u32; 2] = [160, 100];

fn camera() -> Camera {
    Camera::default().with_bearing(40.0).with_height(60.0).with_range(5000.0)
}

fn vista(camera: Camera) -> Vista {
    LAND.vista([30.0, -20.0], camera, SIZE).expect("the camera is sound")
}

#[test]
fn every_line_of_sight_stays_over_the_rings() {
    for (bearing, pitch, field_of_view) in
        [(40.0, -6.0, 50.0), (-170.0, -60.0, 120.0), (270.0, 30.0, 5.0)]
    {
        let vista = vista(
            camera().with_bearing(bearing).with_pitch(pitch).with_field_of_view(field_of_view),
        );
        let ((east, north), (rise, level)) =
            (sin_cos(to_radians(bearing)), sin_cos(to_radians(pitch)));
        let half = tan(to_radians(field_of_view / 2.0));
        let pixels = (-8..=8)
            .flat_map(|x| (-5..=5).map(move |y| [x, y].map(|it| f64::from(it) / 8.0 * half)));
        for [right, up] in pixels {
            let ahead = level - up * rise;
            let way = [east * ahead + north * right, north * ahead - east * right];
            let length = (way[0] * way[0] + way[1] * way[1]).sqrt();
            let mut reach = 0.0;
            for ring in &vista.rings {
                reach = (f64::from(vista.ring_radius) * ring.window.step()[0]).min(5000.0);
                let end = [0, 1].map(|axis| vista.eye[axis] + way[axis] / length * reach);
                assert!(Area::covering(&ring.window).contains(end), "{bearing} {right} {up}");
            }
            assert_eq!(reach, 5000.0);
        }
    }
}

#[test]
fn it_holds_what_the_point_calls_give_and_is_coarser_far_off() {
    let vista = vista(camera());
    let foot = LAND.terra([30.0, -20.0]);
    assert_eq!(vista.eye, [30.0, -20.0, f64::from(foot.height + foot.water) + 60.0]);
    for ring in &vista.rings {
        let terra = LAND.with_detail(ring.detail).terra(ring.window.point([7, 9]));
        assert_eq!(ring.samples.get([7, 9]), Some(terra));
    }
    assert_eq!(vista.rings[0].detail, Detail::FINEST);
    assert!(vista.rings[vista.rings.len() - 1].detail < Detail::FINEST);

    let ahead = Area::around([130.0, 100.0], 40.0);
    let listed = vista.trees.iter().filter(|it| ahead.contains([it.position[0], it.position[1]]));
    assert_eq!(Vec::from_iter(listed.copied()), Vec::from_iter(LAND.trees(ahead)));

    let coarse = LAND.with_detail(Detail::new(3).unwrap()).vista([0.0; 2], camera(), SIZE).unwrap();
    assert!(coarse.rings.iter().all(|ring| ring.detail.level() <= 3));
}

#[test]
fn with_no_bearing_it_faces_high_land() {
    let land = LAND.with_detail(Detail::new(2).unwrap());
    let vista = land.vista([0.0; 2], Camera::default().with_range(40e3), SIZE).unwrap();
    let highest = |bearing: f64| {
        let (east, north) = sin_cos(to_radians(bearing));
        (8..80)
            .map(|it| land.ground([east, north].map(|part| part * 500.0 * f64::from(it))))
            .fold(0.0, f32::max)
    };
    let anywhere = (0..72).map(|it| highest(5.0 * f64::from(it))).fold(0.0, f32::max);
    assert!(highest(vista.camera.bearing.unwrap()) > 0.6 * anywhere);
}

#[test]
fn each_setting_of_the_camera_changes_the_digest() {
    let base = camera();
    let cameras = [
        base,
        base.with_bearing(41.0),
        base.with_pitch(3.0),
        base.with_height(61.0),
        base.with_field_of_view(40.0),
        base.with_range(4e3),
    ];
    let digests = cameras.map(|camera| vista(camera).digest().value());
    assert_eq!(std::collections::BTreeSet::from(digests).len(), cameras.len());
    assert_eq!(vista(base).digest().value(), digests[0]);
}

#[test]
fn it_survives_saving() {
    let vista = vista(camera().with_range(400.0));
    let read: Vista = serde_json::from_str(&serde_json::to_string(&vista).unwrap()).unwrap();
    assert_eq!((read.validate(), read.digest()), (Ok(()), vista.digest()));
}

#[test]
fn what_is_unsound_is_refused_by_name() {
    let refusal = |point, camera, size| LAND.vista(point, camera, size).unwrap_err().to_string();
    assert!(refusal([f64::NAN, 0.0], camera(), SIZE).contains("at"));
    assert!(refusal([0.0; 2], camera().with_pitch(90.0), SIZE).contains("pitch"));
    assert!(refusal([0.0; 2], camera(), [0, 5]).contains("size"));

    let edited = |edit: fn(&mut Vista)| {
        let mut vista = vista(camera());
        edit(&mut vista);
        vista.validate().unwrap_err().to_string()
    };
    assert!(edited(|it| it.rings.clear()).contains("rings"));
    assert!(edited(|it| it.rings.swap(1, 2)).contains("rings[1]"));
    assert!(
        edited(|it| it.rings[0].window = Window::new([0.0; 2], [2; 2]).with_step(6.0))
            .contains("rings[0]")
    );
}
