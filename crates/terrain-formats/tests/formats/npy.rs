//! The header of a `.npy` file, against that of the crate ndarray-npy.

use ndarray::{ArrayD, ShapeBuilder};
use ndarray_npy::WriteNpyExt;
use terrain_formats::npy::{Header, MAGIC};

fn read(text: &str) -> Option<Header> {
    let length = (text.len() as u32).to_le_bytes();
    Header::read(&mut &[MAGIC, &[2, 0], &length, text.as_bytes()].concat()[..]).ok()
}

#[test]
fn a_header_has_the_bytes_of_another_writer() {
    // Each axis more makes the text longer, so some shape ends just at a multiple of 64 bytes.
    let ones =
        (0..70).flat_map(|axes| [0, 10, 100].map(|last| [vec![1; axes], vec![last]].concat()));
    let in_rows = ones.chain([vec![]]).map(|shape| (shape, false));
    for (shape, is_fortran) in in_rows.chain([(vec![3, 4], true)]) {
        let (array, mut file) = (ArrayD::<u8>::zeros(shape.clone().set_f(is_fortran)), Vec::new());
        array.write_npy(&mut file).unwrap();
        let header = Header::new("|u1", &shape, is_fortran);
        assert_eq!(header.to_bytes(), file[..file.len() - array.len()], "{shape:?}");
        let mut rest = &file[..];
        assert_eq!(Header::read(&mut rest).unwrap(), header);
        assert_eq!(rest.len(), array.len());
    }
}

#[test]
fn any_spelling_of_the_dictionary_is_read() {
    let text = "{ \"shape\":(2,3 ,),\"descr\" : \">i2\",'fortran_order':True , }  \n";
    assert_eq!(read(text), Some(Header::new(">i2", &[2, 3], true)));
    let text = "{'descr': [('a', '<f4'), ('b', '|u1')], 'fortran_order': False, 'shape': (5,)}\n";
    assert_eq!(read(text), Some(Header::new("[('a', '<f4'), ('b', '|u1')]", &[5], false)));
}

#[test]
fn a_damaged_header_is_refused() {
    let sound = "{'descr': '<f4', 'fortran_order': False, 'shape': (2, 3)}\n";
    assert!(read(sound).is_some());
    let too_long = " ".repeat(5000) + "\n";
    let changes = [
        ("\n", ""),
        ("\n", &too_long),
        ("}", ""),
        ("}", ", 'more': 1}"),
        ("'descr': '<f4', ", ""),
        ("False", "0"),
        ("(2, 3)", "[2, 3]"),
        ("2, 3", "2,, 3"),
        ("2, 3", "-2, 3"),
        ("2, 3", "99999999999999999999, 3"),
    ];
    for (old, new) in changes {
        assert_eq!(read(&sound.replace(old, new)), None, "{new}");
    }
}
