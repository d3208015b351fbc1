//! Streaming the land with 20 km in view, to a viewer who flies low enough to need the finest chunks.

use std::time::Duration;

use crate::{Budget, Contest, Flight, Frame, measure, peers};

const SEED: u64 = 42;
const FRAMES_A_SECOND: u32 = 60;
const SECONDS: u32 = 30;
/// Metres above the ground.
const HEIGHT: f64 = 10.0;
/// About the chunks that one worker builds in a frame.
const BUILDS: usize = 6;

pub(super) fn budgets() -> Vec<Budget> {
    let game = Budget::new("stream, the game's thread in 99 frames of 100", 2.0, || {
        let mut times = Vec::from_iter(frames(100.0, BUILDS).map(|frame| frame.planning));
        times.sort();
        let yardstick = measure::median_seconds(&mut peers::yardstick())[0];
        Contest::Seconds {
            ours: times[times.len() * 99 / 100].as_secs_f64(),
            rival: ("Y", yardstick),
        }
    });
    vec![game, worker(100.0)]
}

pub(super) fn goals() -> Vec<Budget> {
    vec![worker(500.0)]
}

/// All that is asked for gets built, so a worker keeps up if that takes less time than the flight.
fn worker(speed: f64) -> Budget {
    Budget::new(format!("stream, one worker at {speed} m/s"), 1.0, move || {
        let building: Duration = frames(speed, usize::MAX).map(|frame| frame.building).sum();
        Contest::Seconds { ours: (building / SECONDS).as_secs_f64(), rival: ("of flight", 1.0) }
    })
}

fn frames(speed: f64, builds: usize) -> impl Iterator<Item = Frame> {
    let (mut flight, metres) = (Flight::new(SEED), speed / f64::from(FRAMES_A_SECOND));
    (0..SECONDS * FRAMES_A_SECOND).map(move |_| flight.frame(metres, HEIGHT, builds))
}
