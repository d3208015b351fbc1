//! Hexes as prisms that stand side by side.

use terrain_hex::{Direction, Hex, Orientation};

use crate::RenderError;
use crate::mesh::{self, Mesh, MeshKind};
use crate::scene::Color;

/// One hex, from the ground up.
#[derive(Clone, Copy)]
pub(super) struct Column {
    pub ground: f32,
    /// The height of the water's surface, if there is water.
    pub water: Option<f32>,
}

/// The colours of a column's top, its walls and its water.
pub(super) struct Colors {
    pub top: Color,
    pub walls: Color,
    pub water: Color,
}

pub(super) struct Prisms {
    pub ground: Mesh,
    water: Mesh,
    orientation: Orientation,
    /// Where the walls around the map end.
    base: f32,
}

impl Prisms {
    pub(super) fn new(
        orientation: Orientation,
        columns: impl ExactSizeIterator<Item = Column>,
    ) -> Result<Self, RenderError> {
        mesh::check_size(columns.len().saturating_mul(6))?;
        let lowest = columns.map(|column| column.ground).reduce(f32::min);
        let base = lowest.ok_or(RenderError::Empty)? - 0.5;
        let [ground, water] = [MeshKind::Ground, MeshKind::Water].map(Mesh::new);
        Ok(Self { ground, water, orientation, base })
    }

    /// Adds a hex, with walls only where no neighbour hides them.
    pub(super) fn add(
        &mut self,
        hex: Hex,
        own: Column,
        colors: &Colors,
        column_at: impl Fn(Hex) -> Option<Column>,
    ) -> Result<(), RenderError> {
        let outline = self.outline(hex, 1.0);
        self.ground.top(outline, own.ground, colors.top);
        own.water.into_iter().for_each(|y| self.water.top(outline, y, colors.water));
        for side in Direction::ALL {
            let edge = [outline[side as usize], outline[(side as usize + 1) % 6]];
            let next = column_at(hex.neighbor(side));
            let foot = next.map_or(self.base, |next| next.ground);
            self.ground.wall(edge, [foot, own.ground], colors.walls);
            if let Some(surface) = own.water {
                let hidden = next.and_then(|next| next.water).unwrap_or(foot).max(own.ground);
                self.water.wall(edge, [hidden, surface], colors.water);
            }
        }
        mesh::check_size(self.ground.positions.len().max(self.water.positions.len()))
    }

    pub(super) fn center(&self, hex: Hex) -> [f32; 2] {
        self.orientation.center(hex).map(|part| part as f32)
    }

    /// The corners of `hex`, `share` of the way out from its centre.
    pub(super) fn outline(&self, hex: Hex, share: f64) -> [[f32; 2]; 6] {
        let center = self.orientation.center(hex);
        let corners = self.orientation.corners(hex);
        corners.map(|corner| [0, 1].map(|i| (center[i] + (corner[i] - center[i]) * share) as f32))
    }

    pub(super) fn finish(self) -> Vec<Mesh> {
        mesh::finish([self.ground, self.water])
    }
}
