//! Classic waves on whole metres, where a row needs no look-up at all.
//!
//! With a whole vector, a wave's phase there is a whole number of 128ths of an entry, and each
//! column adds the same number. So every row repeats a stretch of one long row, which is worked out
//! once and called the wave's tape.

use std::fmt;
use std::sync::Arc;

use super::{Arithmetic, Field, Profile, STRIP_COLUMNS};

/// The phases in one entry of the profile.
const PHASES: usize = 128;
/// A longer profile would make tapes that crowd the cache.
const MOST_ENTRIES: usize = 256;
/// Rows are summed in blocks of this many columns, which leaves no odd ones for scalar code.
pub(crate) const BLOCK: usize = 32;

/// A wave's value, as a tape holds it.
pub(crate) trait Reading: Copy + Default {
    /// The value at `fraction` 128ths of the way from the entry `from` to the entry `to`.
    fn between(from: i32, to: i32, fraction: i32) -> Self;
}

/// A term of [`Field::stepped`].
impl Reading for u8 {
    fn between(from: i32, _: i32, _: i32) -> Self {
        from as u8
    }
}

/// A term of [`Field::smooth`], in units of [`SMOOTH_UNIT`].
impl Reading for u16 {
    fn between(from: i32, to: i32, fraction: i32) -> Self {
        (from * PHASES as i32 + (to - from) * fraction) as u16
    }
}

/// What 1 stands for on a smooth tape.
pub(crate) const SMOOTH_UNIT: f64 = 1.0 / PHASES as f64;

/// The tapes of a field that has `WAVES` waves.
pub(crate) struct Tapes<T, const WAVES: usize> {
    profile: Arc<Profile>,
    tapes: [Tape<T>; WAVES],
}

/// A wave whose step from column to column is even skips some phases, so its tape has several
/// tracks: one for each remainder of the phase. A wave whose step is 0 has one track of zeros.
struct Tape<T> {
    /// The phases in a unit along each axis.
    vector: [i64; 3],
    tracks: usize,
    /// The columns after which a track repeats. It runs on for a strip more, so no row has to wrap.
    period: usize,
    /// The columns that take the phase on by `tracks`.
    columns_per_phase: usize,
    readings: Vec<T>,
}

impl<T, const WAVES: usize> fmt::Debug for Tapes<T, WAVES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tapes").finish_non_exhaustive()
    }
}

impl<T: Reading, const WAVES: usize> Tapes<T, WAVES> {
    /// `None` unless the field is classic, with whole vectors and a short profile of bytes.
    pub(crate) fn new(field: &Field) -> Option<Self> {
        let period = field.profile.period();
        let suits = field.arithmetic == Arithmetic::Float
            && field.waves.len() == WAVES
            && period.len() <= MOST_ENTRIES
            && period.iter().all(|&value| u8::try_from(value).is_ok());
        if !suits {
            return None;
        }
        let by_phase = Vec::from_iter((0..period.len() * PHASES).map(|at| field.profile.read(at)));
        let tapes = field.waves.iter().map(|wave| Tape::new(wave.vector, &by_phase));
        let tapes = tapes.collect::<Option<Vec<_>>>()?.try_into().ok()?;
        Some(Self { profile: field.profile.clone(), tapes })
    }

    /// Fills `sums`, which are whole blocks and at most a strip, for the metres east from `start`.
    #[inline(always)]
    pub(crate) fn sum<S>(&self, start: [i64; 3], sums: &mut [S])
    where
        S: Copy + Default + From<T> + std::ops::AddAssign,
    {
        let (mut level, mut stretches) = (S::default(), [&[][..]; WAVES]);
        for (tape, stretch) in self.tapes.iter().zip(&mut stretches) {
            let [a, b, c] = tape.vector;
            let phase = (a * start[0] + b * start[1] + c * start[2]) as usize;
            if a == 0 {
                level += self.profile.read::<T>(phase).into();
            }
            *stretch = tape.readings[tape.place(phase)..][..sums.len()].as_chunks::<BLOCK>().0;
        }
        for (index, block) in sums.as_chunks_mut::<BLOCK>().0.iter_mut().enumerate() {
            let mut totals = [level; BLOCK];
            for stretch in stretches {
                for (total, &reading) in totals.iter_mut().zip(&stretch[index]) {
                    *total += reading.into();
                }
            }
            *block = totals;
        }
    }
}

impl<T: Reading> Tape<T> {
    fn new(vector: [f64; 3], by_phase: &[T]) -> Option<Self> {
        if vector.iter().any(|entries| entries.fract() != 0.0) {
            return None;
        }
        let vector = vector.map(|entries| entries as i64);
        if vector[0] == 0 {
            let readings = vec![T::default(); STRIP_COLUMNS];
            return Some(Self { vector, tracks: 1, period: 1, columns_per_phase: 0, readings });
        }
        let (step, last_phase) = (vector[0] as usize, by_phase.len() - 1);
        let tracks = Some(1 << vector[0].trailing_zeros()).filter(|&tracks| tracks <= PHASES)?;
        let period = by_phase.len() / tracks;
        let phase = |column: usize| column.wrapping_mul(step);
        let columns_per_phase =
            (0..period).find(|&column| phase(column) & last_phase == tracks & last_phase)?;
        let mut readings = Vec::with_capacity(tracks * (period + STRIP_COLUMNS));
        for track in 0..tracks {
            let reading = |column| by_phase[phase(column).wrapping_add(track) & last_phase];
            readings.extend((0..period + STRIP_COLUMNS).map(reading));
        }
        Some(Self { vector, tracks, period, columns_per_phase, readings })
    }

    /// Where the readings have `phase`.
    #[inline(always)]
    fn place(&self, phase: usize) -> usize {
        // Both `tracks` and `period` are powers of two.
        let (track, along) = (phase & (self.tracks - 1), phase >> self.tracks.trailing_zeros());
        let column = along.wrapping_mul(self.columns_per_phase) & (self.period - 1);
        track * (self.period + STRIP_COLUMNS) + column
    }
}

impl Profile {
    #[inline(always)]
    fn read<T: Reading>(&self, phase: usize) -> T {
        let entry = (phase / PHASES) & self.mask as usize;
        T::between(self.values[entry], self.values[entry + 1], (phase % PHASES) as i32)
    }
}
