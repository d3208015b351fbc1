//! What a game asks of an arena: sight and damage.

use terrain_core::Stream;
use terrain_voxel::{Arena, Damage, Material};

use crate::arena;

/// An arena, and the south-west voxel of 7 x 7 x 4 of air in it.
fn open_space() -> (Arena, [i32; 3]) {
    let arena = arena(1);
    let [x, y] = arena.metadata().objective.min;
    (arena, [x, y, 0])
}

#[test]
fn sight_is_mutual_and_agrees_with_fine_sampling() {
    let (arena, mut rng) = (arena(2), Stream::from(1).rng());
    let mut seen = 0;
    for _ in 0..20_000 {
        let from: [i32; 3] = [rng.range(0..100), rng.range(0..100), rng.range(0..8)];
        let to =
            [0, 1, 2].map(|axis| (from[axis] + rng.range(-9..=9_i32)).clamp(0, [99, 99, 19][axis]));
        let sees = arena.line_of_sight(from, to);
        assert_eq!(sees, arena.line_of_sight(to, from), "{from:?} {to:?}");
        // An odd count keeps samples off the sides of voxels.
        let sample = |step: i32| {
            [0, 1, 2]
                .map(|axis| from[axis] + (2 * (to[axis] - from[axis]) * step + 101).div_euclid(202))
        };
        let mut between = (0..101).map(sample).filter(|&voxel| voxel != from && voxel != to);
        assert!(!sees || !between.any(|voxel| arena.get(voxel).blocks_sight()), "{from:?} {to:?}");
        seen += u32::from(sees);
    }
    assert!((5_000..17_000).contains(&seen), "{seen}");
    assert!(!arena.line_of_sight([0, 0, 19], [i32::MAX, i32::MIN, 19]));
}

#[test]
fn foliage_hides_and_glass_stops() {
    let (mut arena, [x, y, z]) = open_space();
    for (material, sees, passable) in
        [(Material::Foliage, false, true), (Material::Glass, true, false)]
    {
        arena.set([x + 2, y, z], material);
        assert_eq!(arena.line_of_sight([x, y, z], [x + 4, y, z]), sees);
        assert_eq!(arena.passable()[crate::at([x + 2, y])], passable);
    }
    assert!(Material::Mud.movement_cost() > Material::Road.movement_cost());
}

#[test]
fn sight_does_not_leak_through_a_diagonal_wall() {
    let (mut arena, [x, y, z]) = open_space();
    arena.set([x + 1, y + 2, z], Material::Rock);
    assert!(arena.line_of_sight([x, y, z], [x + 4, y + 4, z]));
    arena.set([x + 2, y + 1, z], Material::Rock);
    assert!(!arena.line_of_sight([x, y, z], [x + 4, y + 4, z]));
}

#[test]
fn damage_adds_up_until_a_wall_gives_way() {
    let (mut arena, voxel) = open_space();
    let whole = arena.digest();
    arena.set(voxel, Material::Brick);
    assert_eq!(arena.damage(voxel, 50), Damage::Weakened(30));
    assert_eq!(arena.damage(voxel, u32::MAX), Damage::Destroyed(Material::Brick));
    assert_eq!(arena.digest(), whole);

    arena.set(voxel, Material::Rock);
    for target in [voxel, [-1, 0, 0], [0, 0, 20], [0, i32::MIN, i32::MAX]] {
        assert_eq!(arena.damage(target, 1_000_000), Damage::Unharmed);
    }
}
