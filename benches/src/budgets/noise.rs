//! Noise, against `quick-noise` and FastNoise2. Every row that the peers have is a budget.

use std::path::Path;

use terrain_core::noise::{Basis, Noise, NoiseConfig, Source, VectorLevel};
use terrain_core::{Stream, Window};

use crate::peers::fastnoise::FastNoise2;
use crate::peers::job::{Buffer, Fbm, Grids};
use crate::peers::quick;
use crate::{Budget, Contest, Work};

/// No row may take longer than the peer, and each aims to be one and a half times as fast.
const BUDGET: f64 = 1.0;
const GOAL: f64 = 1.0 / 1.5;

/// The wavelengths of the first octave, in samples.
const LONG: u32 = 256;
const SHORT: u32 = 16;
const CHUNK_SIDES: [u32; 3] = [16, 32, 64];
/// The chunks of a row fill one of these, so that rows can be compared.
const SQUARE: [u32; 3] = [1024, 1024, 1];
const CUBE: [u32; 3] = [128; 3];
const POINTS: usize = 1 << 20;

/// Some noise, on grids or else at scattered points.
#[derive(Clone, Copy)]
struct Row(Fbm, Option<Grids>);

pub(super) fn budgets() -> Vec<Budget> {
    let perlin =
        |dimensions| Fbm { basis: Basis::Perlin, dimensions, octaves: 6, wavelength: LONG };
    let scaling = Budget::new("noise grid, time for 10x the area", 13.0, move || {
        let [whole, tenth] =
            [1000, 100].map(|rows| fill::<2>(perlin(2), Grids::one([1000, rows, 1])));
        whole.against([tenth.named("a tenth")])
    });
    let allocations = Budget::new("noise fill, allocations once warm", 0.0, move || {
        Contest::allocations(fill::<3>(perlin(3), Grids::filling(CUBE, [64; 3])))
    });
    rows().map(|row| row.against_quick_noise(row.budget())).chain([scaling, allocations]).collect()
}

pub(super) fn goals() -> Vec<Budget> {
    rows().map(|row| row.against_quick_noise(GOAL)).collect()
}

/// Every noise row against FastNoise2 0.10, which is loaded from the shared library at `path`.
///
/// # Errors
/// If the file is not that library.
pub fn against_fastnoise2(path: &Path) -> Result<Vec<Budget>, Box<dyn std::error::Error>> {
    let peer = FastNoise2::load(path)?;
    let budget = |row @ Row(fbm, grids): Row| {
        Budget::new(format!("{}, FastNoise2", row.name()), BUDGET, move || {
            row.ours().against([match grids {
                Some(grids) => peer.grids(fbm, grids),
                None => peer.points(fbm, &scattered()),
            }])
        })
    };
    Ok(rows().map(budget).collect())
}

fn rows() -> impl Iterator<Item = Row> {
    let mut rows = Vec::new();
    for &basis in Basis::ALL {
        for (dimensions, whole) in [(2, SQUARE), (3, CUBE)] {
            let chunks = CHUNK_SIDES.map(|side| whole.map(|most| most.min(side)));
            for size in chunks.into_iter().chain([whole]) {
                for (octaves, wavelength) in [(3, LONG), (6, LONG), (3, SHORT), (6, SHORT)] {
                    let fbm = Fbm { basis, dimensions, octaves, wavelength };
                    rows.push(Row(fbm, Some(Grids::filling(whole, size))));
                }
            }
            rows.push(Row(Fbm { basis, dimensions, octaves: 3, wavelength: LONG }, None));
        }
    }
    rows.into_iter()
}

impl Row {
    fn name(self) -> String {
        let Self(Fbm { basis, dimensions, octaves, wavelength }, grids) = self;
        let places = match grids {
            Some(grids) => vec![grids.size[0].to_string(); dimensions].join("x"),
            None => format!("{dimensions}D points"),
        };
        format!("noise {basis} {places}, {octaves} octaves from {wavelength}")
    }

    /// A large grid of long Perlin waves is held to the goal.
    fn budget(self) -> f64 {
        let Self(fbm, grids) = self;
        let is_large = grids.is_some_and(|grids| grids.size == SQUARE);
        if is_large && fbm.basis == Basis::Perlin && fbm.wavelength == LONG { GOAL } else { BUDGET }
    }

    fn against_quick_noise(self, limit: f64) -> Budget {
        let (Self(fbm, grids), level) = (self, VectorLevel::best().name());
        Budget::new(self.name(), limit, move || {
            self.ours().against(match grids {
                Some(grids) => quick::grids(level, fbm, grids),
                None => quick::points(level, fbm, &scattered()),
            })
        })
    }

    fn ours(self) -> Work {
        match (self.0.dimensions, self.1) {
            (2, Some(grids)) => fill::<2>(self.0, grids),
            (_, Some(grids)) => fill::<3>(self.0, grids),
            (2, None) => sample::<2>(self.0),
            (_, None) => sample::<3>(self.0),
        }
    }
}

fn scattered() -> Vec<[f64; 3]> {
    let mut rng = Stream::from(1).rng();
    (0..POINTS).map(|_| std::array::from_fn(|_| rng.range(-5e3..5e3))).collect()
}

fn noise<const D: usize>(fbm: Fbm) -> Noise<D> {
    let config = NoiseConfig::new(fbm.basis, fbm.frequency().into(), fbm.octaves);
    Noise::new(1, &config).expect("valid settings")
}

fn leading<T: Copy, const D: usize>(three: [T; 3]) -> [T; D] {
    std::array::from_fn(|axis| three[axis])
}

fn fill<const D: usize>(fbm: Fbm, grids: Grids) -> Work
where
    Noise<D>: Source<D>,
{
    let (noise, size, mut out) =
        (noise::<D>(fbm), leading(grids.size), Buffer::new(grids.samples()));
    let world = Window::new([0.0; D], size);
    Work::ours(move || {
        grids.corners().for_each(|corner| {
            let window = world.part(leading(corner.map(i64::from)), size);
            Source::fill(&noise, &window, out.samples()).expect("the buffer fits");
        });
    })
}

fn sample<const D: usize>(fbm: Fbm) -> Work
where
    Noise<D>: Source<D>,
{
    let points: Vec<[f64; D]> = scattered().into_iter().map(leading).collect();
    let (noise, mut out) = (noise::<D>(fbm), Buffer::new(POINTS));
    Work::ours(move || Source::sample_points(&noise, &points, out.samples()))
}
