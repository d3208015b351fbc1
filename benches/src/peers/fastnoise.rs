//! FastNoise2 0.10, the C++ library that most games would pick. It is loaded when it is asked for,
//! so that no build needs a C++ compiler.

#![expect(unsafe_code, reason = "a binding to a C interface")]

use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
use std::path::Path;
use std::ptr::null_mut;

use libloading::Library;
use terrain_core::noise::Basis;

use super::job::{Buffer, Fbm, Grids, by_axis};
use crate::Work;

const NAME: &str = "FastNoise2";
/// Asks for the widest vector level of the CPU.
const BEST_LEVEL: c_uint = 0;
const SEED: c_int = 1;

type Node = *mut c_void;
type In = *const f32;
type Out = *mut f32;

/// The functions of its FastNoise_C.h that the benchmarks call.
#[derive(Clone, Copy)]
pub(crate) struct FastNoise2 {
    kinds: unsafe extern "C" fn() -> c_int,
    name_of_kind: unsafe extern "C" fn(c_int) -> *const c_char,
    variables_of_kind: unsafe extern "C" fn(c_int) -> c_int,
    new_node: unsafe extern "C" fn(c_int, c_uint) -> Node,
    set_source: unsafe extern "C" fn(Node, c_int, Node) -> bool,
    set_integer: unsafe extern "C" fn(Node, c_int, c_int) -> bool,
    grid_2d: unsafe extern "C" fn(Node, Out, c_int, c_int, c_int, c_int, f32, c_int, Out),
    grid_3d:
        unsafe extern "C" fn(Node, Out, c_int, c_int, c_int, c_int, c_int, c_int, f32, c_int, Out),
    points_2d: unsafe extern "C" fn(Node, Out, c_int, In, In, f32, f32, c_int, Out),
    points_3d: unsafe extern "C" fn(Node, Out, c_int, In, In, In, f32, f32, f32, c_int, Out),
}

impl FastNoise2 {
    /// Loads the shared library, which stays until the program ends.
    pub(crate) fn load(path: &Path) -> Result<Self, Box<dyn std::error::Error>> {
        // SAFETY: the user vouches that the file is FastNoise2. The types are those of its header
        // in 0.10, and a later version, where the grid calls differ, is refused below.
        let peer = unsafe {
            let library = Box::leak(Box::new(Library::new(path)?));
            Self {
                kinds: *library.get(b"fnGetMetadataCount")?,
                name_of_kind: *library.get(b"fnGetMetadataName")?,
                variables_of_kind: *library.get(b"fnGetMetadataVariableCount")?,
                new_node: *library.get(b"fnNewFromMetadata")?,
                set_source: *library.get(b"fnSetNodeLookup")?,
                set_integer: *library.get(b"fnSetVariableIntEnum")?,
                grid_2d: *library.get(b"fnGenUniformGrid2D")?,
                grid_3d: *library.get(b"fnGenUniformGrid3D")?,
                points_2d: *library.get(b"fnGenPositionArray2D")?,
                points_3d: *library.get(b"fnGenPositionArray3D")?,
            }
        };
        // From version 1 on, the frequency is a variable of the node.
        // SAFETY: the kind is one of the library's own.
        if unsafe { (peer.variables_of_kind)(peer.kind(c"Perlin")) } > 0 {
            return Err("it is not version 0.10".into());
        }
        Ok(peer)
    }

    fn kind(self, name: &CStr) -> c_int {
        // SAFETY: each number below the count has a name, which is a static C string.
        let is_it = |&kind: &c_int| unsafe { CStr::from_ptr((self.name_of_kind)(kind)) } == name;
        // SAFETY: it takes no argument.
        (0..unsafe { (self.kinds)() }).find(is_it).expect("every version has this kind of node")
    }

    /// The nodes are small, and are never freed.
    fn node(self, fbm: Fbm) -> Node {
        let basis = match fbm.basis {
            Basis::Perlin => c"Perlin",
            Basis::Value => c"Value",
            Basis::Cellular => c"CellularDistance",
            _ => c"Simplex",
        };
        // SAFETY: the kinds are the library's own, and the setters check their indices.
        unsafe {
            let [source, sum] =
                [basis, c"FractalFBm"].map(|name| (self.new_node)(self.kind(name), BEST_LEVEL));
            assert!((self.set_source)(sum, 0, source), "a fractal has one source");
            assert!(
                (self.set_integer)(sum, 0, fbm.octaves as c_int),
                "its first variable is the octaves"
            );
            sum
        }
    }

    /// Fills the `grids`. It works sample by sample, so it gains nothing from chunks.
    pub(crate) fn grids(self, fbm: Fbm, grids: Grids) -> Work {
        let (node, mut out) = (self.node(fbm), Buffer::new(grids.samples()));
        let ([width, height, depth], frequency) =
            (grids.size.map(u32::cast_signed), fbm.frequency());
        Work::new(NAME, move || {
            for [x, y, z] in grids.corners().map(|corner| corner.map(u32::cast_signed)) {
                let out = out.samples().as_mut_ptr();
                // SAFETY: `out` has room for one grid, and a null asks for no least and greatest.
                unsafe {
                    if fbm.dimensions == 2 {
                        (self.grid_2d)(node, out, x, y, width, height, frequency, SEED, null_mut());
                    } else {
                        (self.grid_3d)(
                            node,
                            out,
                            x,
                            y,
                            z,
                            width,
                            height,
                            depth,
                            frequency,
                            SEED,
                            null_mut(),
                        );
                    }
                }
            }
        })
    }

    /// Takes the noise at scattered points, which it is given already scaled by the frequency.
    pub(crate) fn points(self, fbm: Fbm, points: &[[f64; 3]]) -> Work {
        let mut axes = by_axis(points);
        axes.iter_mut().flatten().for_each(|coordinate| *coordinate *= fbm.frequency());
        let (node, mut out, count) =
            (self.node(fbm), Buffer::new(points.len()), points.len() as c_int);
        assert!(points.len().is_multiple_of(16), "it reads whole vectors");
        Work::new(NAME, move || {
            let ([x, y, z], out) =
                (axes.each_ref().map(|axis| axis.as_ptr()), out.samples().as_mut_ptr());
            // SAFETY: each array has `count` places, and a null asks for no least and greatest.
            unsafe {
                if fbm.dimensions == 2 {
                    (self.points_2d)(node, out, count, x, y, 0.0, 0.0, SEED, null_mut());
                } else {
                    (self.points_3d)(node, out, count, x, y, z, 0.0, 0.0, 0.0, SEED, null_mut());
                }
            }
        })
    }
}
