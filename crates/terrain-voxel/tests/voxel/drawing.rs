//! No number that a design passes to the drawing tools can make them panic.

use terrain_voxel::Material::Brick;
use terrain_voxel::draw::{Blueprint, Design, Lot, Site};
use terrain_voxel::{Seed, VoxelConfig, generate_with};

const EXTREMES: [i32; 5] = [i32::MIN, -1, 0, 1, i32::MAX];

fn divide(lot: Lot<'_>, a: i32, b: i32) {
    let strips =
        [lot.front(a), lot.back(a), lot.left(a), lot.right(a), lot.behind(a), lot.beside(a)];
    let boxes = [lot.part(a..b, b..a), lot.at(a, b), lot.middle(a, b), lot.somewhere(a, b)];
    let others = [lot.inset(a), lot.aisle(a), lot.band(a)];
    let series = (lot.columns(a, b).take(2))
        .chain(lot.rows(a, b).take(2))
        .chain(lot.shares(a, b).take(2))
        .chain(lot.grid(a, b).take(2));
    for part in strips.into_iter().chain(boxes).chain(others).chain(lot.corners(a)).chain(series) {
        part.inset(b).square().walls(0..1, Brick).columns(1, 0).take(2).for_each(drop);
    }
}

fn build(lot: Lot<'_>, a: i32, b: i32) {
    lot.fill(a..b, Brick).slab(a, Brick).enclose(a, Brick).legs(a..b, Brick).tube(a..b, Brick);
    lot.dome(a, b, Brick).cone(a, b, Brick).vault(a, b, Brick).heap(a, [Brick]).ramp(a, b, Brick);
    lot.gable(a, Brick, Brick).hip(a, Brick).flat_roof(a, Brick).colonnade(a, Brick);
    lot.storeys(a..b, Brick).glazed(a..b, a, Brick).glazed(a..b, b, Brick).house(a, Brick, Brick);
    lot.containers(a).watchtower(a, Brick).mast(a..b).stack(a).tree(a);
}

fn fill(site: &mut Site<'_>) {
    let Some(lot) = site.plot([4, 4], [5, 5], 0) else { return };
    for (a, b) in EXTREMES.into_iter().flat_map(|a| EXTREMES.map(|b| (a, b))) {
        lot.sides().into_iter().for_each(|side| divide(side, a, b));
        build(lot, a, b);
        site.plot([a, b], [b, a], a);
        site.spot(a, b);
    }
    assert_eq!(lot.columns(i32::MAX, 1).count(), 0);
    assert_eq!(lot.shares(i32::MAX, 0).map(Lot::width).collect::<Vec<_>>(), [lot.width()]);
    lot.count("finished");
}

#[test]
fn extreme_numbers_are_drawn_without_overflow() {
    const HUGE: Blueprint = Blueprint::new("huge", [i32::MAX; 2], [i32::MAX; 2], |_| ());
    let mut design = Design::new("extreme", fill);
    design.landmarks = &[HUGE];
    let arena = generate_with(&Seed::from(1), &VoxelConfig::new([64, 64, 8]), &[design]).unwrap();
    assert_eq!(arena.metadata().stats.biomes["extreme"].signatures["finished"], 1);
}
