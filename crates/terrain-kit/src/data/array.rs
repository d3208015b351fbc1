//! A map's arrays, on their way into memory or into an archive.

use std::io::{self, Write};

use bytemuck::NoUninit;
use ndarray::{ArrayD, ArrayViewD, CowArray, Dimension, IxDyn};
use terrain_formats::npy::Header;

use super::npy::Npy;

/// A type that an [`Array`] can hold.
pub(crate) trait Element: NoUninit {
    /// NumPy's letter for its sort of number.
    const SORT: char;

    fn wrap(array: ArrayD<Self>) -> Array;
}

macro_rules! arrays {
    ($($variant:ident($type:ty, $sort:literal, $same:expr)),+) => {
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
            const SORT: char = $sort;

            fn wrap(array: ArrayD<Self>) -> Array {
                Array::$variant(array)
            }
        })+
    };
}

arrays! {
    Bool(bool, 'b', |own, number| own == (number != 0.0)),
    U8(u8, 'u', same), I8(i8, 'i', same), U16(u16, 'u', same), I16(i16, 'i', same),
    U32(u32, 'u', same), I32(i32, 'i', same),
    U64(u64, 'u', |own, number| same(own as f64, number)),
    I64(i64, 'i', |own, number| same(own as f64, number)),
    F32(f32, 'f', |own, number| same(own, f64::from(number as f32))),
    F64(f64, 'f', same)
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
        self.add_any(name, array.into().into_dyn())
    }

    /// Apart from [`add`](Self::add), so that it is compiled only once for each type of value.
    fn add_any<T: Element>(&mut self, name: &str, array: CowArray<'_, T, IxDyn>) -> io::Result<()> {
        match self {
            Self::File(archive) => {
                archive.start(&format!("{name}.npy"))?;
                write_npy(array.view(), *archive)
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

/// An array that lies in memory in either order is written as it lies.
fn write_npy<T: Element>(array: ArrayViewD<'_, T>, file: &mut dyn Write) -> io::Result<()> {
    let byte_order = match size_of::<T>() {
        1 => '|',
        _ if cfg!(target_endian = "big") => '>',
        _ => '<',
    };
    let dtype = format!("{byte_order}{}{}", T::SORT, size_of::<T>());
    let is_fortran = !array.is_standard_layout() && array.t().is_standard_layout();
    file.write_all(&Header::new(&dtype, array.shape(), is_fortran).to_bytes())?;
    let in_order = if is_fortran { array.reversed_axes() } else { array };
    match in_order.as_slice() {
        Some(values) => file.write_all(bytemuck::cast_slice(values))?,
        None => in_order.iter().try_for_each(|value| file.write_all(bytemuck::bytes_of(value)))?,
    }
    file.flush()
}
