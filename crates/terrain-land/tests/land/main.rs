//! The land's ground, water and climate, through its public calls.

mod agreement;
mod levels;
mod settings;
mod water;

use terrain_land::{Detail, Land, LandConfig, Samples, Seed, Window};

/// The land of `seed` at `level`, with no towns to slow it down.
fn wild(seed: u64, level: u8) -> Land {
    with(seed, level, LandConfig::default())
}

fn with(seed: u64, level: u8, config: LandConfig) -> Land {
    Land::new(&Seed::from(seed), &config.with_towns(0.0).with_detail(level))
        .expect("the settings are in range")
}

/// A square of `side` samples round `center`.
fn square(center: [f64; 2], side: u32, step: f64) -> Window<2> {
    Window::new(center.map(|it| it - f64::from(side / 2) * step), [side; 2]).with_step(step)
}

/// A square of `side` samples round `center`, one for each node.
fn look(land: &Land, center: [f64; 2], side: u32) -> Samples {
    land.samples(&square(center, side, land.detail().spacing())).expect("the window is allowed")
}

/// The first place east of `from` that is well above the sea.
fn upland(land: &Land, from: [f64; 2]) -> [f64; 2] {
    let coarse = land.with_detail(Detail::COARSEST);
    let mut places = (0..400).map(|step| [from[0] + f64::from(step) * 5e4, from[1]]);
    places.find(|&place| coarse.ground(place) > 300.0).expect("there is land within 20,000 km")
}
