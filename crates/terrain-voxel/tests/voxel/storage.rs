//! Saving and loading.

use serde_json::{Value, json};
use terrain_voxel::Arena;

use crate::arena;

#[test]
fn an_arena_survives_json_with_its_damage() {
    let mut arena = arena(6);
    let ((z, y, x), _) =
        arena.material().indexed_iter().find(|(_, it)| it.hit_points().is_some()).unwrap();
    arena.damage([x as i32, y as i32, z as i32], 1);
    let text = serde_json::to_string(&arena).unwrap();
    assert!(text.len() < 200_000, "{}", text.len());
    assert_eq!(serde_json::from_str::<Arena>(&text).unwrap(), arena);
}

#[test]
fn the_file_has_the_keys_of_a_map_recipe() {
    let file = serde_json::to_value(arena(6)).unwrap();
    let paths = "generator seed streams/layout streams/biomes streams/landmarks streams/variants \
        variant/transform variant/biome_perm variant/spawn/blue variant/spawn/red biomes/BL biomes/TR \
        corridors/0/type corridors/0/points corridors/0/width landmarks/0/id landmarks/0/biome \
        landmarks/0/bbox landmarks/0/notes stats/biomes stats/routes/1/overlap fixups";
    for path in paths.split_whitespace() {
        assert!(file.pointer(&format!("/{path}")).is_some(), "{path}");
    }
}

#[test]
fn damaged_files_are_refused() {
    let sound = serde_json::to_value(arena(6)).unwrap();
    let cases: [(&str, Value, &str); 8] = [
        ("/size/0", json!(4_000_000_000_u32), "size is"),
        ("/size/2", json!(21), "voxels is 200000 values"),
        ("/voxels/0", json!(250), "voxels is a run of 250"),
        ("/ground", json!([1]), "ground is of odd length"),
        ("/objective/max/0", json!(i32::MAX), "the objective is"),
        ("/corridors/0/width", json!(100_000), "the width of corridor 0"),
        ("/corridors/0/points/0/0", json!(-7), "a point of corridor 0"),
        ("/landmarks/0/bbox/min/1", json!(i32::MIN), "bbox.min"),
    ];
    for (path, value, start) in cases {
        let mut file = sound.clone();
        *file.pointer_mut(path).unwrap() = value;
        let message = serde_json::from_value::<Arena>(file).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}
