//! What can be said of any height map: where data is missing, and where it looks like a flaw.

use ndarray::ArrayView2;
use terrain_core::flow::{Drainage, FlowConfig, STEPS};

use crate::{Finding, Place, Severity};

/// A spike stands off from all its neighbours by more than so many cells' widths, and by more than
/// so many times the difference between the highest and the lowest of them.
const SPIKE_WIDTHS: f32 = 1.0;
const SPIKE_SPREADS: f32 = 4.0;
/// More spikes than this are counted, and not listed.
const MOST_SPIKES: usize = 1000;
/// Surveyed land has up to this share of its cells in hollows. Noise has a quarter or more.
const REAL_HOLLOWS: f64 = 0.07;

/// Checks the rules `no-data`, `spike` and `hollows` on `heights`, which are `[y, x]` with NaN for
/// no data. Any of the three may be intended, so each is a [note](Severity::Note).
///
/// Heights or a `config` that water cannot be routed on are an error, `unusable-heights`.
///
/// ```
/// use terrain_core::flow::FlowConfig;
/// use terrain_validate::ndarray::Array2;
/// use terrain_validate::{Place, check_heights};
///
/// let mut slope = Array2::from_shape_fn((20, 20), |(y, _)| y as f32);
/// slope[[5, 9]] = 900.0;
/// let findings = check_heights(slope.view(), &FlowConfig::default().with_cell([30.0; 2]));
/// assert_eq!((findings[0].rule, findings[0].place), ("spike", Place::Cell([9, 5])));
/// ```
pub fn check_heights(heights: ArrayView2<'_, f32>, config: &FlowConfig) -> Vec<Finding> {
    let drainage = match Drainage::new(heights, config) {
        Ok(drainage) => drainage,
        Err(error) => return vec![Finding::new("unusable-heights", Place::Map, error.to_string())],
    };
    let findings = no_data(heights).into_iter().chain(spikes(heights, config.cell));
    let findings = findings.chain(hollows(heights, &drainage, config.sea_level));
    findings.map(|finding| finding.with_severity(Severity::Note)).collect()
}

fn cell((y, x): (usize, usize)) -> Place {
    Place::Cell([x as i32, y as i32])
}

fn no_data(heights: ArrayView2<'_, f32>) -> Option<Finding> {
    let mut empty = heights.indexed_iter().filter(|(_, height)| height.is_nan());
    let (first, _) = empty.next()?;
    let count = 1 + empty.count();
    let message = format!("it has no data, as {count} of {} cells have none", heights.len());
    Some(Finding::new("no-data", cell(first), message).with("cells", count as f64))
}

fn spikes(heights: ArrayView2<'_, f32>, [across, up]: [f64; 2]) -> Vec<Finding> {
    let least = SPIKE_WIDTHS * across.max(up) as f32;
    let mut spikes = heights.indexed_iter().filter_map(|((y, x), &height)| {
        let (mut lowest, mut highest) = (f32::MAX, f32::MIN);
        for [east, north] in STEPS.map(|step| step.map(isize::from)) {
            let next = heights.get([y.wrapping_add_signed(north), x.wrapping_add_signed(east)]);
            let next = *next.filter(|next| !next.is_nan())?;
            (lowest, highest) = (lowest.min(next), highest.max(next));
        }
        let offset = height - height.clamp(lowest, highest);
        (offset.abs() > least.max(SPIKE_SPREADS * (highest - lowest))).then_some(((y, x), offset))
    });
    let describe = |(index, offset): (_, f32)| {
        let side = if offset > 0.0 { "above" } else { "below" };
        let message = format!("it lies {:.1} {side} all its neighbours", offset.abs());
        Finding::new("spike", cell(index), message).with("offset", offset)
    };
    let mut findings = Vec::from_iter(spikes.by_ref().take(MOST_SPIKES).map(describe));
    if let more @ 1.. = spikes.count() {
        let finding = Finding::new("spike", Place::Map, format!("it has {more} more spikes"));
        findings.push(finding.with("more", more as f64));
    }
    findings
}

fn hollows(
    heights: ArrayView2<'_, f32>,
    drainage: &Drainage,
    sea_level: Option<f32>,
) -> Option<Finding> {
    let (filled, shore) = (drainage.filled(), sea_level.unwrap_or(f32::MIN));
    let land = heights.iter().zip(&filled).filter(|&(&height, _)| height > shore);
    let share = land.clone().filter(|(height, filled)| filled > height).count() as f64
        / land.count() as f64;
    (share > REAL_HOLLOWS).then(|| {
        let message = format!(
            "{:.0}% of the land lies in closed hollows, where real land has up to {:.0}%",
            100.0 * share,
            100.0 * REAL_HOLLOWS
        );
        Finding::new("hollows", Place::Map, message).with("share", share)
    })
}
