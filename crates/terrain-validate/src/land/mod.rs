//! The rules for a window on an endless land: its rivers, lakes and roads, and how it agrees with
//! other windows. All lengths are in metres, with the sea at 0.
//!
//! ```
//! use terrain_validate::land::{self, End, River, Surface, Tract};
//! use terrain_validate::ndarray::Array2;
//!
//! let (heights, dry) = (Array2::from_elem((10, 10), 5.0), Array2::zeros((10, 10)));
//! let window = land::Window::new([0.0; 2], [10, 10]);
//! let mut tract = Tract::new(window, heights.view(), dry.view(), dry.mapv(|_| Surface::Dry));
//! tract.rivers.push(River::new(&[[5.0, 5.0, 4.0], [12.0, 5.0, 4.5]], End::Edge));
//! assert_eq!(land::check_tract(&tract)[0].rule, "river-climbs");
//! ```

mod agreement;
mod crossings;
mod roads;
mod tract;
mod water;

pub use terrain_core::Window;

pub use self::agreement::{check_levels, check_overlap};
pub use self::tract::{End, Lake, River, Road, Surface, Tract};
pub use self::water::check_downstream;
use crate::{Finding, Place, Severity};

/// Checks all that one window can show. Each of these is a warning:
///
/// | rule | is broken by |
/// |---|---|
/// | `river-climbs` | a river whose water rises downstream |
/// | `river-crosses` | a river that crosses another, or itself |
/// | `river-stranded` | a river that does not end in what it says: the sea, a lake, a river or the edge |
/// | `lake-level` | a lake whose water is not at the level of any that is listed |
/// | `lake-outlet` | a lake with its outlet on dry land, or with a river in and none out |
/// | `road-grade` | a road that is steeper than [`Tract::max_grade`] |
/// | `road-in-water` | a road that meets water off a bridge |
/// | `road-stranded` | a road that ends at no town and no other road |
/// | `town-in-water` | a town whose middle is under water |
/// | `town-cut-off` | a town that no road can join to another on its land mass |
///
/// Arrays that do not fit the window (`list-length`) are an error, and are reported in place of those.
pub fn check_tract(tract: &Tract<'_>) -> Vec<Finding> {
    match tract.misfit() {
        Some(finding) => vec![finding],
        None => [water::check(tract), roads::check(tract)].concat(),
    }
}

type Point = [f64; 2];

fn flat([x, y, _]: [f64; 3]) -> Point {
    [x, y]
}

fn distance(from: Point, to: Point) -> f64 {
    let [east, north] = [to[0] - from[0], to[1] - from[1]];
    (east * east + north * north).sqrt()
}

/// A point as a key, so that lines can be told to meet.
fn key(point: Point) -> [u64; 2] {
    point.map(|coordinate| (coordinate + 0.0).to_bits())
}

fn fault(rule: &'static str, at: Point, message: impl Into<String>) -> Finding {
    let place = Place::Point(at.map(|coordinate| coordinate.round() as i64));
    Finding::new(rule, place, message).with_severity(Severity::Warning)
}
