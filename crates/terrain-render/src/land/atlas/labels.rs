//! Names that never collide. Each takes the best free place beside its sign, in the order that
//! Imhof (1975) gives, or is left out.

use crate::scene::{Bounds, Color, Font, Layer, Pen, Point, TextStyle, point};

/// Pixels that are kept clear round a name.
const CLEARANCE: f32 = 3.0;

/// Letters with a pale edge, which lifts them off the relief.
pub(super) fn lettering(font: Font, size: f32, color: Color) -> TextStyle {
    let halo = Some(Pen::new(Color::rgb(0xfbf9ee).alpha(0.66), 2.4));
    TextStyle { halo, tracking: 0.015, ..TextStyle::new(font, size, color) }
}

/// The room on a map that signs and names have taken.
pub(super) struct Labels {
    map: Bounds,
    taken: Vec<Bounds>,
}

impl Labels {
    pub(super) fn new(map: Bounds) -> Self {
        Self { map, taken: Vec::new() }
    }

    /// Writes `text` beside a sign that reaches `radius` pixels from `at`, and keeps the room of
    /// both. Returns whether there was room.
    pub(super) fn write(
        &mut self,
        layer: &mut Layer,
        text: &str,
        at: Point,
        radius: f32,
        style: &TextStyle,
    ) -> bool {
        let sign = Bounds::new(at, Point::ZERO).grown(radius);
        if self.map.union(Bounds::new(at, Point::ZERO)) != self.map || !self.is_free(sign) {
            return false;
        }
        // From the baseline to the top of the capitals, and the tails below it.
        let (size, tails) = (point(style.width(text), 0.72 * style.size), 0.24 * style.size);
        let gap = radius + 2.5;
        let (right, left) = (0.85 * gap, -0.85 * gap - size.x);
        let (above, below) = (-0.4 * gap - size.y, 0.4 * gap);
        let corners = [
            point(right, above),
            point(right, below),
            point(left, above),
            point(left, below),
            point(-size.x / 2.0, -gap - size.y - tails),
            point(-size.x / 2.0, gap),
        ];
        let mut boxes =
            corners.into_iter().map(|it| Bounds::new(at + it, size + point(0.0, tails)));
        let is_on_map = |room: Bounds| self.map.union(room.grown(CLEARANCE)) == self.map;
        let Some(room) = boxes.find(|&it| is_on_map(it) && self.is_free(it)) else { return false };
        layer.text(text, room.min + point(0.0, size.y), style);
        self.taken.extend([sign, room].map(|it| it.grown(CLEARANCE)));
        true
    }

    fn is_free(&self, Bounds { min, max }: Bounds) -> bool {
        let is_apart = |it: &Bounds| {
            it.max.x < min.x || max.x < it.min.x || it.max.y < min.y || max.y < it.min.y
        };
        self.taken.iter().all(is_apart)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Mark, PlaceRng};

    #[test]
    fn crowded_names_neither_touch_nor_leave_the_map() {
        let map = Bounds::new(Point::ZERO, point(300.0, 200.0));
        let (mut labels, mut layer) = (Labels::new(map), Layer::default());
        let mut rng = PlaceRng::new("names", [0; 2]);
        for _ in 0..400 {
            let at = point(rng.between(0.0, 300.0), rng.between(0.0, 200.0));
            let style = lettering(Font::Bold, rng.between(10.0, 18.0), Color::WHITE);
            labels.write(&mut layer, rng.pick(["Ey", "Highbury", "Pygg Quay"]), at, 3.0, &style);
        }
        let inked = Vec::from_iter(layer.marks().iter().map(Mark::bounds));
        assert!(inked.len() > 20, "{}", inked.len());
        for (index, name) in inked.iter().enumerate() {
            assert_eq!(map.union(*name), map);
            assert!(Labels { map, taken: inked[..index].to_vec() }.is_free(*name));
        }
    }
}
