//! Hex battle maps, against the yardstick and against smaller maps.

use terrain_hex::{HexConfig, HexMap, Style};

use crate::{Budget, Contest, Work, peers};

/// A map, and one with a tenth of its area.
const GROWTH: [[u32; 2]; 2] = [[400, 400], [160, 100]];

pub(super) fn budgets() -> Vec<Budget> {
    let mut budgets = vec![
        Budget::new("hex classic 200x200", 6.0, || {
            maps(Style::Classic, [200, 200], 1).against(peers::yardstick())
        }),
        Budget::new("hex natural 32x34, playable", 2.0, || playable(Style::Natural)),
        Budget::new("hex tactical 32x34, playable", 4.0, || playable(Style::Tactical)),
        largest(24.0),
    ];
    for style in [Style::Classic, Style::Natural, Style::Tactical, Style::Heightmap] {
        budgets.push(Budget::new(format!("hex {style}, time for 10x the area"), 13.0, move || {
            let [large, small] = GROWTH.map(|size| maps(style, size, 4));
            large.against([small.named("a tenth")])
        }));
        budgets.push(Budget::new(
            format!("hex {style}, memory for 10x the area"),
            11.0,
            move || {
                let peak =
                    |size| allocation_counter::measure(|| drop(map(style, size, 0))).bytes_max;
                Contest::Memory { ours: peak(GROWTH[0]), rival: ("for a tenth", peak(GROWTH[1])) }
            },
        ));
    }
    budgets
}

pub(super) fn goals() -> Vec<Budget> {
    vec![largest(17.0)]
}

/// The largest natural map, against one with a sixteenth of its area. Maps this large have as many
/// rivers and roads as each other, so their work grows with their area.
fn largest(limit: f64) -> Budget {
    Budget::new("hex natural 4096x4096", limit, || {
        let [large, small] = [4096, 1024].map(|side| maps(Style::Natural, [side; 2], 1));
        large.against([small.named("1024x1024")])
    })
}

/// Seeds differ in the repairs they need, so this is the mean of many, against as many Y.
fn playable(style: Style) -> Contest {
    const SEEDS: u64 = 50;
    let [mut y] = peers::yardstick();
    let as_many = Work::new("50 Y", move || (0..SEEDS).for_each(|_| (y.run)()));
    maps(style, [32, 34], SEEDS).against([as_many])
}

fn map(style: Style, size: [u32; 2], seed: u64) -> HexMap {
    let mut config = HexConfig::new(style);
    config.size = Some(size);
    terrain_hex::generate(&seed.into(), &config).expect("valid settings")
}

fn maps(style: Style, size: [u32; 2], seeds: u64) -> Work {
    Work::ours(move || {
        (0..seeds).for_each(|seed| drop(std::hint::black_box(map(style, size, seed))))
    })
}
