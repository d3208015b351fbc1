//! The arrays of a file that are not as its recipe makes them.

use std::collections::BTreeMap;

use terrain_core::SettingError;

use super::npy::Npy;

/// Changed arrays by name. A kind takes out those that it builds into its map.
#[derive(Default)]
pub(crate) struct Changes(pub BTreeMap<String, Npy>);

impl Changes {
    /// Takes out the array `name` if it was changed, and has `read` make a `T` of each number.
    /// `allowed` says in words what that takes.
    pub(crate) fn take<T>(
        &mut self,
        name: &str,
        shape: &[usize],
        allowed: &str,
        read: impl Fn(f64) -> Option<T>,
    ) -> Result<Option<Vec<T>>, SettingError> {
        let Some(array) = self.0.remove(name) else { return Ok(None) };
        if array.shape != shape {
            let (given, allowed) = (format!("{:?}", array.shape), format!("{shape:?}"));
            return Err(SettingError::new(format!("the shape of {name}"), given, allowed));
        }
        let refusal = |number| SettingError::new(format!("a value of {name}"), number, allowed);
        let values = array.numbers().map(|number| read(number).ok_or_else(|| refusal(number)));
        values.collect::<Result<_, _>>().map(Some)
    }

    /// Takes out the array `name` if it was changed. Its numbers are places in `legend`.
    pub(crate) fn take_codes<T: Clone>(
        &mut self,
        name: &str,
        shape: &[usize],
        legend: &[T],
    ) -> Result<Option<Vec<T>>, SettingError> {
        let allowed = format!("a whole number below {}", legend.len());
        self.take(name, shape, &allowed, |code| legend.get(whole::<usize>(code)?).cloned())
    }
}

/// `number` as a `T`, if it is whole and fits.
pub(crate) fn whole<T: TryFrom<i64>>(number: f64) -> Option<T> {
    (number.fract() == 0.0).then_some(number as i64)?.try_into().ok()
}
