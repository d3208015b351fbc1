//! A map's arrays, on their way into memory or into an archive.

use std::io::{self, Write};

use ndarray::{ArrayD, CowArray, Dimension};
use ndarray_npy::{WritableElement, WriteNpyError, WriteNpyExt};

use super::npy::Npy;

/// A type that an [`Array`] can hold.
pub(crate) trait Element: WritableElement + Clone {
    fn wrap(array: ArrayD<Self>) -> Array;
}

macro_rules! arrays {
    ($($variant:ident($type:ty, $same:expr)),+) => {
        /// An array of any of the types that maps use, in row-major order: `[y, x]` or
        /// `[z, y, x]`, with row 0 at the lowest y.
        ///
        /// The list of types is closed, so that a binding can match on every one.
        #[derive(Clone, Debug, PartialEq)]
        pub enum Array {
            $(#[doc = concat!("Of `", stringify!($type), "`.")] $variant(ArrayD<$type>),)+
        }

        impl Array {
            /// The length of each axis.
            pub fn shape(&self) -> &[usize] {
                match self { $(Self::$variant(array) => array.shape(),)+ }
            }

            /// Whether `other` has the same shape and values, whatever type it keeps them in.
            pub(crate) fn equals(&self, other: &Npy) -> bool {
                self.shape() == other.shape && match self {$(
                    Self::$variant(array) => {
                        array.iter().zip(other.numbers()).all(|(&own, number)| $same(own, number))
                    }
                )+}
            }
        }

        $(impl Element for $type {
            fn wrap(array: ArrayD<Self>) -> Array {
                Array::$variant(array)
            }
        })+
    };
}

arrays! {
    Bool(bool, |own, number| own == (number != 0.0)),
    U8(u8, same), I8(i8, same), U16(u16, same), I16(i16, same), U32(u32, same), I32(i32, same),
    U64(u64, |own, number| same(own as f64, number)),
    I64(i64, |own, number| same(own as f64, number)),
    F32(f32, |own, number| same(own, f64::from(number as f32))),
    F64(f64, same)
}

fn same(own: impl Into<f64>, number: f64) -> bool {
    let own = own.into();
    own == number || own.is_nan() && number.is_nan()
}

/// Takes a map's arrays one by one, so that an archive never needs them all at once.
pub(crate) enum Arrays<'a> {
    File(&'a mut dyn Archive),
    Memory(&'a mut dyn FnMut(&str, Array)),
}

/// A file of named members, each written in turn.
pub(crate) trait Archive: Write {
    /// Ends the member before, and sends what is written next to `member`.
    fn start(&mut self, member: &str) -> io::Result<()>;
}

impl Arrays<'_> {
    /// The arrays that `fill` adds.
    pub(crate) fn collect<E>(
        fill: impl FnOnce(&mut Arrays<'_>) -> Result<(), E>,
    ) -> Result<Vec<(String, Array)>, E> {
        let mut list = Vec::new();
        fill(&mut Arrays::Memory(&mut |name, array| list.push((name.into(), array))))?;
        Ok(list)
    }

    /// An array that is given away, and not lent, reaches memory without a copy.
    pub(crate) fn add<'b, T: Element + 'b, D: Dimension>(
        &mut self,
        name: &str,
        array: impl Into<CowArray<'b, T, D>>,
    ) -> io::Result<()> {
        let array = array.into().into_dyn();
        match self {
            Self::File(archive) => {
                archive.start(&format!("{name}.npy"))?;
                array.write_npy(archive).map_err(|error| match error {
                    WriteNpyError::Io(error) => error,
                    other => io::Error::other(other),
                })
            }
            Self::Memory(take) => {
                let rows = match array.is_standard_layout() {
                    true => array.into_owned(),
                    false => array.as_standard_layout().into_owned(),
                };
                take(name, T::wrap(rows));
                Ok(())
            }
        }
    }
}
