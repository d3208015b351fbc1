//! Ken Perlin's gradient noise over a table drawn from the classic generator.

use std::f64::consts::PI;

use terrain_core::math;

use super::Lcg;

/// The table is this much wider than the map's longer side.
const TABLE_MARGIN: u32 = 4;

/// How a field is sampled. Each octave has twice the frequency and half the weight of the last.
#[derive(Clone, Copy)]
pub(super) struct Layers {
    /// Lattice cells per hex in the first octave.
    pub(super) scale: f64,
    pub(super) octaves: u32,
}

impl Layers {
    fn place(self, index: u32, octave: u32) -> Place {
        Place::of(f64::from(index) * self.scale * f64::from(1 << octave))
    }
}

/// A coordinate within the lattice.
#[derive(Clone, Copy)]
struct Place {
    cell: usize,
    offset: f64,
    fade: f64,
}

impl Place {
    fn of(coordinate: f64) -> Self {
        let cell = coordinate as usize;
        let t = coordinate - cell as f64;
        Self { cell, offset: t, fade: t * t * t * (t * (t * 6.0 - 15.0) + 10.0) }
    }
}

/// Layered noise from 0 to 1 over the hexes of one map.
pub(super) struct Field {
    layers: Layers,
    /// The corner of the table that the map reaches, row by row.
    gradients: Vec<[f64; 2]>,
    stride: usize,
    /// For each octave, the place of each column.
    columns: Vec<Vec<Place>>,
}

impl Field {
    /// Moves `lcg` past the whole table, but stops only for the gradients that the map reaches:
    /// a long, thin map would otherwise cost as much as a square one.
    pub(super) fn draw(lcg: &mut Lcg, layers: Layers, size: [u32; 2]) -> Self {
        let side = u64::from(size[0].max(size[1]) + TABLE_MARGIN);
        let [stride, rows] = size.map(|hexes| layers.place(hexes - 1, layers.octaves - 1).cell + 2);
        let mut gradients = Vec::with_capacity(stride * rows);
        for _ in 0..rows {
            gradients.extend((0..stride).map(|_| {
                let (sin, cos) = math::sin_cos(lcg.next_unit() * PI * 2.0);
                [cos, sin]
            }));
            lcg.skip(side - stride as u64);
        }
        lcg.skip((side - rows as u64) * side);

        let columns = (0..layers.octaves)
            .map(|octave| (0..size[0]).map(|column| layers.place(column, octave)).collect())
            .collect();
        Self { layers, gradients, stride, columns }
    }

    /// Writes the value of each hex in `row`.
    pub(super) fn fill_row(&self, row: u32, values: &mut [f64]) {
        values.fill(0.0);
        let (mut weight, mut total_weight) = (1.0, 0.0);
        for (octave, columns) in (0..).zip(&self.columns) {
            let y = self.layers.place(row, octave);
            for (value, &x) in values.iter_mut().zip(columns) {
                *value += self.noise(x, y) * weight;
            }
            total_weight += weight;
            weight *= 0.5;
        }
        for value in values {
            *value = (*value / total_weight + 1.0) / 2.0;
        }
    }

    #[inline]
    fn noise(&self, x: Place, y: Place) -> f64 {
        let lerp = |a: f64, b: f64, t: f64| a + t * (b - a);
        let along = |row: usize, dy: f64| {
            let pair = &self.gradients[row * self.stride + x.cell..][..2];
            let left = pair[0][0] * x.offset + pair[0][1] * dy;
            let right = pair[1][0] * (x.offset - 1.0) + pair[1][1] * dy;
            lerp(left, right, x.fade)
        };
        lerp(along(y.cell, y.offset), along(y.cell + 1, y.offset - 1.0), y.fade)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{ELEVATION, GROWTH};
    use super::*;

    fn lcg() -> Lcg {
        Lcg::exact(&42.into()).unwrap()
    }

    fn noise(field: &Field, x: f64, y: f64) -> f64 {
        field.noise(Place::of(x), Place::of(y))
    }

    #[test]
    fn a_table_of_side_8_takes_64_angles_and_holds_unit_vectors() {
        let (mut drawn, mut plain) = (lcg(), lcg());
        let field = Field::draw(&mut drawn, ELEVATION, [4, 4]);
        let angles: Vec<f64> = (0..64).map(|_| plain.next_unit() * PI * 2.0).collect();
        assert_eq!(drawn.next_state(), plain.next_state());
        for (index, &[x, y]) in field.gradients.iter().enumerate() {
            let angle = angles[index / field.stride * 8 + index % field.stride];
            assert_eq!([x, y], [libm::cos(angle), libm::sin(angle)]);
            assert!((x * x + y * y - 1.0).abs() < 1e-15);
        }
    }

    #[test]
    fn noise_is_smooth_and_lies_from_minus_one_to_one() {
        let field = Field::draw(&mut lcg(), ELEVATION, [30, 30]);
        for (x, y) in (0..160).flat_map(|x| (0..160).map(move |y| (x, y))) {
            let (x, y) = (f64::from(x) / 10.0, f64::from(y) / 10.0);
            let here = noise(&field, x, y);
            assert!(here.abs() <= 1.0);
            assert!((here - noise(&field, x + 0.1, y)).abs() < 0.25, "at {x}, {y}");
        }
    }

    #[test]
    fn octaves_double_in_frequency_and_halve_in_weight() {
        let value_at_10_10 = |field: &Field| {
            let mut row = [0.0; 12];
            field.fill_row(10, &mut row);
            row[10] * 2.0 - 1.0
        };
        let field = Field::draw(&mut lcg(), ELEVATION, [12, 12]);
        let at = |place| noise(&field, place, place);
        let expected = (at(1.5) + at(3.0) * 0.5 + at(6.0) * 0.25) / 1.75;
        assert!((value_at_10_10(&field) - expected).abs() < 1e-15);

        // Hex 10 of the growth field is on the lattice, where all noise is zero, so take hex 7.
        let field = Field::draw(&mut lcg(), GROWTH, [12, 12]);
        let at = |place| noise(&field, place, place);
        let mut row = [0.0; 12];
        field.fill_row(7, &mut row);
        assert!((row[7] * 2.0 - 1.0 - (at(1.4) + at(2.8) * 0.5) / 1.5).abs() < 1e-14);
        assert_eq!(value_at_10_10(&field), 0.0);
    }
}
