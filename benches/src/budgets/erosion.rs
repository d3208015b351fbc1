//! Routing and erosion, against Y and against two Python libraries.

use std::path::Path;

use terrain_core::erosion::{ErosionConfig, erode};
use terrain_core::flow::{Drainage, FlowConfig};
use terrain_core::ndarray::Array2;
use terrain_core::noise::{Noise2, NoiseConfig};
use terrain_core::{Seed, Window};

use crate::{Budget, Contest, Work, peers};

const CELL: [f64; 2] = [30.0; 2];

pub(super) fn budgets() -> Vec<Budget> {
    let mut budgets = in_yardsticks(200.0, 2000.0);
    budgets.extend([
        Budget::new("erosion 4096x4096", 20.0, || {
            eroding(4096).against([eroding(1024).named("1024x1024")])
        }),
        Budget::new("erosion 4096x4096, memory with its input", 1.0, || Contest::Memory {
            ours: allocation_counter::measure(|| (eroding(4096).run)()).bytes_max,
            rival: ("at 48 bytes a sample", 48 << 24),
        }),
    ]);
    budgets
}

pub(super) fn goals() -> Vec<Budget> {
    in_yardsticks(100.0, 600.0)
}

/// The same heights in pyflwdir and fastscapelib, which `python` must be able to import.
pub fn against_python(python: &Path) -> Vec<Budget> {
    let rival = |name: &'static str| {
        let python = python.to_owned();
        move || [peers::python::work(&python, name, &hills(1024))]
    };
    let (pyflwdir, fastscapelib) = (rival("pyflwdir"), rival("fastscapelib"));
    vec![
        Budget::new("fill, route and sum flow 1024x1024", 1.0, move || {
            routing().against(pyflwdir())
        }),
        Budget::new("erosion 1024x1024, against three steps", 1.0, move || {
            eroding(1024).against(fastscapelib())
        }),
    ]
}

fn in_yardsticks(to_route: f64, to_erode: f64) -> Vec<Budget> {
    vec![
        Budget::new("fill, route and sum flow 1024x1024", to_route, || {
            routing().against(peers::yardstick())
        }),
        Budget::new("erosion 1024x1024", to_erode, || eroding(1024).against(peers::yardstick())),
    ]
}

/// The default noise in metres. A quarter of it lies in hollows.
fn hills(side: u32) -> Array2<f32> {
    let noise = Noise2::new(&Seed::from(1), &NoiseConfig::default()).expect("valid settings");
    let mut heights = Array2::zeros([side as usize; 2]);
    let cells = heights.as_slice_mut().expect("it is in row order");
    noise.fill(&Window::new([0.0; 2], [side; 2]), cells).expect("one for each point");
    heights * 1000.0
}

fn routing() -> Work {
    let (heights, config) = (hills(1024), FlowConfig::default().with_cell(CELL));
    Work::ours(move || {
        let drainage = Drainage::new(heights.view(), &config).expect("valid heights");
        (drainage.filled(), drainage.drained_area())
    })
}

fn eroding(side: u32) -> Work {
    let heights = hills(side);
    Work::ours(move || {
        erode(heights.view(), &ErosionConfig::new(1.0).with_cell(CELL)).expect("valid heights")
    })
}
