//! The pictures of a voxel arena show what is in it.

use terrain_render::{Options, arena_clay, arena_isometric, arena_plan};
use terrain_voxel::{Arena, VoxelConfig};

use crate::image::{Image, brightness, is_blue, is_green, printed};

fn arena() -> Arena {
    let mut config = VoxelConfig::default();
    config.size = [80, 72, 12];
    config.biomes = vec![terrain_voxel::Biome::Forest];
    terrain_voxel::generate(&3.into(), &config).expect("valid settings")
}

#[test]
fn the_plan_marks_the_spawns_and_names_the_landmarks() {
    let arena = arena();
    let picture = arena_plan(&arena, &Options::default()).unwrap();
    let image = Image::of(&picture);
    let [left, top] = image.map_corner();
    let [blue, red] = arena.metadata().spawns.map(|spawn| {
        let [x, y] = spawn.center().map(|at| at as u32);
        image.around([left + 15 * x + 7, top + 15 * (71 - y) + 7], 40)
    });
    assert!(is_blue(blue) && red[0] > red[2] + 40, "{blue:?} {red:?}");

    let words = printed(&picture);
    assert!(words.contains(&"FOREST".to_owned()));
    assert!(arena.metadata().landmarks.iter().all(|it| words.contains(&it.id.replace('_', " "))));
}

#[test]
fn clay_has_the_shapes_of_the_isometric_view_without_its_colours() {
    let arena = arena();
    let [painted, clay] = [arena_isometric, arena_clay]
        .map(|draw| Image::of(&draw(&arena, &Options::default()).unwrap()));
    assert_eq!(painted.size, clay.size);
    let [width, height] = clay.size;
    let places = || (0..height).step_by(5).flat_map(|y| (0..width).step_by(5).map(move |x| (x, y)));
    let greens = |image: &Image| places().filter(|&(x, y)| is_green(image.at(x, y))).count();
    assert!(greens(&painted) > 500 && greens(&clay) == 0);
    assert!(
        places().filter(|&(x, y)| (60..140).contains(&brightness(clay.at(x, y)))).count() > 1000
    );
}
