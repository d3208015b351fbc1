//! A map's arrays in memory.

use ndarray::ArrayD;
use ndarray_npy::WritableElement;

use crate::files::Arrays;
use crate::{Error, OutputOptions, World};

/// A type that an [`Array`] can hold.
pub(crate) trait Element: WritableElement + Clone {
    fn wrap(array: ArrayD<Self>) -> Array;
}

macro_rules! arrays {
    ($($variant:ident($type:ty)),+) => {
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
        }

        $(impl Element for $type {
            fn wrap(array: ArrayD<Self>) -> Array {
                Array::$variant(array)
            }
        })+
    };
}

arrays! {
    Bool(bool), U8(u8), I8(i8), U16(u16), I16(i16), U32(u32), I32(i32), U64(u64), I64(i64),
    F32(f32), F64(f64)
}

impl World {
    /// The arrays that an `.npz` file would hold, by name and in its order.
    ///
    /// ```
    /// use terrain_kit::{Array, OutputOptions, World};
    ///
    /// let world = World::generate(&"kind = 'noise'\nsize = '64x48'".parse()?)?;
    /// let (name, heights) = &world.arrays(&OutputOptions::default())?[0];
    /// assert_eq!((name.as_str(), heights.shape()), ("height", &[48, 64][..]));
    /// assert!(matches!(heights, Array::F32(_)));
    /// # Ok::<(), terrain_kit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the options name a resolution that does not suit the map.
    pub fn arrays(&self, options: &OutputOptions) -> Result<Vec<(String, Array)>, Error> {
        options.check_resolution(self.map().kind())?;
        Ok(Arrays::collect(options.resolution, |arrays| self.map().write_arrays(arrays))?)
    }
}
