//! Seeded flights. The game checks each frame for cracks, overlaps and holes.

use terrain_kit::Kind;
use terrain_kit::stream::{ChunkKey, StreamConfig, Streamer};

use crate::game::{Game, distance};
use crate::{KINDS, small, terrain};

/// More chunks than one viewer ever holds with the settings of `small`, which show about 170.
const MOST_CHUNKS: usize = 420;

/// A viewer who speeds up, turns, climbs and now and then is somewhere else.
fn wander(game: &mut Game, [at, velocity]: &mut [[f64; 3]; 2], may_leave: bool) {
    let rng = &mut game.rng;
    if rng.chance(0.08) {
        let speed = [2.0, 20.0, 150.0][rng.range(0..3_u32) as usize];
        *velocity = [0, 1, 2].map(|_| rng.range(-speed..speed));
    }
    let jump = match rng.range(0..100_u32) {
        0 if may_leave => 1e9,
        1 => 5000.0,
        2 => 700.0,
        _ => 1.0,
    };
    for axis in [0, 2] {
        at[axis] += velocity[axis] + rng.range(-jump..jump);
    }
    let ground = game.streamer.ground(at[0], at[2]).map_or(at[1], |hit| hit.position[1]);
    at[1] = ground + 3.0 * velocity[1].max(0.0);
}

fn fly(kind: Kind, config: &StreamConfig, seed: u64, viewers: usize) -> Game {
    let mut game = Game::new(terrain(kind, config), seed);
    let mut flyers = vec![[game.terrain.start(), [0.0; 3]]; viewers];
    let places = |flyers: &[[[f64; 3]; 2]]| Vec::from_iter(flyers.iter().map(|it| it[0]));
    for _ in 0..200 {
        flyers.iter_mut().for_each(|flyer| wander(&mut game, flyer, kind != Kind::Island));
        let builds = [0, 2, 10, 60][game.rng.range(0..4_u32) as usize];
        game.frame(&places(&flyers), builds);
        let held = game.shown.len() + game.hidden.len() + game.building.len();
        assert!(held < viewers * MOST_CHUNKS, "{held} chunks of {kind}, seed {seed}");
    }
    game.settle(&places(&flyers));
    for [x, _, z] in places(&flyers) {
        for _ in 0..200 {
            let view = config.view_distance;
            let at = [x, z].map(|it| it + game.rng.range(-view..view));
            assert!(distance(at, [x, z]) > view || game.chunk_at(at).is_some());
        }
    }
    game
}

#[test]
fn no_flight_over_any_kind_opens_a_crack_or_a_hole() {
    for (seed, kind) in (0..).zip(KINDS) {
        assert!(fly(kind, &small(), seed, 1).built.len() > 1000, "{kind}");
    }
}

#[test]
fn nor_do_several_viewers_or_other_settings() {
    fly(Kind::Noise, &small(), 10, 3);
    fly(Kind::Relf, &small().with_detail(0.5).with_view_distance(20_000.0), 11, 2);
    fly(Kind::Noise, &small().with_detail(2.0).with_view_distance(400.0), 12, 1);
    fly(Kind::Noise, &small().with_view_distance(100.0).with_cell(64.0), 13, 2);
}

#[test]
fn workers_that_cannot_keep_up_leave_no_trail_and_keep_the_horizon() {
    for (builds, speed) in [(1, 10.0), (3, 60.0), (8, 120.0)] {
        let mut game = Game::new(terrain(Kind::Noise, &small()), 0);
        game.settle(&[[0.0, -1e3, 0.0]]);
        for frame in 0..600 {
            let x = speed * f64::from(frame);
            game.frame(&[[x, -1e3, 0.3 * x]], builds);
            assert!(game.shown.len() + game.hidden.len() < MOST_CHUNKS);
            assert!(
                game.chunk_at([x + 1000.0, 0.3 * x]).is_some(),
                "at {x} m and {speed} m a frame"
            );
        }
    }
}

#[test]
fn near_chunks_are_fine_and_come_first() {
    let mut game = Game::new(terrain(Kind::Relf, &small()), 0);
    let viewer @ [x, _, z] = game.terrain.start();
    let gap = |key: &ChunkKey| {
        let side = small().side(key.level);
        let nearest =
            |sides: i64, at: f64| at.clamp(sides as f64 * side, (sides + 1) as f64 * side);
        distance([nearest(key.x, x), nearest(key.z, z)], [x, z])
    };
    while !game.streamer.is_settled() {
        game.frame(&[viewer], 0);
        let jobs = Vec::from_iter(std::iter::from_fn(|| game.streamer.next_job()));
        assert!(jobs.iter().map(gap).is_sorted());
        jobs.into_iter().for_each(|key| game.streamer.retry(key));
        game.frame(&[viewer], usize::MAX);
    }
    assert_eq!(game.chunk_at([x, z]).unwrap().key.level, 0);
    for (key, chunk) in &game.shown {
        assert!(key.level == 0 || gap(key) > 0.9 * chunk.side, "{key:?} is too coarse");
        assert!(gap(key) < 5.0 * chunk.side, "{key:?} is too fine");
    }
}

#[test]
fn work_for_a_place_that_was_left_is_dropped() {
    let mut game = Game::new(terrain(Kind::Noise, &small()), 0);
    [99, 99, 5].into_iter().for_each(|builds| _ = game.frame(&[[0.0, -1e3, 0.0]], builds));
    let lost = game.building[0];
    assert!(!game.shown.is_empty() && !game.hidden.is_empty());

    game.frame(&[[1e6, 0.0, 0.0]], 0);
    assert!(game.shown.is_empty() && game.hidden.is_empty() && game.building.is_empty());
    let late = game.terrain.build(lost).unwrap();
    assert!(!game.streamer.finish(lost, &late.heights).unwrap());
    game.built.clear();
    game.settle(&[[1e6, 0.0, 0.0]]);
    assert!(game.built.iter().all(|key| key.x as f64 * small().side(key.level) > 0.99e6));

    game.settle(&[]);
    assert!(game.shown.is_empty());
}

#[test]
fn pacing_to_and_fro_causes_no_work_and_height_saves_some() {
    let mut game = Game::new(terrain(Kind::Noise, &small()), 0);
    let [x, y, z] = game.terrain.start();
    let pace = |game: &mut Game| [6.0, -6.0].map(|way| game.settle(&[[x + way, y, z]]));
    pace(&mut game);
    let (built, low) = (game.built.len(), game.shown.len());
    pace(&mut game);
    assert_eq!(game.built.len(), built);

    game.settle(&[[x, y + 1000.0, z]]);
    assert!(game.shown.len() < low / 2 && game.shown.keys().all(|key| key.level >= 3));
}

#[test]
fn the_origin_keeps_single_precision_exact_far_out() {
    let (mut streamer, mut sum) = (Streamer::new(&small()).unwrap(), [0.0; 3]);
    let mut shifts = 0;
    for frame in 0..2000 {
        let viewer = [1e9 + 7.25 * f64::from(frame), 50.0, -3e10 + 0.125];
        if let Some(shift) = streamer.update(&[viewer]).unwrap().shift {
            (sum, shifts) = ([0, 1, 2].map(|axis| sum[axis] + shift[axis]), shifts + 1);
        }
        assert_eq!(sum, streamer.origin());
        let local = [0, 1, 2].map(|axis| viewer[axis] - sum[axis]);
        assert!(local.iter().all(|&it| it.abs() <= 2048.0 && f64::from(it as f32) == it));
    }
    assert!((7..10).contains(&shifts), "{shifts}");
}
