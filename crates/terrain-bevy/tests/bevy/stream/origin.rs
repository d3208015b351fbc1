//! The floating origin, and teleports.

use bevy_ecs::prelude::*;
use bevy_math::{DVec3, Vec3};
use bevy_transform::components::Transform;
use terrain_bevy::{FloatingOrigin, OriginShifted, Shown, Teleport, TerrainViewer, Unshifted};

use super::{Game, assert_covered_once, hills};

const FAR: DVec3 = DVec3::new(1e9 + 0.125, 500.0, -1e9 - 0.375);

#[derive(Resource, Default)]
struct Shifts(Vec<DVec3>);

#[test]
fn a_billion_metres_out_a_step_of_a_millimetre_still_counts() {
    let mut game = Game::new(hills(1));
    game.settle();
    game.insert(game.viewer, Teleport::To(FAR));
    game.frame();
    assert_eq!(game.position(game.viewer), FAR);
    assert!(game.translation(game.viewer).length() < 1000.0);
    assert_eq!(game.count::<Teleport>(), 0);

    game.land(game.viewer);
    let here = game.translation(game.viewer);
    assert_covered_once(game.world(), here);
    game.step(Vec3::X * 0.001);
    game.frame();
    assert!((game.position(game.viewer).x - FAR.x - 0.001).abs() < 1e-4);
}

#[test]
fn a_jump_of_the_origin_moves_nothing_in_the_world() {
    let mut game = Game::new(hills(2));
    game.app.init_resource::<Shifts>();
    game.app.add_observer(|it: On<OriginShifted>, mut all: ResMut<Shifts>| all.0.push(it.by));
    game.insert(game.viewer, Transform::from_xyz(2040.0, 500.0, -700.0));
    let wheel = game.world().spawn(Transform::from_xyz(1.0, 0.0, 0.0)).id();
    game.world().spawn(Transform::from_xyz(2000.0, 7.0, -650.0)).add_child(wheel);
    let compass = game.world().spawn((Transform::from_xyz(1.0, 2.0, 3.0), Unshifted)).id();
    game.settle();
    assert!(game.world().resource::<Shifts>().0.is_empty());

    game.step(Vec3::X * 10.0);
    let here = Vec3::new(2.0, 500.0, 324.0);
    game.settle_with(|world| assert_covered_once(world, here));
    assert_eq!(game.world().resource::<Shifts>().0, [DVec3::new(2048.0, 0.0, -1024.0)]);
    assert_eq!(game.translation(game.viewer), here);
    assert_eq!(game.position(game.viewer), DVec3::new(2050.0, 500.0, -700.0));
    assert_eq!(game.position(wheel), DVec3::new(2001.0, 7.0, -650.0));
    assert_eq!(game.translation(compass), Vec3::new(1.0, 2.0, 3.0));
}

#[test]
fn a_teleported_camera_takes_its_player_and_the_origin_along() {
    let mut game = Game::new(hills(3));
    game.frame();
    let camera = game.world().spawn((TerrainViewer, Transform::from_xyz(0.5, 2.0, 4.0))).id();
    let player = game.world().spawn(Transform::from_xyz(9.0, 0.0, 9.0)).add_child(camera).id();
    game.settle();
    game.insert(camera, Teleport::To(FAR));
    (0..3).for_each(|_| game.frame());
    assert_eq!(game.position(camera), FAR);
    assert_eq!(game.position(player), FAR - DVec3::new(0.5, 2.0, 4.0));

    // What carries no viewer leaves the origin where it is.
    let origin = game.world().resource::<FloatingOrigin>().clone();
    let cart = game.world().spawn(Teleport::To(FAR + DVec3::X * 5000.0)).id();
    game.frame();
    assert_eq!(game.position(cart), FAR + DVec3::X * 5000.0);
    assert_eq!(game.world().resource::<FloatingOrigin>(), &origin);
}

#[test]
fn a_fixed_origin_stays_where_it_is_put() {
    let mut game = Game::new(hills(4));
    game.insert(game.viewer, Transform::from_xyz(30.0, 500.0, 0.0));
    game.settle();
    game.world().insert_resource(FloatingOrigin::fixed(DVec3::X * 100.0));
    game.frame();
    game.step(Vec3::X * 9000.0);
    game.settle();
    assert_eq!(game.translation(game.viewer).x, 9030.0);
    assert_eq!(game.position(game.viewer).x, 9130.0);
    game.land(game.viewer);
}

#[test]
fn a_viewer_that_is_nowhere_loses_nothing() {
    let mut game = Game::new(hills(5));
    game.settle();
    let (here, shown) = (game.translation(game.viewer), game.count::<Shown>());
    for nowhere in [f64::NAN, f64::INFINITY, 1e300] {
        game.insert(game.viewer, Teleport::To(DVec3::X * nowhere));
        game.settle();
        assert_eq!((game.translation(game.viewer), game.count::<Teleport>()), (here, 0));
    }
    game.insert(game.viewer, Transform::from_translation(Vec3::NAN));
    (0..3).for_each(|_| game.frame());
    assert!(!game.streaming().is_settled());
    assert_eq!(game.count::<Shown>(), shown);

    game.insert(game.viewer, Teleport::Start { above: 1.7 });
    game.settle();
    assert_eq!(game.translation(game.viewer), here);
}
