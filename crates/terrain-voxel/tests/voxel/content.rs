//! What is on the map: biomes, landmarks, set pieces and borders.

use std::collections::BTreeSet;

use ndarray::s;
use terrain_voxel::draw::{Design, Site};
use terrain_voxel::{Biome, Border, Corner, Flip, Material, SetPiece, VoxelConfig, generate_with};

use crate::{arena, arena_with, at, config};

#[test]
fn every_biome_keeps_its_promises_and_every_landmark_appears() {
    let (mut landmarks, mut set_pieces) = (BTreeSet::new(), BTreeSet::new());
    for arena in (0..400).map(arena) {
        let meta = arena.metadata();
        assert_eq!(meta.biomes.values().collect::<BTreeSet<_>>().len(), 4);
        for (name, stats) in &meta.stats.biomes {
            let design = name.parse::<Biome>().unwrap().design();
            assert!(design.density.contains(&stats.density));
            assert!(design.signatures.iter().all(|&(what, least)| stats.signatures[what] >= least));
            assert!(
                (1..=3).contains(&meta.landmarks.iter().filter(|it| it.biome == *name).count())
            );
        }
        landmarks.extend(meta.landmarks.iter().map(|it| (it.biome.clone(), it.id.clone())));
        set_pieces.extend(meta.landmarks.iter().filter_map(|landmark| landmark.set_piece));
    }
    assert_eq!(Vec::from_iter(set_pieces), SetPiece::ALL);
    for biome in Biome::ALL {
        let built = landmarks.iter().filter(|(name, _)| name == biome.name()).count();
        assert_eq!(built, biome.design().landmarks.len(), "{biome}");
    }
}

#[test]
fn landmarks_stand_whole_in_their_own_biome() {
    for arena in (0..40).map(arena) {
        let (meta, corridors, ids) = (arena.metadata(), arena.corridor_mask(), arena.biome_id());
        for (index, landmark) in meta.landmarks.iter().enumerate() {
            let id = meta.stats.biomes[&landmark.biome].id;
            assert!(landmark.bbox.cells().all(|cell| ids[at(cell)] == id && !corridors[at(cell)]));
            assert!(
                !meta.landmarks[..index].iter().any(|other| other.bbox.overlaps(landmark.bbox))
            );
            assert!(landmark.height_profile.iter().any(|&height| height > 0), "{}", landmark.id);
            assert!(landmark.set_piece.is_none() || !landmark.notes.is_empty());
        }
    }
}

#[test]
fn every_border_feature_can_be_crossed() {
    for (seed, &border) in (0..48).zip(Border::ALL.iter().cycle()) {
        let arena = arena_with(seed, |config| config.border = Some(border));
        let passable = arena.passable();
        for strip in &arena.metadata().borders {
            assert!(strip.kind == border && !strip.crossings.is_empty());
            for crossing in &strip.crossings {
                assert!(crossing.size().iter().all(|&side| side >= 3), "seed {seed}");
                assert!(crossing.cells().all(|cell| passable[at(cell)]), "seed {seed}");
            }
        }
    }
}

#[test]
fn a_highway_passes_over_open_ground() {
    let arena = arena_with(1, |config| config.border = Some(Border::Highway));
    let mut crossings = arena.metadata().borders.iter().flat_map(|strip| &strip.crossings);
    assert!(
        crossings
            .any(|under| arena.get([under.center()[0], under.center()[1], 4]) == Material::Road)
    );
}

#[test]
fn the_quarry_can_be_climbed_a_step_at_a_time() {
    let arena = arena_with(2, |config| config.biomes = vec![Biome::Quarry]);
    let pit =
        arena.metadata().landmarks.iter().find(|landmark| landmark.id == "open_pit").unwrap().bbox;
    let height =
        |[x, y]: [i32; 2]| (0..20).take_while(|&z| arena.get([x, y, z]).blocks_movement()).count();
    let mut reached = BTreeSet::from([pit.center()]);
    let mut waiting = vec![pit.center()];
    while let Some([x, y]) = waiting.pop() {
        let steps = [[x + 1, y], [x - 1, y], [x, y + 1], [x, y - 1]].into_iter();
        let gentle =
            steps.filter(|&next| pit.contains(next) && height(next).abs_diff(height([x, y])) <= 1);
        waiting.extend(gentle.filter(|&next| reached.insert(next)));
    }
    assert_eq!(height(pit.center()), 0);
    assert!(reached.into_iter().map(height).max() >= Some(6));
}

#[test]
fn a_flip_mirrors_every_layer_and_record() {
    let plain = arena_with(5, |config| config.flip = Some(Flip::Identity));
    for (&flip, (x, y)) in Flip::ALL.iter().zip([(1, 1), (-1, 1), (1, -1), (-1, -1)]) {
        let mut arena = plain.clone();
        arena.flip(flip);
        assert_eq!(arena.material(), plain.material().slice(s![.., ..;y, ..;x]));
        assert_eq!(arena.ground(), plain.ground().slice(s![..;y, ..;x]));
        assert_eq!(arena.corridor_mask(), plain.corridor_mask().slice(s![..;y, ..;x]));
        assert_eq!(arena.spawn_mask(), plain.spawn_mask().slice(s![..;y, ..;x]));
        assert_eq!(arena.objective_mask(), plain.objective_mask().slice(s![..;y, ..;x]));

        let meta = arena.metadata();
        for (&corner, cell) in Corner::ALL.iter().zip([[0, 0], [99, 0], [0, 99], [99, 99]]) {
            let id = arena.biome_id()[at(cell)];
            assert_eq!(id, meta.variant.biome_perm[corner as usize]);
            assert_eq!(Biome::ALL[usize::from(id)].name(), meta.biomes[&corner]);
            assert_eq!(meta.spawns[0].contains(cell), meta.variant.spawn.blue == corner);
        }
        assert_eq!(meta.variant.transform, flip);
        arena.flip(flip);
        assert_eq!(arena, plain);
    }
}

#[test]
fn a_design_that_draws_everywhere_is_kept_to_its_plots() {
    fn sprawl(site: &mut Site<'_>) {
        site.build(u32::MAX, [[-3, 0], [900, 9]], 3, |lot| {
            lot.count("slabs").inset(-500).fill(-5..900, Material::Tile);
        });
    }
    let own = [Design::new("sprawl", sprawl)];
    let arena = generate_with(&1.into(), &VoxelConfig::default(), &own).unwrap();
    assert!(arena.metadata().stats.biomes["sprawl"].signatures["slabs"] > 3);
    for ((y, x), &id) in arena.biome_id().indexed_iter() {
        assert!(arena.get([x as i32, y as i32, 19]) != Material::Tile || id == 128);
    }
    assert!(arena.metadata().fixups.iter().all(|fixup| fixup.rule != "narrow-corridor"));
}

#[test]
fn a_promise_that_cannot_be_kept_is_named() {
    let mut moon = Design::new("moon", |_| ());
    moon.signatures = &[("craters", 1)];
    let error = generate_with(&1.into(), &config(|_| ()), &[moon]).unwrap_err();
    assert_eq!(error.to_string(), "moon.craters is 0, but must be at least 1");
    let twin = Biome::Forest.design().clone();
    assert_eq!(generate_with(&1.into(), &config(|_| ()), &[twin]).unwrap_err().setting, "name");
}
