//! Flies far over the streamed land, and shows that memory stays flat.

use std::process::ExitCode;

use clap::Parser;
use terrain_benches::Flight;

/// It cruises this many metres up, moves this many in a frame, and lands every so many frames.
const HEIGHT: f64 = 500.0;
const STRIDE: f64 = 100.0;
const FRAMES_ALOFT: u32 = 250;

const LEGS: u32 = 10;

/// Land takes more memory than sea, and woods more than plains, so two halves may differ by this factor.
const FLAT: f64 = 1.15;

/// Flies over the streamed land, and lands every 25 km to see it in full detail. Exits with 1 if the
/// second half takes more memory than the first.
#[derive(Parser)]
#[command(name = "cargo xtask flight")]
struct Arguments {
    /// How far to fly.
    #[arg(long, default_value_t = 1000, value_parser = clap::value_parser!(u32).range(10..=1_000_000))]
    km: u32,
    /// The land's seed.
    #[arg(long, default_value_t = 42)]
    seed: u64,
}

fn main() -> ExitCode {
    let Arguments { km, seed } = Arguments::parse();
    let (mut flight, frames) = (None, (f64::from(km) * 1e3 / STRIDE) as u32 / LEGS);
    let (mut held, mut peaks) = (0, Vec::new());
    println!("{:>8} {:>13} {:>12} {:>9}", "km", "chunks built", "most held", "peak MiB");
    for leg in 0..LEGS {
        let mut most = 0;
        let heap = allocation_counter::measure(|| {
            let flight = flight.get_or_insert_with(|| Flight::new(seed));
            for frame in leg * frames + 1..=(leg + 1) * frames {
                flight.frame(STRIDE, HEIGHT, usize::MAX);
                if frame % FRAMES_ALOFT == 0 {
                    flight.land();
                }
                most = flight.held().max(most);
            }
        });
        let peak = (held + heap.bytes_max as i64) as f64 / f64::from(1 << 20);
        let (flown, built) = (km * (leg + 1) / LEGS, flight.as_ref().map_or(0, |it| it.built));
        println!("{flown:>8} {built:>13} {most:>12} {peak:>9.0}");
        held += heap.bytes_current;
        peaks.push(peak);
    }
    let (first, second) = peaks.split_at(peaks.len() / 2);
    let [first, second] = [first, second].map(|half| half.iter().copied().fold(0.0, f64::max));
    println!("The second half's peak is {:.2} times the first's, of {FLAT}.", second / first);
    ExitCode::from(u8::from(second > FLAT * first))
}
