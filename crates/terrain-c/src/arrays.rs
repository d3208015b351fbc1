//! Bulk data that the library gives out: layers, meshes and pixels, all as named arrays.

use std::ffi::{CString, c_char, c_void};
use std::mem::MaybeUninit;

use ndarray::{Array1, Array2, ArrayD};
use terrain_kit::{Array, Mesh};

use crate::arguments::{fill, required};
use crate::call::{answer, free, guard};
use crate::status::Failure;
use crate::{TerrainStatus, Text};

/// The type of an array's values.
pub type TerrainType = u32;

/// A `uint8_t` that is 0 or 1.
pub const TERRAIN_BOOL: TerrainType = 1;
/// `uint8_t`
pub const TERRAIN_UINT8: TerrainType = 2;
/// `int8_t`
pub const TERRAIN_INT8: TerrainType = 3;
/// `uint16_t`
pub const TERRAIN_UINT16: TerrainType = 4;
/// `int16_t`
pub const TERRAIN_INT16: TerrainType = 5;
/// `uint32_t`
pub const TERRAIN_UINT32: TerrainType = 6;
/// `int32_t`
pub const TERRAIN_INT32: TerrainType = 7;
/// `uint64_t`
pub const TERRAIN_UINT64: TerrainType = 8;
/// `int64_t`
pub const TERRAIN_INT64: TerrainType = 9;
/// `float`
pub const TERRAIN_FLOAT32: TerrainType = 10;
/// `double`
pub const TERRAIN_FLOAT64: TerrainType = 11;

/// Arrays by name. A later release may add some, so look for them by name.
#[derive(Debug)]
pub struct TerrainArrays(Vec<(CString, Array)>);

/// A view of one array. Its pointers are lent until the `TerrainArrays` is freed.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct TerrainArray {
    /// Such as "height".
    pub name: *const c_char,
    /// The values in row-major order. A map's are `[y][x]` or `[z][y][x]`, from the lowest y.
    pub data: *const c_void,
    /// The number of values.
    pub count: usize,
    /// The length of each axis, the slowest first.
    pub shape: *const usize,
    /// The number of axes, which is 0 for a lone value.
    pub rank: u32,
    /// The type of the values.
    pub dtype: TerrainType,
}

/// The number of arrays.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_arrays_count(
    arrays: Option<&TerrainArrays>,
    out: Option<&mut MaybeUninit<usize>>,
) -> TerrainStatus {
    answer(out, || Ok(required("arrays", arrays)?.0.len()))
}

/// The array at an index below that number.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_arrays_at(
    arrays: Option<&TerrainArrays>,
    index: usize,
    out: Option<&mut MaybeUninit<TerrainArray>>,
) -> TerrainStatus {
    answer(out, || {
        let all = &required("arrays", arrays)?.0;
        let refusal = || Failure::argument("index", index, format!("below {}", all.len()));
        Ok(view(all.get(index).ok_or_else(refusal)?).0)
    })
}

/// The array of that name. It is an error unless its values are of `dtype`.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_arrays_find(
    arrays: Option<&TerrainArrays>,
    name: Text<'_>,
    dtype: TerrainType,
    out: Option<&mut MaybeUninit<TerrainArray>>,
) -> TerrainStatus {
    answer(out, || Ok(required("arrays", arrays)?.find(name, dtype)?.0))
}

/// Copies the values of that array to a buffer of `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn terrain_arrays_copy(
    arrays: Option<&TerrainArrays>,
    name: Text<'_>,
    dtype: TerrainType,
    buffer: *mut c_void,
    size: usize,
) -> TerrainStatus {
    guard(|| {
        let (_, bytes) = required("arrays", arrays)?.find(name, dtype)?;
        // SAFETY: the header's rule for pointers.
        unsafe { fill(buffer.cast(), size, bytes) }
    })
}

/// Frees the arrays. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn terrain_arrays_free(arrays: Option<Box<TerrainArrays>>) {
    free(arrays);
}

impl TerrainArrays {
    pub(crate) fn new(arrays: impl IntoIterator<Item = (impl Into<Vec<u8>>, Array)>) -> Self {
        let named = |(name, array)| (CString::new(name).expect("a name has no zero byte"), array);
        Self(arrays.into_iter().map(named).collect())
    }

    fn find(&self, name: Text<'_>, dtype: TerrainType) -> Result<(TerrainArray, &[u8]), Failure> {
        let name = name.required("name")?;
        let Some(entry) = self.0.iter().find(|(own, _)| own.as_bytes() == name.as_bytes()) else {
            let names = Vec::from_iter(self.0.iter().map(|(own, _)| own.to_string_lossy()));
            return Err(Failure::argument("name", name, format!("one of [{}]", names.join(", "))));
        };
        let (array, bytes) = view(entry);
        if array.dtype != dtype {
            let allowed = format!("{}, for {name}", type_name(array.dtype));
            return Err(Failure::argument("dtype", type_name(dtype), allowed));
        }
        Ok((array, bytes))
    }
}

/// The lists of a mesh, each named like `ground.positions`.
pub(crate) fn of_mesh(name: &str, mesh: Mesh) -> [(String, Array); 4] {
    let triangles = (mesh.indices.len() / 3, 3);
    let indices = Array1::from(mesh.indices).into_shape_with_order(triangles);
    [
        ("positions", Array::F32(rows(mesh.positions))),
        ("normals", Array::F32(rows(mesh.normals))),
        ("colors", Array::U8(rows(mesh.colors))),
        ("indices", Array::U32(indices.expect("whole triangles").into_dyn())),
    ]
    .map(|(list, array)| (format!("{name}.{list}"), array))
}

pub(crate) fn rows<T, const N: usize>(rows: Vec<[T; N]>) -> ArrayD<T> {
    Array2::from(rows).into_dyn()
}

/// The array as C sees it, and its memory.
fn view((name, array): &(CString, Array)) -> (TerrainArray, &[u8]) {
    /// Only for numbers and `bool`.
    fn memory<T: Copy>(array: &ArrayD<T>) -> &[u8] {
        let values = array.as_slice().expect("arrays are in row order");
        // SAFETY: those types have no padding, so every byte is initialised.
        unsafe { std::slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) }
    }
    let (dtype, bytes) = match array {
        Array::Bool(it) => (TERRAIN_BOOL, memory(it)),
        Array::U8(it) => (TERRAIN_UINT8, memory(it)),
        Array::I8(it) => (TERRAIN_INT8, memory(it)),
        Array::U16(it) => (TERRAIN_UINT16, memory(it)),
        Array::I16(it) => (TERRAIN_INT16, memory(it)),
        Array::U32(it) => (TERRAIN_UINT32, memory(it)),
        Array::I32(it) => (TERRAIN_INT32, memory(it)),
        Array::U64(it) => (TERRAIN_UINT64, memory(it)),
        Array::I64(it) => (TERRAIN_INT64, memory(it)),
        Array::F32(it) => (TERRAIN_FLOAT32, memory(it)),
        Array::F64(it) => (TERRAIN_FLOAT64, memory(it)),
    };
    let (name, data, shape) = (name.as_ptr(), bytes.as_ptr().cast(), array.shape());
    let (count, rank) = (shape.iter().product(), shape.len() as u32);
    (TerrainArray { name, data, count, shape: shape.as_ptr(), rank, dtype }, bytes)
}

fn type_name(dtype: TerrainType) -> String {
    const NAMES: [&str; 11] = [
        "bool", "uint8", "int8", "uint16", "int16", "uint32", "int32", "uint64", "int64",
        "float32", "float64",
    ];
    let name = NAMES.get(dtype.wrapping_sub(TERRAIN_BOOL) as usize);
    name.map_or_else(|| dtype.to_string(), |&name| name.into())
}
