//! The ground and rays, against the triangles that are drawn.

use terrain_kit::stream::{Chunk, Model, Terrain};
use terrain_kit::{Kind, Recipe};

use crate::game::Game;
use crate::{KINDS, small, terrain};

type Vector = [f64; 3];

pub(crate) const DOWN: Vector = [0.0, -1.0, 0.0];

fn minus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|axis| a[axis] - b[axis])
}

pub(crate) fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}

/// The way that a triangle faces, at twice its area in length.
pub(crate) fn facing([a, b, c]: [Vector; 3]) -> Vector {
    cross(minus(b, a), minus(c, a))
}

fn cross(a: Vector, b: Vector) -> Vector {
    [[1, 2], [2, 0], [0, 1]].map(|[i, j]| a[i] * b[j] - a[j] * b[i])
}

pub(crate) fn triangles(mesh: &terrain_kit::Mesh) -> impl Iterator<Item = [Vector; 3]> {
    let corner = |index: u32| mesh.positions[index as usize].map(f64::from);
    mesh.indices.as_chunks().0.iter().map(move |triangle| triangle.map(corner))
}

/// How many lengths of `direction` it is to each triangle that a local ray meets, and the way that
/// it faces. The test is Möller and Trumbore's.
pub(crate) fn hits(
    mesh: &terrain_kit::Mesh,
    from: Vector,
    direction: Vector,
) -> impl Iterator<Item = (f64, Vector)> {
    triangles(mesh).filter_map(move |[a, b, c]| {
        let (first, second, offset) = (minus(b, a), minus(c, a), minus(from, a));
        let (p, q) = (cross(direction, second), cross(offset, first));
        let [u, v, along] =
            [dot(offset, p), dot(direction, q), dot(second, q)].map(|it| it / dot(first, p));
        (u >= -1e-9 && v >= -1e-9 && u + v <= 1.0 + 1e-9 && along >= 0.0)
            .then(|| (along, facing([a, b, c])))
    })
}

/// The height of the drawn ground at a local place.
pub(crate) fn drawn_height(chunk: &Chunk, [x, _, z]: Vector) -> f64 {
    1e4 - hits(&chunk.ground, [x, 1e4, z], DOWN).next().unwrap().0
}

#[test]
fn the_ground_and_rays_agree_with_the_triangles_on_show() {
    for (kind, far) in [(Kind::Land, 0.0), (Kind::Relf, -1e9)] {
        let mut game = Game::new(terrain(kind, &small()), 1);
        game.settle(&[[far, 0.0, far]]);
        let mut struck = 0;
        for _ in 0..150 {
            let spread = [100.0, 2000.0][game.rng.range(0..2_u32) as usize];
            let [x, z] = [0, 1].map(|_| far + game.rng.range(-spread..spread));
            let (ground, chunk) =
                (game.streamer.ground(x, z).unwrap(), game.chunk_at([x, z]).unwrap());
            assert_eq!(ground.key, chunk.key);
            let drawn = drawn_height(chunk, minus([x, 0.0, z], chunk.corner));
            assert!((ground.position[1] - drawn).abs() < 1e-3);

            let from = [x, drawn + game.rng.range(0.5..60.0), z];
            let direction = [1.0, 0.3, 1.0].map(|most| game.rng.range(-most..most));
            let all = game
                .shown
                .values()
                .flat_map(|it| hits(&it.ground, minus(from, it.corner), direction));
            let expected = all.min_by(|a, b| a.0.total_cmp(&b.0));
            let hit = game.streamer.cast_ray(from, direction, f64::INFINITY);
            assert_eq!(hit.is_some(), expected.is_some());
            if let Some((hit, (along, normal))) = hit.zip(expected) {
                assert!((hit.distance - along * dot(direction, direction).sqrt()).abs() < 0.02);
                assert!(
                    dot(hit.normal.map(f64::from), normal) > 0.9999 * dot(normal, normal).sqrt()
                );
                assert_eq!(game.streamer.cast_ray(from, direction, 0.99 * hit.distance), None);
                struck += 1;
            }
        }
        assert!((40..140).contains(&struck), "{struck}");
    }
}

#[test]
fn rays_along_the_grid_and_rays_that_make_no_sense() {
    let mut game = Game::new(terrain(Kind::Relf, &small()), 1);
    assert_eq!(game.streamer.ground(0.0, 0.0), None);
    game.settle(&[[0.0; 3]]);
    let (streamer, far) = (&game.streamer, f64::INFINITY);
    let height = streamer.ground(0.0, 0.0).unwrap().position[1];
    let above = [0.0, height + 10.0, 0.0];
    for length in [1e-300, 1.0, 1e300] {
        let hit = streamer.cast_ray(above, DOWN.map(|it| it * length), far).unwrap();
        assert!((hit.distance - 10.0).abs() < 1e-9);
    }
    for direction in [[1.0, -0.5, 0.0], [0.0, -0.5, -1.0], [1.0, -0.5, -1.0]] {
        let [x, y, z] = streamer.cast_ray(above, direction, far).unwrap().position;
        assert!((streamer.ground(x, z).unwrap().position[1] - y).abs() < 1e-4);
    }
    assert_eq!(
        streamer.cast_ray([0.0, height - 1.0, 0.0], [0.0, 1.0, 0.0], far).unwrap().distance,
        0.0
    );

    for direction in [[0.0, 1.0, 0.0], [0.0; 3], [f64::NAN, -1.0, 0.0], [0.0, -far, 0.0]] {
        assert_eq!(streamer.cast_ray(above, direction, far), None);
    }
    for bad in [f64::NAN, far, -1e300] {
        assert_eq!(streamer.ground(bad, 0.0), None);
        assert_eq!(streamer.cast_ray([bad, 1e3, 0.0], DOWN, far), None);
        assert_eq!(streamer.cast_ray(above, DOWN, -bad.abs()), None);
    }
}

#[test]
fn a_start_is_near_its_map_and_out_of_the_woods_and_the_sea() {
    let config = small().with_plants(1.0);
    let start = |recipe: &Recipe| Terrain::new(recipe, &config).unwrap().start();
    let forest = Recipe::new(Kind::Land).with_seed(7);
    assert_eq!(start(&forest), start(&forest.resolved().unwrap()));
    for recipe in [forest.clone(), forest.with("at", "3000000,0").unwrap()] {
        let (terrain, [x, y, z]) = (Terrain::new(&recipe, &config).unwrap(), start(&recipe));
        let chunk = terrain.build(crate::key_at(&config, 0, [x, z])).unwrap();
        let trees = chunk.instances.iter().filter(|it| it.model < Model::Bush);
        assert!(y > 0.0 && trees.count() < 20, "{x},{y},{z}");
    }
    let [x, _, z] = start(&Recipe::new(Kind::Relf).with("at", "50000,70000").unwrap());
    assert!((x - 5e4).abs() < 2e3 && (z + 7e4).abs() < 2e3);
}

#[test]
fn every_kind_starts_on_dry_ground_whose_height_needs_no_chunk() {
    for kind in KINDS {
        let terrain = terrain(kind, &small());
        let start @ [x, y, z] = terrain.start();
        let chunk = terrain.build(crate::key_at(&small(), 0, [x, z])).unwrap();
        let local = minus(start, chunk.corner);
        assert!((drawn_height(&chunk, local) - y).abs() < 1e-6, "{kind}");
        assert_eq!(hits(&chunk.water, [local[0], 1e4, local[2]], DOWN).count(), 0, "{kind}");

        let [x, _, z] = chunk.corner;
        let height = terrain.height(x + 13.7, z + 42.9).unwrap();
        assert!((drawn_height(&chunk, [13.7, 0.0, 42.9]) - height).abs() < 1e-6, "{kind}");
    }
}
