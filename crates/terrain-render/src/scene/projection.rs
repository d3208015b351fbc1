//! Between a map's own coordinates and the pixels of its picture.

use std::sync::Arc;

/// A place on a line of sight, and the way that the line goes on from the viewer.
pub(crate) type Sight = [[f64; 3]; 2];

/// How a map lies in its picture, whose top left corner is pixel 0, 0.
#[derive(Clone)]
pub(crate) struct Projection {
    /// The pixels moved by a step along x and along y, and then the origin's pixel.
    pub matrix: Option<[[f64; 2]; 3]>,
    pub sight: Arc<dyn Fn([f64; 2]) -> Option<Sight> + Send + Sync>,
    /// Whether pictures of neighbouring windows join up.
    pub joins_up: bool,
}

impl Projection {
    /// A view from above with north at the top, at `scale` pixels to a unit.
    pub(crate) fn north_up([west, north]: [f64; 2], scale: f64) -> Self {
        Self::parallel([[scale, 0.0], [0.0, -scale], [0.0; 2]], [-west * scale, north * scale])
    }

    /// A view in which a step along x, y or z moves by the same pixels everywhere.
    pub(crate) fn parallel([x, y, z]: [[f64; 2]; 3], origin: [f64; 2]) -> Self {
        let area = x[0] * y[1] - x[1] * y[0];
        let steps = move |[across, down]: [f64; 2]| {
            [(across * y[1] - down * y[0]) / area, (down * x[0] - across * x[1]) / area]
        };
        let [east, north] = steps(z);
        let sight = move |[across, down]: [f64; 2]| {
            let [x, y] = steps([across - origin[0], down - origin[1]]);
            Some([[x, y, 0.0], [east, north, -1.0]])
        };
        Self { matrix: Some([x, y, origin]), ..Self::traced(sight) }
    }

    /// A view that no matrix describes, such as a perspective or several panels.
    pub(crate) fn traced(
        sight: impl Fn([f64; 2]) -> Option<Sight> + Send + Sync + 'static,
    ) -> Self {
        Self { matrix: None, sight: Arc::new(sight), joins_up: false }
    }

    pub(crate) fn joining_up(self) -> Self {
        Self { joins_up: true, ..self }
    }
}
